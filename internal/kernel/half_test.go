package kernel

import (
	"math"
	"slices"
	"testing"
)

func TestEveryHalfSurvivesARoundTrip(t *testing.T) {
	var halves []Half
	var want []float32
	for bits := range 1 << 16 {
		if x := Half(bits).widen(); !math.IsNaN(float64(x)) {
			halves, want = append(halves, Half(bits)), append(want, x)
		}
	}
	atEveryLevel(t, func(t *testing.T) {
		wide, back := make([]float32, len(halves)), make([]Half, len(halves))
		FromHalf(wide, halves)
		checkClose(t, "FromHalf", wide, want, 0)
		if ToHalf(back, wide); !slices.Equal(back, halves) {
			t.Error("ToHalf does not undo FromHalf")
		}
	})
}

func TestToHalfRoundsToNearestEven(t *testing.T) {
	src := []float32{1 + 0x1p-11, 1 + 0x3p-11, 1 + 0x1p-11 + 0x1p-20, -65519, 65520, 0x1p-25, 0x3p-25, -2}
	want := []Half{0x3c00, 0x3c02, 0x3c01, 0xfbff, 0x7c00, 0, 2, 0xc000}
	atEveryLevel(t, func(t *testing.T) {
		got := make([]Half, len(src))
		if ToHalf(got, src); !slices.Equal(got, want) {
			t.Errorf("got %x, want %x", got, want)
		}
	})
}

// randomBasis returns the same values in both precisions.
func randomBasis(rows, cols int) ([]Half, Matrix) {
	halves, m := make([]Half, rows*cols), randomMatrix(1, rows, cols)
	ToHalf(halves, m.Data)
	FromHalf(m.Data, halves)
	return halves, m
}

func TestHalfProductsMatchTheDefinition(t *testing.T) {
	atEveryLevel(t, func(t *testing.T) {
		for _, n := range lengths {
			for _, count := range []int{0, 1, 3, 4, 5, 14} {
				stride := n + 3
				halves, m := randomBasis(count, stride)
				m = m.ColRange(0, n)
				weights, x := randomMatrix(2, 1, count), randomMatrix(3, 1, n)

				combined := randomValues(4, n)
				CombineHalf(combined, halves, stride, weights.Data)
				checkClose(t, "CombineHalf", combined, definedProduct(Plain, Plain, 1, weights, m, 0, x).Data, 2e-6)

				many, all := randomMatrix(6, 9, count), randomMatrix(7, 9, n)
				CombineHalves(all, halves, stride, many)
				checkClose(t, "CombineHalves", all.Data, definedProduct(Plain, Plain, 1, many, m, 0, all).Data, 2e-6)

				dots := randomValues(5, count)
				DotsHalf(dots, halves, stride, x.Data)
				checkClose(t, "DotsHalf", dots, definedProduct(Plain, Transposed, 1, x, m, 0, weights).Data, 5e-5)
			}
		}
	})
}

func BenchmarkHalfBasis(b *testing.B) {
	const rows, cols = 64, 40_000
	halves, _ := randomBasis(rows, cols)
	weights, x := randomValues(2, rows), randomValues(3, cols)
	b.Run("CombineHalf", func(b *testing.B) {
		dst := make([]float32, cols)
		b.SetBytes(2 * rows * cols)
		for b.Loop() {
			CombineHalf(dst, halves, cols, weights)
		}
	})
	b.Run("DotsHalf", func(b *testing.B) {
		dst := make([]float32, rows)
		b.SetBytes(2 * rows * cols)
		for b.Loop() {
			DotsHalf(dst, halves, cols, x)
		}
	})
}
