#include "textflag.h"

// CORNER loads the position of corner i, with a zero after it.
#define CORNER(i, dst) \
	MOVL      (4*i)(SI), AX   \
	LEAQ      (AX)(AX*2), AX  \
	VMOVQ     (DX)(AX*4), dst \
	VINSERTPS $0x20, 8(DX)(AX*4), dst, dst

#define YZX $0xc9

// func measureAVX2(areas []area, quads [][4]int32, positions []geom.Vec3)
TEXT ·measureAVX2(SB), NOSPLIT, $0-72
	MOVQ areas_base+0(FP), DI
	MOVQ areas_len+8(FP), CX
	MOVQ quads_base+24(FP), SI
	MOVQ positions_base+48(FP), DX

quad:
	CORNER(0, X0)
	CORNER(1, X1)
	CORNER(2, X2)
	CORNER(3, X3)
	VSUBPS    X0, X2, X0
	VSUBPS    X1, X3, X1
	VPERMILPS YZX, X0, X2
	VPERMILPS YZX, X1, X3
	VMULPS    X3, X0, X0
	VMULPS    X2, X1, X1
	VSUBPS    X1, X0, X0
	VPERMILPS YZX, X0, X0
	VMOVUPS   X0, (DI)
	ADDQ      $16, SI
	ADDQ      $16, DI
	DECQ      CX
	JG        quad
	RET

// func gatherAVX2(normals []geom.Vec3, starts, around []int32, areas []area)
TEXT ·gatherAVX2(SB), NOSPLIT, $0-96
	MOVQ   normals_base+0(FP), DI
	MOVQ   normals_len+8(FP), CX
	MOVQ   starts_base+24(FP), R8
	MOVQ   around_base+48(FP), R9
	MOVQ   areas_base+72(FP), DX
	MOVL   (R8), SI
	VXORPS X3, X3, X3

vertex:
	MOVL   4(R8), BX
	VXORPS X0, X0, X0
	CMPQ   SI, BX
	JGE    store

quad:
	MOVL   (R9)(SI*4), AX
	SHLQ   $4, AX
	VADDPS (DX)(AX*1), X0, X0
	INCQ   SI
	CMPQ   SI, BX
	JLT    quad

	// Divide by the length, and keep zero where there is none.
	VMULPS    X0, X0, X1
	VPERMILPS $0xb1, X1, X2
	VADDPS    X2, X1, X1
	VPERMILPS $0x4e, X1, X2
	VADDPS    X2, X1, X1
	VCMPPS    $4, X3, X1, X2
	VSQRTPS   X1, X1
	VDIVPS    X1, X0, X0
	VANDPS    X2, X0, X0

store:
	VMOVQ      X0, (DI)
	VEXTRACTPS $2, X0, 8(DI)
	ADDQ       $12, DI
	ADDQ       $4, R8
	DECQ       CX
	JG         vertex
	RET
