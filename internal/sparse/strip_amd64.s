#include "textflag.h"

// COLUMN adds column i of the strip at SI, times work[cols[i]], to the sums x, y and z.
#define COLUMN(i, x, y, z) \
	MOVL         (4*i)(BX), AX   \
	LEAQ         (AX)(AX*2), AX  \
	VMOVUPS      (32*i)(SI), Y6  \
	VBROADCASTSS (DX)(AX*4), Y7  \
	VBROADCASTSS 4(DX)(AX*4), Y8 \
	VBROADCASTSS 8(DX)(AX*4), Y9 \
	VFMADD231PS  Y6, Y7, x       \
	VFMADD231PS  Y6, Y8, y       \
	VFMADD231PS  Y6, Y9, z

// func multiplyStripAVX2(sums *stripSums, strip [][lanes]float32, cols []int32, work []geom.Vec3)
TEXT ·multiplyStripAVX2(SB), NOSPLIT, $0-80
	MOVQ sums+0(FP), DI
	MOVQ strip_base+8(FP), SI
	MOVQ cols_base+32(FP), BX
	MOVQ cols_len+40(FP), CX
	MOVQ work_base+56(FP), DX

	// Even and odd columns have their own sums, to hide the latency of the FMA.
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	VXORPS Y4, Y4, Y4
	VXORPS Y5, Y5, Y5
	SUBQ   $2, CX
	JL     last

pair:
	COLUMN(0, Y0, Y1, Y2)
	COLUMN(1, Y3, Y4, Y5)
	ADDQ $8, BX
	ADDQ $64, SI
	SUBQ $2, CX
	JGE  pair

last:
	TESTQ $1, CX
	JZ    store
	COLUMN(0, Y0, Y1, Y2)

store:
	VADDPS  Y3, Y0, Y0
	VADDPS  Y4, Y1, Y1
	VADDPS  Y5, Y2, Y2
	VMOVUPS Y0, (DI)
	VMOVUPS Y1, 32(DI)
	VMOVUPS Y2, 64(DI)
	VZEROUPPER
	RET
