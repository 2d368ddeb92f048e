#include "textflag.h"
#include "loop_amd64.h"

// func toHalfAVX2(dst []Half, src []float32)
TEXT ·toHalfAVX2(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	XORQ AX, AX

loop:
	VMOVUPS   (SI)(AX*4), Y0
	VCVTPS2PH $0, Y0, (DI)(AX*2)
	NEXT(8, loop)
	VZEROUPPER
	RET

// func fromHalfAVX2(dst []float32, src []Half)
TEXT ·fromHalfAVX2(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	XORQ AX, AX

loop:
	VCVTPH2PS (SI)(AX*2), Y0
	VMOVUPS   Y0, (DI)(AX*4)
	NEXT(8, loop)
	VZEROUPPER
	RET
