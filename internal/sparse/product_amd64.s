#include "textflag.h"

// COLUMN adds column i of the strip at SI, times work[cols[i]], to the sums x, y and z.
#define COLUMN(i, x, y, z) \
	MOVL         (4*i)(BX), AX   \
	SHLQ         $4, AX          \
	VMOVUPS      (32*i)(SI), Y6  \
	VBROADCASTSS (DX)(AX*1), Y7  \
	VBROADCASTSS 4(DX)(AX*1), Y8 \
	VBROADCASTSS 8(DX)(AX*1), Y9 \
	VFMADD231PS  Y6, Y7, x       \
	VFMADD231PS  Y6, Y8, y       \
	VFMADD231PS  Y6, Y9, z

#define ADD_ROW(i, sum) \
	MOVL    (4*i)(DI), AX        \
	SHLQ    $4, AX               \
	VADDPS  (DX)(AX*1), sum, sum \
	VMOVUPS sum, (DX)(AX*1)

// ADD_ROWS adds the halves of y, whose lower one is x, to rows i and i + 4.
#define ADD_ROWS(i, x, y) \
	VEXTRACTF128 $1, y, X7 \
	ADD_ROW(i, x)          \
	ADD_ROW((i+4), X7)

// func applyAVX2(work []cell, weights [][lanes]float32, rows, cols []int32)
TEXT ·applyAVX2(SB), NOSPLIT, $0-96
	MOVQ   work_base+0(FP), DX
	MOVQ   weights_base+24(FP), SI
	MOVQ   rows_base+48(FP), DI
	MOVQ   rows_len+56(FP), R8
	VXORPS Y15, Y15, Y15

strip:
	MOVQ cols_base+72(FP), BX
	MOVQ cols_len+80(FP), CX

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
	PREFETCHT0 1024(SI)
	COLUMN(0, Y0, Y1, Y2)
	COLUMN(1, Y3, Y4, Y5)
	ADDQ $8, BX
	ADDQ $64, SI
	SUBQ $2, CX
	JGE  pair

last:
	TESTQ $1, CX
	JZ    scatter
	COLUMN(0, Y0, Y1, Y2)
	ADDQ  $32, SI

scatter:
	VADDPS Y3, Y0, Y0
	VADDPS Y4, Y1, Y1
	VADDPS Y5, Y2, Y2

	// Transpose the sums to a cell for each row.
	VUNPCKLPS Y1, Y0, Y3
	VUNPCKHPS Y1, Y0, Y4
	VUNPCKLPS Y15, Y2, Y5
	VUNPCKHPS Y15, Y2, Y6
	VUNPCKLPD Y5, Y3, Y0
	VUNPCKHPD Y5, Y3, Y1
	VUNPCKLPD Y6, Y4, Y2
	VUNPCKHPD Y6, Y4, Y3
	ADD_ROWS(0, X0, Y0)
	ADD_ROWS(1, X1, Y1)
	ADD_ROWS(2, X2, Y2)
	ADD_ROWS(3, X3, Y3)

	ADDQ $32, DI
	SUBQ $8, R8
	JG   strip
	VZEROUPPER
	RET
