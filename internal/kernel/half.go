package kernel

import "github.com/x448/float16"

// Half is an IEEE 754 binary16 value.
type Half uint16

func (h Half) widen() float32 { return float16.Frombits(uint16(h)).Float32() }

// ToHalf rounds src to the nearest halves, ties to even. Magnitudes from 65520
// up become infinite.
func ToHalf(dst []Half, src []float32) {
	mustMatch(len(dst), len(src))
	n := vectorised(len(dst), lanes)
	if n > 0 {
		toHalfAVX2(dst[:n], src)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = Half(float16.Fromfloat32(src[i]).Bits())
	}
}

// FromHalf widens src into dst, exactly.
func FromHalf(dst []float32, src []Half) {
	mustMatch(len(dst), len(src))
	n := vectorised(len(dst), lanes)
	if n > 0 {
		fromHalfAVX2(dst[:n], src)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = src[i].widen()
	}
}

// CombineHalf sets dst[j] to the sum over k of weights[k]·rows[k*stride+j]. It
// reads rows once, on the calling goroutine.
func CombineHalf(dst []float32, rows []Half, stride int, weights []float32) {
	mustHoldRows(len(rows), len(weights), len(dst), stride)
	clear(dst)
	n := vectorised(len(dst), lanes)
	for k := 0; n > 0 && k < len(weights); {
		count, step := nextGroup(len(weights)-k, stride)
		var group [groupRows]float32
		copy(group[:count], weights[k:])
		addRowsHalfAVX2(dst[:n], rows[k*stride:], step, &group)
		k += count
	}
	for k, weight := range weights {
		for j := n; j < len(dst); j++ {
			dst[j] += weight * rows[k*stride+j].widen()
		}
	}
}

// CombineHalves is CombineHalf for each row of dst and weights. It still reads rows from memory only once.
func CombineHalves(dst Matrix, rows []Half, stride int, weights Matrix) {
	const together, step, block = 4, 3 * lanes, 48 * 3 * lanes // a block of every row fits the second-level cache
	mustMatch(dst.Rows, weights.Rows)
	mustHoldRows(len(rows), weights.Cols, dst.Cols, stride)
	grouped, n := dst.Rows-dst.Rows%together, vectorised(dst.Cols, step)
	if weights.Cols == 0 {
		n = 0
	}
	for j := 0; j < n; j += block {
		for b := 0; b < grouped; b += together {
			combineFourHalfAVX2(dst.Row(b)[j:min(j+block, n)], dst.Stride, rows[j:], stride, weights.Row(b), weights.Stride)
		}
	}
	for b := range dst.Rows {
		if b == grouped {
			n = 0
		}
		CombineHalf(dst.Row(b)[n:], rows[n:], stride, weights.Row(b))
	}
}

// DotsHalf sets dst[k] to the sum over j of rows[k*stride+j]·x[j]: the adjoint
// of CombineHalf. It reads rows once, on the calling goroutine.
func DotsHalf(dst []float32, rows []Half, stride int, x []float32) {
	mustHoldRows(len(rows), len(dst), len(x), stride)
	clear(dst)
	n := vectorised(len(x), 2*lanes)
	for k := 0; n > 0 && k < len(dst); {
		count, step := nextGroup(len(dst)-k, stride)
		var group [groupRows]float32
		dotRowsHalfAVX2(&group, rows[k*stride:], step, x[:n])
		k += copy(dst[k:], group[:count])
	}
	for k := range dst {
		for j := n; j < len(x); j++ {
			dst[k] += rows[k*stride+j].widen() * x[j]
		}
	}
}
