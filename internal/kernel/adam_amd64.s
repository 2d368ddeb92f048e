#include "textflag.h"
#include "loop_amd64.h"

// FLUSH zeroes the lanes of y whose magnitude is under floor. A NaN survives.
#define FLUSH(y, floor) \
	VANDNPS y, Y5, Y3;         \
	VCMPPS  $1, floor, Y3, Y3; \
	VANDNPS y, Y3, y

// func adamAVX2(value, grad, mean, square []float32, step *AdamStep, floor float32)
TEXT ·adamAVX2(SB), NOSPLIT, $0-108
	MOVQ         value_base+0(FP), DI
	MOVQ         value_len+8(FP), CX
	MOVQ         grad_base+24(FP), SI
	MOVQ         mean_base+48(FP), R8
	MOVQ         square_base+72(FP), R9
	MOVQ         step+96(FP), BX
	MOVSS        floor+104(FP), X6
	VBROADCASTSS X6, Y6
	VMULPS       Y6, Y6, Y7
	ZERO(Y4)
	SPLAT(SIGN, X5, Y5)
	SPLAT(ONE, X0, Y0)
	VBROADCASTSS (BX), Y8    // Beta1
	VBROADCASTSS 4(BX), Y9   // Beta2
	VBROADCASTSS 8(BX), Y10  // Rate
	VBROADCASTSS 12(BX), Y11 // Epsilon
	VSUBPS       Y8, Y0, Y12
	VSUBPS       Y9, Y0, Y13
	XORQ         AX, AX

loop:
	// Take the gradient.
	VMOVUPS (SI)(AX*4), Y0
	VMOVUPS Y4, (SI)(AX*4)
	FLUSH(Y0, Y6)

	// Update the mean and the mean square.
	VMULPS      (R8)(AX*4), Y8, Y1
	VFMADD231PS Y0, Y12, Y1
	FLUSH(Y1, Y6)
	VMOVUPS     Y1, (R8)(AX*4)
	VMULPS      Y0, Y0, Y0
	VMULPS      (R9)(AX*4), Y9, Y2
	VFMADD231PS Y0, Y13, Y2
	FLUSH(Y2, Y7)
	VMOVUPS     Y2, (R9)(AX*4)

	// Move the value.
	VSQRTPS      Y2, Y2
	VADDPS       Y11, Y2, Y2
	VDIVPS       Y2, Y1, Y1
	VFNMADD213PS (DI)(AX*4), Y10, Y1
	VMOVUPS      Y1, (DI)(AX*4)
	NEXT(8, loop)
	VZEROUPPER
	RET
