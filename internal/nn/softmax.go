package nn

import (
	"math"
	"slices"

	"maquette/internal/kernel"
)

// Softmax turns each run of Classes columns into probabilities.
type Softmax struct{ Classes int }

// Forward implements Layer.
func (s Softmax) Forward(t *Tape, x kernel.Matrix) kernel.Matrix {
	y := t.Copy(x)
	for group := range slices.Chunk(y.Data, s.Classes) {
		softmax(group)
	}
	t.Push(y)
	return y
}

// Backward implements Layer.
func (s Softmax) Backward(t *Tape, dy kernel.Matrix) kernel.Matrix {
	y, dx := t.Pop(), t.Copy(dy)
	for i := 0; i < len(y.Data); i += s.Classes {
		softmaxBackward(dx.Data[i:i+s.Classes], y.Data[i:i+s.Classes])
	}
	return dx
}

// Params returns nothing.
func (Softmax) Params() []*Param { return nil }

func softmax(values []float32) {
	// Smaller shares would make denormal numbers of the gradients, which are slow.
	const leastExponent = -30
	largest, sum := slices.Max(values), float32(0)
	for i, v := range values {
		values[i] = exp(max(v-largest, leastExponent))
		sum += values[i]
	}
	for i := range values {
		values[i] /= sum
	}
}

// softmaxBackward turns d, the gradient at the probabilities y, into that at their logits.
func softmaxBackward(d, y []float32) {
	mean := kernel.Dot(d, y)
	for i, p := range y {
		d[i] = p * (d[i] - mean)
	}
}

func exp(x float32) float32 { return float32(math.Exp(float64(x))) }
