package kernel

import "math"

// AdamStep holds the constants of one step of Adam, in the form at the end of
// section 2 of Kingma and Ba (2015), where Rate includes the bias corrections.
// The assembly depends on the order of the fields.
type AdamStep struct {
	Beta1, Beta2, Rate, Epsilon float32
}

// negligible is far below any useful Epsilon, yet its square is a normal
// float32. Flushing smaller values keeps the moments of idle weights from
// decaying into denormals, which many processors handle very slowly.
const negligible = 1e-15

// Apply folds grad into the running moments, moves value and clears grad.
func (s AdamStep) Apply(value, grad, mean, square []float32) {
	mustMatch(len(value), len(grad))
	mustMatch(len(value), len(mean))
	mustMatch(len(value), len(square))
	n := vectorised(len(value), lanes)
	if n > 0 {
		adamAVX2(value[:n], grad, mean, square, &s, negligible)
	}
	for i := n; i < len(value); i++ {
		g := flush(grad[i], negligible)
		mean[i] = flush(s.Beta1*mean[i]+(1-s.Beta1)*g, negligible)
		square[i] = flush(s.Beta2*square[i]+(1-s.Beta2)*g*g, negligible*negligible)
		value[i] -= s.Rate * mean[i] / (float32(math.Sqrt(float64(square[i]))) + s.Epsilon)
		grad[i] = 0
	}
}

func flush(x, below float32) float32 {
	if math.Abs(float64(x)) < float64(below) {
		return 0
	}
	return x
}
