package kernel

import "math"

// MulAdd sets dst to a·b + c, element by element. dst may be any of the three.
func MulAdd(dst, a, b, c []float32) {
	mustMatch(len(dst), len(a))
	mustMatch(len(dst), len(b))
	mustMatch(len(dst), len(c))
	n := vectorised(len(dst), lanes)
	if n > 0 {
		mulAddAVX2(dst[:n], a, b, c)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = a[i]*b[i] + c[i]
	}
}

// Gate sets dst to values, with zeros where x has its sign bit set.
func Gate(dst, x, values []float32) {
	mustMatch(len(dst), len(x))
	mustMatch(len(dst), len(values))
	n := vectorised(len(dst), lanes)
	if n > 0 {
		gateAVX2(dst[:n], x, values)
	}
	for i := n; i < len(dst); i++ {
		negative := uint32(int32(math.Float32bits(x[i])) >> 31)
		dst[i] = math.Float32frombits(math.Float32bits(values[i]) &^ negative)
	}
}
