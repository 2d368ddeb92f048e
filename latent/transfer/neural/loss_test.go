package neural

import (
	"math"
	"math/rand/v2"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/stats"
)

func randomExample(rng *rand.Rand, points int) *example {
	e := &example{shares: kernel.NewMatrix(points, parts), bones: kernel.NewMatrix(parts, boneDim), edges: [][2]int{{0, 1}, {1, 2}, {4, 7}}}
	for i := range points {
		e.Points, e.Normals = append(e.Points, stats.NormalVector(rng)), append(e.Normals, stats.NormalVector(rng).Unit())
		e.shares.Row(i)[rng.IntN(parts)] += 0.75
		e.shares.Row(i)[rng.IntN(parts)] += 0.25
		if i < points/2 {
			e.moved = append(e.moved, stats.NormalVector(rng))
		}
	}
	for i := range e.bones.Data {
		e.bones.Data[i] = rng.Float32()
	}
	return e
}

func crossEntropy(scores, truth kernel.Matrix) (mean float64) {
	for i := range scores.Rows {
		var total float64
		for _, score := range scores.Row(i) {
			total += math.Exp(float64(score))
		}
		mean += (math.Log(total) - float64(kernel.Dot(scores.Row(i), truth.Row(i)))) / float64(scores.Rows)
	}
	return mean
}

func TestTheGradientOfTheWholeLossMatchesFiniteDifferences(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	n, pair := newNetwork(8, 2, rng), [2]*example{randomExample(rng, 60), randomExample(rng, 60)}
	for _, param := range n.params() {
		param.Grad = kernel.NewMatrix(param.Value.Rows, param.Value.Cols)
		for i := range param.Value.Data {
			param.Value.Data[i] += 0.05 * float32(rng.NormFloat64())
		}
	}
	var held []kernel.Matrix
	n.extractor.share = func(t *nn.Tape, scores kernel.Matrix) kernel.Matrix {
		held = append(held, softmax(t, scores))
		return held[len(held)-1]
	}
	n.learn(&nn.Tape{Learn: true}, pair)
	gradients := map[*nn.Param][]float32{}
	for _, param := range n.params() {
		gradients[param] = param.Grad.Clone().Data
	}

	// The divisions are held still, so their own loss is taken from the scores here.
	loss := func() (total float64) {
		calls := 0
		n.extractor.share = func(t *nn.Tape, scores kernel.Matrix) kernel.Matrix {
			total += partsWeight * crossEntropy(scores, pair[2*calls/len(held)].shares)
			calls++
			return held[calls-1]
		}
		rest := n.learn(new(nn.Tape), pair)
		return total + 2*float64(rest.total)
	}
	for p, param := range n.params() {
		const step = 5e-4 // small, for the kinks of the rectifiers
		gradient, origin := gradients[param], param.Value.Clone()
		length := geom.Sqrt(kernel.Dot(gradient, gradient))
		at := func(distance float32) float64 {
			defer param.Value.CopyFrom(origin)
			kernel.Axpy(distance/(length+1e-12), gradient, param.Value.Data)
			return loss()
		}
		if slope := (at(step) - at(-step)) / (2 * step); !(math.Abs(slope-float64(length)) < 0.04*slope+0.03) {
			t.Errorf("parameter %d: the loss rises by %g along a gradient of length %g", p, slope, length)
		}
	}
}
