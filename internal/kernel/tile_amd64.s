#include "textflag.h"

// Both tiles keep rows 0 to 2 of a at SI and rows 3 to 5 at DX, R8 bytes apart;
// the panel at BX; the rows of c at DI, R9 bytes apart; and the depth left in CX.

#define BYTE_STRIDES \
	SHLQ $2, R8;         \
	SHLQ $2, R9;         \
	LEAQ (SI)(R8*2), DX; \
	ADDQ R8, DX;         \
	MOVQ DI, R10

#define NEXT_DEPTH(panelBytes) \
	ADDQ $4, SI;          \
	ADDQ $4, DX;          \
	ADDQ $panelBytes, BX; \
	DECQ CX;              \
	JNZ  loop

// The AVX2 tile is 6x16, summed in Y4 to Y15.

#define ROWS_256(DO) \
	DO((SI), Y4, Y5);         \
	DO((SI)(R8*1), Y6, Y7);   \
	DO((SI)(R8*2), Y8, Y9);   \
	DO((DX), Y10, Y11);       \
	DO((DX)(R8*1), Y12, Y13); \
	DO((DX)(R8*2), Y14, Y15)

#define START_256(a, s0, s1) \
	VXORPS     s0, s0, s0; \
	VXORPS     s1, s1, s1; \
	PREFETCHT0 (R10);      \
	PREFETCHT0 60(R10);    \
	ADDQ       R9, R10

#define SUM_256(a, s0, s1) \
	VBROADCASTSS a, Y2;      \
	VFMADD231PS  Y0, Y2, s0; \
	VFMADD231PS  Y1, Y2, s1

#define ALPHA_256(a, s0, s1) \
	VMULPS Y0, s0, s0; \
	VMULPS Y0, s1, s1

#define BETA_256(a, s0, s1) \
	VFMADD231PS (R10), Y1, s0;   \
	VFMADD231PS 32(R10), Y1, s1; \
	ADDQ        R9, R10

#define STORE_256(a, s0, s1) \
	VMOVUPS s0, (DI);   \
	VMOVUPS s1, 32(DI); \
	ADDQ    R9, DI

// The AVX-512 tile is 6x64, summed in Z8 to Z31.

#define ROWS_512(DO) \
	DO((SI), Z8, Z9, Z10, Z11);         \
	DO((SI)(R8*1), Z12, Z13, Z14, Z15); \
	DO((SI)(R8*2), Z16, Z17, Z18, Z19); \
	DO((DX), Z20, Z21, Z22, Z23);       \
	DO((DX)(R8*1), Z24, Z25, Z26, Z27); \
	DO((DX)(R8*2), Z28, Z29, Z30, Z31)

#define START_512(a, s0, s1, s2, s3) \
	VPXORD     s0, s0, s0; \
	VPXORD     s1, s1, s1; \
	VPXORD     s2, s2, s2; \
	VPXORD     s3, s3, s3; \
	PREFETCHT0 (R10);      \
	PREFETCHT0 64(R10);    \
	PREFETCHT0 128(R10);   \
	PREFETCHT0 192(R10);   \
	PREFETCHT0 252(R10);   \
	ADDQ       R9, R10

#define SUM_512(a, s0, s1, s2, s3) \
	VBROADCASTSS a, Z4;      \
	VFMADD231PS  Z0, Z4, s0; \
	VFMADD231PS  Z1, Z4, s1; \
	VFMADD231PS  Z2, Z4, s2; \
	VFMADD231PS  Z3, Z4, s3

#define ALPHA_512(a, s0, s1, s2, s3) \
	VMULPS Z0, s0, s0; \
	VMULPS Z0, s1, s1; \
	VMULPS Z0, s2, s2; \
	VMULPS Z0, s3, s3

#define BETA_512(a, s0, s1, s2, s3) \
	VFMADD231PS (R10), Z1, s0;    \
	VFMADD231PS 64(R10), Z1, s1;  \
	VFMADD231PS 128(R10), Z1, s2; \
	VFMADD231PS 192(R10), Z1, s3; \
	ADDQ        R9, R10

#define STORE_512(a, s0, s1, s2, s3) \
	VMOVUPS s0, (DI);    \
	VMOVUPS s1, 64(DI);  \
	VMOVUPS s2, 128(DI); \
	VMOVUPS s3, 192(DI); \
	ADDQ    R9, DI

// func tileAVX2(depth int, a []float32, strideA int, panel, c []float32, strideC int, alpha, beta float32)
TEXT ·tileAVX2(SB), NOSPLIT, $0-104
	MOVQ depth+0(FP), CX
	MOVQ a_base+8(FP), SI
	MOVQ strideA+32(FP), R8
	MOVQ panel_base+40(FP), BX
	MOVQ c_base+64(FP), DI
	MOVQ strideC+88(FP), R9
	BYTE_STRIDES
	ROWS_256(START_256)
	PCALIGN $64

loop:
	VMOVUPS 0(BX), Y0
	VMOVUPS 32(BX), Y1
	ROWS_256(SUM_256)
	NEXT_DEPTH(64)

	MOVL         alpha+96(FP), AX
	VMOVD        AX, X0
	VBROADCASTSS X0, Y0
	ROWS_256(ALPHA_256)

	// A beta of zero, of either sign, must not read c.
	MOVL         beta+100(FP), AX
	TESTL        $0x7fffffff, AX
	JZ           store
	VMOVD        AX, X1
	VBROADCASTSS X1, Y1
	MOVQ         DI, R10
	ROWS_256(BETA_256)

store:
	ROWS_256(STORE_256)
	VZEROUPPER
	RET

// func tileAVX512(depth int, a []float32, strideA int, panel, c []float32, strideC int, alpha, beta float32)
TEXT ·tileAVX512(SB), NOSPLIT, $0-104
	MOVQ depth+0(FP), CX
	MOVQ a_base+8(FP), SI
	MOVQ strideA+32(FP), R8
	MOVQ panel_base+40(FP), BX
	MOVQ c_base+64(FP), DI
	MOVQ strideC+88(FP), R9
	BYTE_STRIDES
	ROWS_512(START_512)
	PCALIGN $64

loop:
	VMOVUPS 0(BX), Z0
	VMOVUPS 64(BX), Z1
	VMOVUPS 128(BX), Z2
	VMOVUPS 192(BX), Z3
	ROWS_512(SUM_512)
	NEXT_DEPTH(256)

	MOVL         alpha+96(FP), AX
	VMOVD        AX, X0
	VBROADCASTSS X0, Z0
	ROWS_512(ALPHA_512)

	// A beta of zero, of either sign, must not read c.
	MOVL         beta+100(FP), AX
	TESTL        $0x7fffffff, AX
	JZ           store
	VMOVD        AX, X1
	VBROADCASTSS X1, Z1
	MOVQ         DI, R10
	ROWS_512(BETA_512)

store:
	ROWS_512(STORE_512)
	VZEROUPPER
	RET
