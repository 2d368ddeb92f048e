#include "textflag.h"
#include "loop_amd64.h"

// func mulAddAVX2(dst, a, b, c []float32)
TEXT ·mulAddAVX2(SB), NOSPLIT, $0-96
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), BX
	MOVQ c_base+72(FP), DX
	XORQ AX, AX

loop:
	VMOVUPS     (SI)(AX*4), Y0
	VMOVUPS     (DX)(AX*4), Y1
	VFMADD231PS (BX)(AX*4), Y0, Y1
	VMOVUPS     Y1, (DI)(AX*4)
	NEXT(8, loop)
	VZEROUPPER
	RET

// func gateAVX2(dst, x, values []float32)
TEXT ·gateAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ x_base+24(FP), SI
	MOVQ values_base+48(FP), BX
	XORQ AX, AX

loop:
	VMOVUPS (SI)(AX*4), Y0
	VPSRAD  $31, Y0, Y0
	VANDNPS (BX)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	NEXT(8, loop)
	VZEROUPPER
	RET
