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
