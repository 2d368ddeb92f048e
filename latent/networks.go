package latent

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
)

// networks runs the coarse and the difference path (Eq. 8) side by side, on a row for each code.
type networks struct {
	model              *Model
	latents, summaries kernel.Matrix
	slopes             [skeleton.JointCount]geom.Mat3 // of the joint limits, at the code set last

	paths   [2]pathway
	forward func(path int) // the parallel loop, bound once
}

// pathway is a network, and the columns of a summary that it writes.
type pathway struct {
	*nn.Shortcut
	tape   nn.Tape
	lo, hi int
}

func newNetworks(m *Model) *networks {
	w := m.weights
	n := &networks{model: m, paths: [2]pathway{
		{Shortcut: w.Detail, lo: weights.CoarseDim, hi: w.SummaryDim()},
		{Shortcut: w.Coarse, hi: weights.CoarseDim},
	}}
	n.forward = func(k int) {
		p := &n.paths[k]
		p.tape.Reset()
		n.summaries.ColRange(p.lo, p.hi).CopyFrom(p.Forward(&p.tape, n.latents))
	}
	n.resize(1)
	return n
}

func (n *networks) resize(rows int) {
	n.latents.Resize(rows, weights.CodeDim)
	n.summaries.Resize(rows, n.model.weights.SummaryDim())
}

// setCode keeps the networks to poses that a body can take, which are all they have seen.
func (n *networks) setCode(row int, code *Code) {
	latent := (*Vector)(n.latents.Row(row))
	*latent = n.model.latentOf(code)
	turns := latent.turns()
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		n.slopes[j] = geom.Identity3()
		if n.model.weights.Anchored {
			turns[j-1], n.slopes[j] = j.Ease(neutral[j].Add(turns[j-1]))
			turns[j-1] = turns[j-1].Sub(neutral[j])
		}
	}
}

// run returns the summary of each code.
func (n *networks) run() kernel.Matrix {
	parallel.Each(len(n.paths), n.forward)
	return n.summaries
}

// summarise is run for one code.
func (n *networks) summarise(code *Code) []float32 {
	n.setCode(0, code)
	return n.run().Row(0)
}

// gradient returns the gradient of a loss at the code last summarised, from that at its summary.
func (n *networks) gradient(dSummary kernel.Matrix) Code {
	var dLatent Vector
	for k := range n.paths {
		p := &n.paths[k]
		kernel.Axpy(1, p.Backward(&p.tape, dSummary.ColRange(p.lo, p.hi)).Row(0), dLatent[:])
	}
	dTurns := dLatent.turns()
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		dTurns[j-1] = n.slopes[j].Transpose().Apply(dTurns[j-1])
	}

	var dCode Vector
	for i := range dCode {
		dCode[i] = kernel.Dot(n.model.weights.Directions.Row(i), dLatent[:])
	}
	return dCode.Code()
}
