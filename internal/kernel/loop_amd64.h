// NEXT advances the element index AX by step, and repeats until it reaches CX.
#define NEXT(step, label) \
	ADDQ $step, AX; \
	CMPQ AX, CX;    \
	JLT  label

// SPLAT fills register y, whose lower half is x, with the given bits. It uses DX.
#define SPLAT(bits, x, y) \
	MOVL         $bits, DX; \
	VMOVD        DX, x;     \
	VBROADCASTSS x, y

#define ONE 0x3f800000
#define SIGN 0x80000000
#define ZERO(y) VXORPS y, y, y
