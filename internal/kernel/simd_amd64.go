package kernel

import "golang.org/x/sys/cpu"

func detectLevel() level {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA || !cpu.X86.HasF16C:
		return portable
	case cpu.X86.HasAVX512F:
		return avx512
	default:
		return avx2
	}
}

// The assembly loops check nothing. Each needs a positive length, and a whole
// number of its steps. Strides count elements.

//go:noescape
func dotAVX2(a, b []float32) float32

//go:noescape
func axpyAVX2(alpha float32, x, y []float32)

//go:noescape
func scaleAVX2(alpha float32, x []float32)

//go:noescape
func mulAddAVX2(dst, a, b, c []float32)

//go:noescape
func gateAVX2(dst, x, values []float32)

//go:noescape
func tanhAVX2(dst, src []float32, ratio *tanhRatio)

//go:noescape
func tanhBackwardAVX2(dx, dy, y []float32)

//go:noescape
func adamAVX2(value, grad, mean, square []float32, step *AdamStep, floor float32)

//go:noescape
func toHalfAVX2(dst []Half, src []float32)

//go:noescape
func fromHalfAVX2(dst []float32, src []Half)

//go:noescape
func addRowsAVX2(dst, rows []float32, stride int, weights *[groupRows]float32)

//go:noescape
func addRowsHalfAVX2(dst []float32, rows []Half, stride int, weights *[groupRows]float32)

//go:noescape
func combineFourHalfAVX2(dst []float32, strideDst int, rows []Half, stride int, weights []float32, strideWeights int)

//go:noescape
func dotRowsAVX2(sums *[groupRows]float32, rows []float32, stride int, x []float32)

//go:noescape
func dotRowsHalfAVX2(sums *[groupRows]float32, rows []Half, stride int, x []float32)

//go:noescape
func transposeAVX2(dst []float32, strideDst int, src []float32, strideSrc int)

//go:noescape
func tileAVX2(depth int, a []float32, strideA int, panel, c []float32, strideC int, alpha, beta float32)

//go:noescape
func tileAVX512(depth int, a []float32, strideA int, panel, c []float32, strideC int, alpha, beta float32)
