package kernel

// tanhLimit is where tanh comes within a float32 rounding of one.
const tanhLimit = 9

// A tanhRatio approximates tanh x as x·p(x²)/q(x²), lowest powers first. The
// assembly depends on the order of the fields.
type tanhRatio struct {
	p, q  [7]float32
	limit float32
}

var tanhApproximation = lambertConvergent()

// lambertConvergent expands 13 terms of Lambert's continued fraction,
// tanh x = x/(1 + x²/(3 + x²/(5 + ...))). Every coefficient is positive, so
// nothing cancels in float32.
func lambertConvergent() tanhRatio {
	type polynomial = [7]float64
	expand := func(older, newer polynomial) polynomial {
		for term := 2; term <= 13; term++ {
			var next polynomial
			for i := range next {
				next[i] = float64(2*term-1) * newer[i]
				if i > 0 {
					next[i] += older[i-1]
				}
			}
			older, newer = newer, next
		}
		return newer
	}
	p, q := expand(polynomial{}, polynomial{1}), expand(polynomial{1}, polynomial{1})
	ratio := tanhRatio{limit: tanhLimit}
	for i := range p {
		ratio.p[i], ratio.q[i] = float32(p[i]/q[0]), float32(q[i]/q[0])
	}
	return ratio
}

func (r *tanhRatio) at(x float32) float32 {
	x = max(-r.limit, min(x, r.limit))
	var p, q float32
	for i := len(r.p) - 1; i >= 0; i-- {
		p, q = p*(x*x)+r.p[i], q*(x*x)+r.q[i]
	}
	return max(-1, min(x*p/q, 1))
}

// Tanh sets dst to the hyperbolic tangent of src, to within 1e-6 and never
// outside [-1, 1]. The two may be the same slice.
func Tanh(dst, src []float32) {
	mustMatch(len(dst), len(src))
	if active == portable {
		for i, x := range src {
			dst[i] = tanhApproximation.at(x)
		}
		return
	}
	n := vectorised(len(src), lanes)
	if n > 0 {
		tanhAVX2(dst[:n], src, &tanhApproximation)
	}
	// Pad the tail, so that a value rounds the same wherever it stands.
	if n < len(src) {
		var tail [lanes]float32
		copy(tail[:], src[n:])
		tanhAVX2(tail[:], tail[:], &tanhApproximation)
		copy(dst[n:], tail[:])
	}
}

// TanhBackward sets dx to dy·(1 − y²), the gradient through y = tanh x.
func TanhBackward(dx, dy, y []float32) {
	mustMatch(len(dx), len(dy))
	mustMatch(len(dx), len(y))
	n := vectorised(len(dx), lanes)
	if n > 0 {
		tanhBackwardAVX2(dx[:n], dy, y)
	}
	for i := n; i < len(dx); i++ {
		dx[i] = dy[i] * (1 - y[i]*y[i])
	}
}
