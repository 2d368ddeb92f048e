#include "textflag.h"
#include "loop_amd64.h"

// Each loop is written once for both precisions: LOAD widens eight elements of
// the given size in bytes to float32.

// FOUR_ROWS points R9 to R11 at the rows after R8, DX elements apart.
#define FOUR_ROWS(size) \
	LEAQ (R8)(DX*size), R9;   \
	LEAQ (R9)(DX*size), R10;  \
	LEAQ (R10)(DX*size), R11; \
	XORQ AX, AX

// ADD_ROWS adds the four rows, weighted by (BX), to the CX values at DI.
#define ADD_ROWS(LOAD, size) \
	FOUR_ROWS(size);                 \
	VBROADCASTSS (BX), Y8;           \
	VBROADCASTSS 4(BX), Y9;          \
	VBROADCASTSS 8(BX), Y10;         \
	VBROADCASTSS 12(BX), Y11;        \
loop:                                \
	LOAD         (R8)(AX*size), Y0;  \
	LOAD         (R9)(AX*size), Y1;  \
	LOAD         (R10)(AX*size), Y2; \
	LOAD         (R11)(AX*size), Y3; \
	VFMADD213PS  (DI)(AX*4), Y8, Y0; \
	VFMADD231PS  Y1, Y9, Y0;         \
	VFMADD231PS  Y2, Y10, Y0;        \
	VFMADD231PS  Y3, Y11, Y0;        \
	VMOVUPS      Y0, (DI)(AX*4);     \
	NEXT(8, loop);                   \
	VZEROUPPER

#define DOT_ROW(LOAD, size, row, even, odd) \
	LOAD        (row)(AX*size), Y10;         \
	LOAD        (8*size)(row)(AX*size), Y11; \
	VFMADD231PS Y10, Y8, even;               \
	VFMADD231PS Y11, Y9, odd

// DOT_ROWS stores at DI the products of the four rows with the CX values at SI.
#define DOT_ROWS(LOAD, size) \
	FOUR_ROWS(size);                        \
	ZERO(Y0); ZERO(Y1); ZERO(Y2); ZERO(Y3); \
	ZERO(Y4); ZERO(Y5); ZERO(Y6); ZERO(Y7); \
loop:                                       \
	VMOVUPS      (SI)(AX*4), Y8;            \
	VMOVUPS      32(SI)(AX*4), Y9;          \
	DOT_ROW(LOAD, size, R8, Y0, Y4);        \
	DOT_ROW(LOAD, size, R9, Y1, Y5);        \
	DOT_ROW(LOAD, size, R10, Y2, Y6);       \
	DOT_ROW(LOAD, size, R11, Y3, Y7);       \
	NEXT(16, loop);                         \
	VADDPS       Y4, Y0, Y0;                \
	VADDPS       Y5, Y1, Y1;                \
	VADDPS       Y6, Y2, Y2;                \
	VADDPS       Y7, Y3, Y3;                \
	VHADDPS      Y1, Y0, Y0;                \
	VHADDPS      Y3, Y2, Y2;                \
	VHADDPS      Y2, Y0, Y0;                \
	VEXTRACTF128 $1, Y0, X1;                \
	VADDPS       X1, X0, X0;                \
	VMOVUPS      X0, (DI);                  \
	VZEROUPPER

// func addRowsAVX2(dst, rows []float32, stride int, weights *[groupRows]float32)
TEXT ·addRowsAVX2(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ rows_base+24(FP), R8
	MOVQ stride+48(FP), DX
	MOVQ weights+56(FP), BX
	ADD_ROWS(VMOVUPS, 4)
	RET

// func addRowsHalfAVX2(dst []float32, rows []Half, stride int, weights *[groupRows]float32)
TEXT ·addRowsHalfAVX2(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ rows_base+24(FP), R8
	MOVQ stride+48(FP), DX
	MOVQ weights+56(FP), BX
	ADD_ROWS(VCVTPH2PS, 2)
	RET

// func dotRowsAVX2(sums *[groupRows]float32, rows []float32, stride int, x []float32)
TEXT ·dotRowsAVX2(SB), NOSPLIT, $0-64
	MOVQ sums+0(FP), DI
	MOVQ rows_base+8(FP), R8
	MOVQ stride+32(FP), DX
	MOVQ x_base+40(FP), SI
	MOVQ x_len+48(FP), CX
	DOT_ROWS(VMOVUPS, 4)
	RET

// func dotRowsHalfAVX2(sums *[groupRows]float32, rows []Half, stride int, x []float32)
TEXT ·dotRowsHalfAVX2(SB), NOSPLIT, $0-64
	MOVQ sums+0(FP), DI
	MOVQ rows_base+8(FP), R8
	MOVQ stride+32(FP), DX
	MOVQ x_base+40(FP), SI
	MOVQ x_len+48(FP), CX
	DOT_ROWS(VCVTPH2PS, 2)
	RET

// WEIGH adds the three vectors Y12 to Y14, times the weight at from, to one body's sums.
#define WEIGH(from, a, b, c) \
	VBROADCASTSS from, Y15;   \
	VFMADD231PS  Y12, Y15, a; \
	VFMADD231PS  Y13, Y15, b; \
	VFMADD231PS  Y14, Y15, c

#define STORE_THREE(a, b, c) \
	VMOVUPS a, (BX);   \
	VMOVUPS b, 32(BX); \
	VMOVUPS c, 64(BX); \
	LEAQ    (BX)(R9*4), BX

// func combineFourHalfAVX2(dst []float32, strideDst int, rows []Half, stride int, weights []float32, strideWeights int)
TEXT ·combineFourHalfAVX2(SB), NOSPLIT, $0-96
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ strideDst+24(FP), R9
	MOVQ rows_base+32(FP), R8
	MOVQ stride+56(FP), DX
	MOVQ strideWeights+88(FP), R10
	LEAQ (R10)(R10*2), R11
	XORQ AX, AX

columns:
	ZERO(Y0); ZERO(Y1); ZERO(Y2); ZERO(Y3); ZERO(Y4); ZERO(Y5)
	ZERO(Y6); ZERO(Y7); ZERO(Y8); ZERO(Y9); ZERO(Y10); ZERO(Y11)
	LEAQ (R8)(AX*2), SI
	MOVQ weights_base+64(FP), BX
	MOVQ weights_len+72(FP), R12

row:
	// There are too many rows for the processor to follow by itself.
	PREFETCHT0 160(SI)
	VCVTPH2PS  (SI), Y12
	VCVTPH2PS  16(SI), Y13
	VCVTPH2PS  32(SI), Y14
	WEIGH((BX), Y0, Y1, Y2)
	WEIGH((BX)(R10*4), Y3, Y4, Y5)
	WEIGH((BX)(R10*8), Y6, Y7, Y8)
	WEIGH((BX)(R11*4), Y9, Y10, Y11)
	LEAQ       (SI)(DX*2), SI
	ADDQ       $4, BX
	DECQ       R12
	JG         row

	LEAQ (DI)(AX*4), BX
	STORE_THREE(Y0, Y1, Y2)
	STORE_THREE(Y3, Y4, Y5)
	STORE_THREE(Y6, Y7, Y8)
	STORE_THREE(Y9, Y10, Y11)
	NEXT(24, columns)
	VZEROUPPER
	RET
