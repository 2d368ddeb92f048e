#include "textflag.h"
#include "loop_amd64.h"

// HORNER takes p (Y2) and q (Y3) one power of x² (Y1) further.
#define HORNER(power) \
	VBROADCASTSS (4*power)(BX), Y4;    \
	VBROADCASTSS (28+4*power)(BX), Y5; \
	VFMADD213PS  Y4, Y1, Y2;           \
	VFMADD213PS  Y5, Y1, Y3

// CLAMP orders its operands so that a NaN in Y0 survives.
#define CLAMP(lo, hi) \
	VMINPS Y0, hi, Y0; \
	VMAXPS Y0, lo, Y0

// func tanhAVX2(dst, src []float32, ratio *tanhRatio)
TEXT ·tanhAVX2(SB), NOSPLIT, $0-56
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	MOVQ         ratio+48(FP), BX
	SPLAT(SIGN, X8, Y8)
	SPLAT(ONE, X9, Y9)
	VXORPS       Y8, Y9, Y10
	VBROADCASTSS 56(BX), Y11
	VXORPS       Y8, Y11, Y12
	XORQ         AX, AX

loop:
	VMOVUPS      (SI)(AX*4), Y0
	CLAMP(Y12, Y11)
	VMULPS       Y0, Y0, Y1
	VBROADCASTSS 24(BX), Y2
	VBROADCASTSS 52(BX), Y3
	HORNER(5); HORNER(4); HORNER(3); HORNER(2); HORNER(1); HORNER(0)
	VMULPS       Y2, Y0, Y0
	VDIVPS       Y3, Y0, Y0
	CLAMP(Y10, Y9)
	VMOVUPS      Y0, (DI)(AX*4)
	NEXT(8, loop)
	VZEROUPPER
	RET

// func tanhBackwardAVX2(dx, dy, y []float32)
TEXT ·tanhBackwardAVX2(SB), NOSPLIT, $0-72
	MOVQ dx_base+0(FP), DI
	MOVQ dx_len+8(FP), CX
	MOVQ dy_base+24(FP), SI
	MOVQ y_base+48(FP), BX
	SPLAT(ONE, X1, Y1)
	XORQ AX, AX

loop:
	VMOVUPS      (BX)(AX*4), Y0
	VFNMADD213PS Y1, Y0, Y0
	VMULPS       (SI)(AX*4), Y0, Y0
	VMOVUPS      Y0, (DI)(AX*4)
	NEXT(8, loop)
	VZEROUPPER
	RET
