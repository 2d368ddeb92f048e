package kernel

// A level is an instruction set; each includes those before it.
type level int

const (
	portable level = iota
	avx2           // with FMA and F16C
	avx512
)

// active is the level in use. Only tests change it.
var active = detectLevel()

// HasAVX2 reports whether this processor runs the AVX2 loops, here and in other packages.
func HasAVX2() bool { return active != portable }

// lanes is the number of float32 values in an AVX2 register.
const lanes = 8

// vectorised returns how many of n elements go to an assembly loop that takes
// step at a time. The portable twin does the rest.
func vectorised(n, step int) int {
	if active == portable {
		return 0
	}
	return n - n%step
}

func mustMatch(a, b int) {
	if a != b {
		panic("kernel: lengths differ")
	}
}

func ceilDiv(n, d int) int { return (n + d - 1) / d }

// evenBlock returns the multiple of step that cuts n into count blocks, or
// fewer, of nearly equal size.
func evenBlock(n, count, step int) int { return ceilDiv(n, count*step) * step }
