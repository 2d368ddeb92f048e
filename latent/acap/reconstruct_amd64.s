#include "textflag.h"

// A matrix is three columns of 12 bytes. The last is loaded with the float before
// it, so as not to read past the end, and its sum X2 is shifted back afterwards.

// func rightHandSideAVX2(vectors []geom.Vec3, first int, transforms []geom.Mat3, starts []int32, spokes []Spoke)
TEXT ·rightHandSideAVX2(SB), NOSPLIT, $0-104
	MOVQ vectors_base+0(FP), DI
	MOVQ vectors_len+8(FP), CX
	MOVQ first+24(FP), AX
	MOVQ transforms_base+32(FP), DX
	MOVQ starts_base+56(FP), R8
	MOVQ spokes_base+80(FP), R9
	LEAQ (R8)(AX*4), R8
	LEAQ (AX)(AX*8), AX
	LEAQ (DX)(AX*4), R10         // T_i
	MOVL (R8), SI
	SHLQ $4, SI
	ADDQ R9, SI                  // the spoke

vertex:
	MOVL   4(R8), BX
	SHLQ   $4, BX
	ADDQ   R9, BX                // the end of the ring
	VXORPS X0, X0, X0
	VXORPS X1, X1, X1
	VXORPS X2, X2, X2
	CMPQ   SI, BX
	JGE    store
	VMOVUPS (R10), X9
	VMOVUPS 12(R10), X10
	VMOVUPS 20(R10), X11

spoke:
	MOVL         12(SI), AX
	LEAQ         (AX)(AX*8), AX
	VBROADCASTSS (SI), X3
	VBROADCASTSS 4(SI), X4
	VBROADCASTSS 8(SI), X5
	VADDPS       (DX)(AX*4), X9, X6
	VADDPS       12(DX)(AX*4), X10, X7
	VADDPS       20(DX)(AX*4), X11, X8
	VFMADD231PS  X6, X3, X0
	VFMADD231PS  X7, X4, X1
	VFMADD231PS  X8, X5, X2
	ADDQ         $16, SI
	CMPQ         SI, BX
	JLT          spoke

store:
	VPSRLDQ    $4, X2, X2
	VADDPS     X1, X0, X0
	VADDPS     X2, X0, X0
	VMOVQ      X0, (DI)
	VEXTRACTPS $2, X0, 8(DI)
	ADDQ       $12, DI
	ADDQ       $4, R8
	ADDQ       $36, R10
	DECQ       CX
	JG         vertex
	RET
