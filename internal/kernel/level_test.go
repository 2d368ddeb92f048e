package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

var levelNames = [...]string{portable: "portable", avx2: "avx2", avx512: "avx512"}

// lengths straddle the steps of every assembly loop.
var lengths = []int{0, 1, 7, 8, 9, 15, 16, 17, 31, 32, 33, 40, 71, 1003}

var nan = float32(math.NaN())

// atEveryLevel runs test with each instruction set that this machine has.
func atEveryLevel(t *testing.T, test func(t *testing.T)) {
	t.Helper()
	defer func() { active = detectLevel() }()
	for active = portable; active <= detectLevel(); active++ {
		t.Run(levelNames[active], test)
	}
}

// randomValues returns values in [-1, 1) that depend only on the arguments.
func randomValues(seed uint64, n int) []float32 {
	rng := rand.New(rand.NewPCG(seed, uint64(n)))
	values := make([]float32, n)
	for i := range values {
		values[i] = 2*rng.Float32() - 1
	}
	return values
}

func randomMatrix(seed uint64, rows, cols int) Matrix {
	return MatrixOf(rows, cols, randomValues(seed, rows*cols))
}

func checkClose(t *testing.T, what string, got, want []float32, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: got %d values, want %d", what, len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] && !(math.Abs(float64(got[i]-want[i])) <= tolerance) {
			t.Fatalf("%s: element %d of %d is %g, want %g", what, i, len(want), got[i], want[i])
		}
	}
}

func TestMismatchedSizesPanic(t *testing.T) {
	short, long, m := make([]float32, 8), make([]float32, 16), NewMatrix(4, 4)
	unbacked := Matrix{Rows: 4, Cols: 4, Stride: 5, Data: long}
	for name, call := range map[string]func(){
		"Dot":           func() { Dot(long, short) },
		"Axpy":          func() { Axpy(1, long, short) },
		"Tanh":          func() { Tanh(long, short) },
		"TanhBackward":  func() { TanhBackward(long, long, short) },
		"Adam":          func() { AdamStep{}.Apply(long, long, long, short) },
		"ToHalf":        func() { ToHalf(make([]Half, 16), short) },
		"FromHalf":      func() { FromHalf(long, make([]Half, 8)) },
		"CombineHalf":   func() { CombineHalf(long, make([]Half, 127), 16, short) },
		"DotsHalf":      func() { DotsHalf(short, make([]Half, 127), 16, long) },
		"Gemm depth":    func() { Gemm(Plain, Plain, 1, m, NewMatrix(3, 4), 0, m.Clone()) },
		"Gemm result":   func() { Gemm(Plain, Plain, 1, m, m, 0, NewMatrix(4, 3)) },
		"Gemm storage":  func() { Gemm(Plain, Plain, 1, m, m, 0, unbacked) },
		"MatrixOf":      func() { MatrixOf(3, 3, short) },
		"Row":           func() { m.RowRange(0, 2).Row(2) },
		"ColRange":      func() { m.RowRange(0, 1).ColRange(2, 5) },
		"CopyFrom size": func() { m.CopyFrom(NewMatrix(4, 3)) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			call()
		})
	}
}
