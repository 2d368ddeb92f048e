package kernel

// Dot returns the inner product of a and b.
func Dot(a, b []float32) float32 {
	mustMatch(len(a), len(b))
	var sum float32
	n := vectorised(len(a), lanes)
	if n > 0 {
		sum = dotAVX2(a[:n], b)
	}
	for i := n; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// Axpy adds alpha*x to y.
func Axpy(alpha float32, x, y []float32) {
	mustMatch(len(x), len(y))
	n := vectorised(len(x), lanes)
	if n > 0 {
		axpyAVX2(alpha, x[:n], y)
	}
	for i := n; i < len(x); i++ {
		y[i] += alpha * x[i]
	}
}

// Scale multiplies x by alpha.
func Scale(alpha float32, x []float32) {
	n := vectorised(len(x), lanes)
	if n > 0 {
		scaleAVX2(alpha, x[:n])
	}
	for i := n; i < len(x); i++ {
		x[i] *= alpha
	}
}
