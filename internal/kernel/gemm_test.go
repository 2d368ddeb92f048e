package kernel

import (
	"fmt"
	"math"
	"runtime"
	"testing"
)

var opPairs = []struct {
	name string
	a, b Op
}{{"NN", Plain, Plain}, {"NT", Plain, Transposed}, {"TN", Transposed, Plain}, {"TT", Transposed, Transposed}}

type shape struct{ rows, cols, depth int }

// framed returns a random operand inside a border of NaNs, which spoils any
// product that reads it and shows any write to it.
func framed(seed uint64, op Op, rows, cols int) (view, frame Matrix) {
	rows, cols = op.size(Matrix{Rows: rows, Cols: cols})
	frame = NewMatrix(rows+2, cols+3)
	for i := range frame.Data {
		frame.Data[i] = nan
	}
	view = frame.block(1, 1, rows, cols)
	view.CopyFrom(randomMatrix(seed, rows, cols))
	return view, frame
}

func (op Op) element(m Matrix, i, j int) float64 {
	if op == Transposed {
		i, j = j, i
	}
	return float64(m.Data[i*m.Stride+j])
}

func definedProduct(opA, opB Op, alpha float32, a, b Matrix, beta float32, c Matrix) Matrix {
	want := c.Clone()
	_, depth := opA.size(a)
	for i := range c.Rows {
		for j := range c.Cols {
			var sum float64
			for k := range depth {
				sum += opA.element(a, i, k) * opB.element(b, k, j)
			}
			want.Row(i)[j] = alpha*float32(sum) + beta*c.Row(i)[j]
		}
	}
	return want
}

func TestGemmMatchesTheDefinition(t *testing.T) {
	shapes := []shape{
		{0, 3, 2}, {3, 0, 2}, {3, 4, 0}, {1, 1, 1}, {1, 7, 3}, {1, 203, 131}, {1, 64, 32}, {2, 1, 9}, {5, 15, 7},
		{6, 64, 8}, {13, 65, 257}, {24, 128, 512}, {9, 531, 19}, {blockRows + 7, 17, 11}, {64, 130, 600},
	}
	atEveryLevel(t, func(t *testing.T) {
		for _, s := range shapes {
			for _, op := range opPairs {
				for _, beta := range []float32{0, 1, -0.5} {
					checkProduct(t, s, op.a, op.b, beta)
				}
			}
		}
	})
}

func checkProduct(t *testing.T, s shape, opA, opB Op, beta float32) {
	t.Helper()
	const alpha = 0.75
	what := fmt.Sprintf("%+v, transposed %v and %v, beta %g", s, opA, opB, beta)
	a, _ := framed(1, opA, s.rows, s.depth)
	b, _ := framed(2, opB, s.depth, s.cols)
	c, frame := framed(3, Plain, s.rows, s.cols)
	want := definedProduct(opA, opB, alpha, a, b, beta, c)
	if beta == 0 {
		Scale(nan, c.Data)
	}
	Gemm(opA, opB, alpha, a, b, beta, c)
	checkClose(t, what, c.Clone().Data, want.Data, 1e-6+1e-7*float64(s.depth))
	written := 0
	for _, x := range frame.Data {
		if !math.IsNaN(float64(x)) {
			written++
		}
	}
	if written != s.rows*s.cols {
		t.Fatalf("%s: wrote outside c", what)
	}
}

func TestGemmTakesARowLongerThanItsWorkspace(t *testing.T) {
	for _, op := range opPairs {
		checkProduct(t, shape{1, 9, len(workspace{}.a) + 21}, op.a, op.b, 1)
	}
}

func TestGemmDoesNotDependOnThreadCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	atEveryLevel(t, func(t *testing.T) {
		for _, s := range []shape{{131, 333, 300}, {400, 50, 700}, {1, 2101, 2003}} {
			for _, op := range opPairs[:3] {
				a, _ := framed(1, op.a, s.rows, s.depth)
				b, _ := framed(2, op.b, s.depth, s.cols)
				product := func(threads int) []float32 {
					runtime.GOMAXPROCS(threads)
					c := randomMatrix(3, s.rows, s.cols)
					Gemm(op.a, op.b, 0.3, a, b, 0.7, c)
					return c.Data
				}
				want := product(1)
				for _, threads := range []int{2, 5} {
					checkClose(t, fmt.Sprint(s, op.name, threads), product(threads), want, 0)
				}
			}
		}
	})
}

func BenchmarkGemm(b *testing.B) {
	shapes := []shape{{1, 1200, 1200}, {128, 400, 50}, {128, 400, 400}, {256, 1200, 1200}, {1200, 1200, 256}, {2000, 2000, 40000}}
	for _, s := range shapes {
		for _, op := range opPairs[:3] {
			b.Run(fmt.Sprintf("%dx%dx%d/%s", s.rows, s.cols, s.depth, op.name), func(b *testing.B) {
				x, _ := framed(1, op.a, s.rows, s.depth)
				y, _ := framed(2, op.b, s.depth, s.cols)
				x, y = x.Clone(), y.Clone()
				c := NewMatrix(s.rows, s.cols)
				b.ReportAllocs()
				for b.Loop() {
					Gemm(op.a, op.b, 1, x, y, 0, c)
				}
				b.ReportMetric(2*float64(s.rows)*float64(s.cols)*float64(s.depth)*float64(b.N)/float64(b.Elapsed()), "GFLOPS")
			})
		}
	}
}
