#include "go_asm.h"
#include "textflag.h"

#define FOUR(name, x, y, z, w) \
	DATA  name<>+0(SB)/4, x;  \
	DATA  name<>+4(SB)/4, y;  \
	DATA  name<>+8(SB)/4, z;  \
	DATA  name<>+12(SB)/4, w; \
	GLOBL name<>(SB), RODATA|NOPTR, $16

#define SIGN $0x80000000
FOUR(signsI, $0, $0, SIGN, SIGN)
FOUR(signsJ, SIGN, $0, $0, SIGN)
FOUR(signsK, $0, SIGN, $0, SIGN)
FOUR(unitX, $1.0, $0, $0, $0)
FOUR(unitY, $0, $1.0, $0, $0)
FOUR(unitZ, $0, $0, $1.0, $0)
FOUR(tiny, $1e-12, $0, $0, $0)

// The series of geom.Exp in the squared angle: sin(a/2)/a three times, then cos(a/2).
FOUR(series0, $0.5, $0.5, $0.5, $1.0)
FOUR(series1, $-0.020833333333, $-0.020833333333, $-0.020833333333, $-0.125)
FOUR(series2, $0.00026041666667, $0.00026041666667, $0.00026041666667, $0.0026041666667)
FOUR(series3, $-1.5500992063e-6, $-1.5500992063e-6, $-1.5500992063e-6, $-2.1701388889e-5)

// A Base and a Feature both end in their stretch. Their last eight floats are summed in Y1.

// BLEND adds influence n of the vertex to the rotation X0 and the stretch Y1.
#define BLEND(n) \
	MOVL         (4*n)(R9), AX      \
	LEAQ         (AX)(AX*4), AX     \
	VBROADCASTSS (16+4*n)(R9), Y2   \
	VFMADD231PS  (R8)(AX*8), X2, X0 \
	VFMADD231PS  8(R8)(AX*8), Y2, Y1

// SQUARE fills dst with the squared length of v. It uses X3.
#define SQUARE(v, dst) \
	VMULPS    v, v, dst      \
	VPERMILPS $0xb1, dst, X3 \
	VADDPS    X3, dst, dst   \
	VPERMILPS $0x4e, dst, X3 \
	VADDPS    X3, dst, dst

// UNITS sets X6, X7 and X8 to the quaternion q times i, j and k.
#define UNITS(q) \
	VPERMILPS $0x1b, q, X6         \
	VPERMILPS $0x4e, q, X7         \
	VPERMILPS $0xb1, q, X8         \
	VXORPS    signsI<>(SB), X6, X6 \
	VXORPS    signsJ<>(SB), X7, X7 \
	VXORPS    signsK<>(SB), X8, X8

// SPLATS fills X9, X10 and X11 with the x, y and z of v.
#define SPLATS(v) \
	VPERMILPS $0x00, v, X9  \
	VPERMILPS $0x55, v, X10 \
	VPERMILPS $0xaa, v, X11

// func deformAVX2(d *deformation, lo, hi int) int
TEXT ·deformAVX2(SB), NOSPLIT, $0-32
	MOVQ d+0(FP), DX
	MOVQ lo+8(FP), CX
	LEAQ deformation_parts(DX), R8
	MOVQ CX, R9
	SHLQ $5, R9
	ADDQ deformation_skinning(DX), R9
	MOVQ deformation_vertexStarts(DX), R10
	MOVQ deformation_vertexSlots(DX), R11
	MOVQ deformation_slots(DX), R12
	MOVQ CX, R13
	SHLQ $4, R13
	ADDQ deformation_rotations(DX), R13
	LEAQ (CX)(CX*8), DI
	SHLQ $2, DI
	ADDQ deformation_transforms(DX), DI

vertex:
	CMPQ   CX, hi+16(FP)
	JGE    done
	VXORPS X0, X0, X0
	VXORPS Y1, Y1, Y1
	BLEND(0)
	BLEND(1)
	BLEND(2)
	BLEND(3)

	// The difference: its rotation vector goes to X2.
	VXORPS X2, X2, X2
	MOVL   (R10)(CX*4), SI
	MOVL   4(R10)(CX*4), BX
	CMPQ   SI, BX
	JGE    done

slot:
	MOVL   (R11)(SI*4), AX
	LEAQ   (AX)(AX*8), AX
	VADDPS (R12)(AX*4), X2, X2
	VADDPS 4(R12)(AX*4), Y1, Y1
	INCQ   SI
	CMPQ   SI, BX
	JLT    slot
	VBLENDPS $8, unitX<>(SB), X2, X2

	SQUARE(X0, X4)
	SQUARE(X2, X5)
	VUCOMISS tiny<>(SB), X4
	JLS      done
	VUCOMISS unitX<>(SB), X5
	JHI      done

	// The base, normalised, times the exponential of the difference.
	VSQRTPS     X4, X4
	VDIVPS      X4, X0, X0
	VMOVUPS     series3<>(SB), X4
	VFMADD213PS series2<>(SB), X5, X4
	VFMADD213PS series1<>(SB), X5, X4
	VFMADD213PS series0<>(SB), X5, X4
	VMULPS      X4, X2, X2
	VPERMILPS   $0xff, X4, X4
	UNITS(X0)
	SPLATS(X2)
	VMULPS      X4, X0, X0
	VMULPS      X9, X6, X6
	VFMADD231PS X10, X7, X0
	VFMADD231PS X11, X8, X6
	VADDPS      X6, X0, X0
	VMOVUPS     X0, (R13)

	// The columns of R go to X3, X4 and X5.
	UNITS(X0)
	VADDPS       X0, X0, X0
	SPLATS(X0)
	VMOVUPS      unitX<>(SB), X3
	VMOVUPS      unitY<>(SB), X4
	VMOVUPS      unitZ<>(SB), X5
	VFNMADD231PS X10, X8, X3
	VFMADD231PS  X11, X7, X3
	VFMADD231PS  X9, X8, X4
	VFNMADD231PS X11, X6, X4
	VFNMADD231PS X9, X7, X5
	VFMADD231PS  X10, X6, X5

	// T = R S, where X1 ends in xx and yy, and X2 is zz, yz, xz and xy.
	VEXTRACTF128 $1, Y1, X2
	VPERMILPS    $0xaa, X1, X6
	VPERMILPS    $0xff, X1, X7
	VPERMILPS    $0x00, X2, X8
	VPERMILPS    $0x55, X2, X9
	VPERMILPS    $0xaa, X2, X10
	VPERMILPS    $0xff, X2, X11
	VFMADD213PS  X3, X3, X6
	VFMADD213PS  X4, X4, X7
	VFMADD213PS  X5, X5, X8
	VFMADD231PS  X11, X4, X6
	VFMADD231PS  X11, X3, X7
	VFMADD231PS  X10, X3, X8
	VFMADD231PS  X10, X5, X6
	VFMADD231PS  X9, X5, X7
	VFMADD231PS  X9, X4, X8
	VMOVUPS      X6, (DI)
	VMOVUPS      X7, 12(DI)
	VMOVQ        X8, 24(DI)
	VEXTRACTPS   $2, X8, 32(DI)

	ADDQ $32, R9
	ADDQ $16, R13
	ADDQ $36, DI
	INCQ CX
	JMP  vertex

done:
	MOVQ CX, ret+24(FP)
	VZEROUPPER
	RET
