#include "textflag.h"
#include "loop_amd64.h"

// FOUR_COLUMNS turns four columns of the eight rows at SI and BX into four rows
// at DI. Loading rows i and i+4 into one register leaves two 4x4 transposes,
// neither of which crosses the halves of a register.
#define FOUR_COLUMNS(offset) \
	VMOVUPS     offset(SI), X0;               \
	VMOVUPS     offset(SI)(R8*1), X1;         \
	VMOVUPS     offset(SI)(R8*2), X2;         \
	VMOVUPS     offset(SI)(R9*1), X3;         \
	VINSERTF128 $1, offset(BX), Y0, Y0;       \
	VINSERTF128 $1, offset(BX)(R8*1), Y1, Y1; \
	VINSERTF128 $1, offset(BX)(R8*2), Y2, Y2; \
	VINSERTF128 $1, offset(BX)(R9*1), Y3, Y3; \
	VUNPCKLPS   Y1, Y0, Y4;                   \
	VUNPCKHPS   Y1, Y0, Y5;                   \
	VUNPCKLPS   Y3, Y2, Y6;                   \
	VUNPCKHPS   Y3, Y2, Y7;                   \
	VUNPCKLPD   Y6, Y4, Y0;                   \
	VUNPCKHPD   Y6, Y4, Y1;                   \
	VUNPCKLPD   Y7, Y5, Y2;                   \
	VUNPCKHPD   Y7, Y5, Y3;                   \
	VMOVUPS     Y0, (DI);                     \
	VMOVUPS     Y1, (DI)(R10*1);              \
	VMOVUPS     Y2, (DI)(R10*2);              \
	VMOVUPS     Y3, (DI)(R11*1);              \
	LEAQ        (DI)(R10*4), DI

// transposeAVX2 turns eight rows, of which src is the first, into eight columns.
// func transposeAVX2(dst []float32, strideDst int, src []float32, strideSrc int)
TEXT ·transposeAVX2(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ strideDst+24(FP), R10
	MOVQ src_base+32(FP), SI
	MOVQ src_len+40(FP), CX
	MOVQ strideSrc+56(FP), R8
	SHLQ $2, R8
	SHLQ $2, R10
	LEAQ (R8)(R8*2), R9
	LEAQ (R10)(R10*2), R11
	LEAQ (SI)(R8*8), DX
	XORQ AX, AX

loop:
	LEAQ (SI)(R8*4), BX
	FOUR_COLUMNS(0)
	FOUR_COLUMNS(16)

	// Rows this short end before the hardware prefetcher has found them, so
	// fetch the next eight: four at each half of a cache line.
	MOVQ       AX, R12
	ANDQ       $8, R12
	IMULQ      R8, R12
	SHRQ       $1, R12
	ADDQ       DX, R12
	PREFETCHT0 (R12)
	PREFETCHT0 (R12)(R8*1)
	PREFETCHT0 (R12)(R8*2)
	PREFETCHT0 (R12)(R9*1)
	ADDQ       $32, SI
	ADDQ       $32, DX
	NEXT(8, loop)
	VZEROUPPER
	RET
