package pointnet

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/weights"
)

// Tolerance is how far from upright and facing +Z the network can read a trunk.
const Tolerance = 55 * geom.Degree

// Example is a cloud in the frame of its body's trunk, with the truth about it.
type Example struct {
	*Input
	Labels [Points]uint8 // each point's patch, or Clutter
	Traits weights.Traits
}

// Twin returns a network that shares the parameters' values and has gradients of
// its own, so that another goroutine can learn with it.
func (n *Network) Twin() *Network {
	twin := New(n.Atlas, n.embed.Bias.Value.Cols, len(n.blocks), nil)
	shared := n.Params()
	for i, param := range twin.Params() {
		param.Value, param.Grad = shared[i].Value, kernel.NewMatrix(param.Value.Rows, param.Value.Cols)
	}
	return twin
}

// Collect moves a twin's gradients into the network's own.
func (n *Network) Collect(twin *Network) {
	own := n.Params()
	for i, param := range twin.Params() {
		kernel.Axpy(1, param.Grad.Data, own[i].Grad.Data)
		param.Grad.Zero()
	}
}

// Learn adds to the parameters' gradients those of one example's loss, which it
// returns. The cloud is first turned by a map that may also mirror it. Unless
// that leaves it aligned, the network need only say so.
func (n *Network) Learn(t *nn.Tape, e *Example, turn geom.Mat3, aligned bool) (loss float32) {
	const alignedWeight, shapeWeight = 0.3, 0.1
	t.Learn = true
	r := n.Read(t, e.Input, turn)
	dSummary, dScores := t.Matrix(1, summaryDim), t.Matrix(Points, Patches+1)

	sign := float32(-1)
	if aligned {
		sign = 1
	}
	doubt := 1 / (1 + math.Exp(float64(sign*r.Aligned())))
	loss, dSummary.Data[alignedAt] = -alignedWeight*float32(math.Log(max(1-doubt, 1e-9))), -alignedWeight*sign*float32(doubt)

	if aligned {
		zoom := float64(turn.Y.Length())
		wanted := [summaryDim]float32{statureAt: 5 * float32(math.Log(zoom*float64(e.Traits[weights.Height]/e.Radius/typicalStature)))}
		for k, trait := range readTraits {
			wanted[traitsAt+k] = e.Traits[trait]
		}
		for k := statureAt; k < summaryDim; k++ {
			miss := r.summary[k] - wanted[k]
			loss, dSummary.Data[k] = loss+shapeWeight*miss*miss, 2*shapeWeight*miss
		}
		kernel.Axpy(1.0/Points, r.Chances.Data, dScores.Data)
		mirrored := turn.Det() < 0
		for i, label := range e.Labels {
			if mirrored && label != Clutter {
				label ^= 1
			}
			loss -= float32(math.Log(float64(r.Chances.Row(i)[label])+1e-6)) / Points
			dScores.Row(i)[label] -= 1.0 / Points
		}
	}

	dx := n.shape.Backward(t, dSummary)
	kernel.Axpy(1, n.pose.Backward(t, dScores).Data, dx.Data)
	for b := len(n.blocks) - 1; b >= 0; b-- {
		dx = n.blocks[b].backward(t, e.Input, dx)
	}
	n.embed.Backward(t, dx)
	return loss
}
