package pointnet

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/kernel"
	"maquette/internal/nn"
)

// block adds to each point's features a function of them, of their difference
// from its neighbours' and of the whole cloud's.
type block struct {
	ring   int
	local  *nn.Linear
	global nn.Sequential
	out    nn.Sequential
}

func newBlock(ring, width int, rng *rand.Rand) block {
	last := nn.NewLinear(width, width, rng)
	kernel.Scale(0.3, last.Weight.Value.Data)
	return block{
		ring:   ring,
		local:  nn.NewLinear(2*width, width, rng),
		global: nn.Sequential{maxPool{}, nn.NewLinear(width, width, rng), nn.ReLU{}, nn.NewLinear(width, width, nil)},
		out:    nn.Sequential{nn.ReLU{}, last},
	}
}

func (b block) params() []*nn.Param {
	return slices.Concat(b.local.Params(), b.global.Params(), b.out.Params())
}

func (b block) forward(t *nn.Tape, in *Input, x kernel.Matrix) kernel.Matrix {
	both := t.Matrix(x.Rows, 2*x.Cols)
	for i := range x.Rows {
		own, contrast := both.Row(i)[:x.Cols], both.Row(i)[x.Cols:]
		copy(own, x.Row(i))
		kernel.Axpy(-2, own, contrast)
		for _, j := range in.points[i].rings[b.ring] {
			kernel.Axpy(2.0/ringSize, x.Row(int(j)), contrast)
		}
	}
	whole := b.global.Forward(t, x).Row(0)
	hidden := b.local.Forward(t, both)
	for i := range hidden.Rows {
		kernel.Axpy(1, whole, hidden.Row(i))
	}
	y := b.out.Forward(t, hidden)
	kernel.Axpy(1, x.Data, y.Data)
	return y
}

func (b block) backward(t *nn.Tape, in *Input, dy kernel.Matrix) kernel.Matrix {
	dHidden, dWhole := b.out.Backward(t, dy), t.Matrix(1, dy.Cols)
	for i := range dHidden.Rows {
		kernel.Axpy(1, dHidden.Row(i), dWhole.Data)
	}
	dBoth := b.local.Backward(t, dHidden)
	dx := b.global.Backward(t, dWhole)
	kernel.Axpy(1, dy.Data, dx.Data)
	for i := range dx.Rows {
		dOwn, dContrast := dBoth.Row(i)[:dx.Cols], dBoth.Row(i)[dx.Cols:]
		kernel.Axpy(1, dOwn, dx.Row(i))
		kernel.Axpy(-2, dContrast, dx.Row(i))
		for _, j := range in.points[i].rings[b.ring] {
			kernel.Axpy(2.0/ringSize, dContrast, dx.Row(int(j)))
		}
	}
	return dx
}

// maxPool is the layer that keeps the largest of each column.
type maxPool struct{}

func (maxPool) Params() []*nn.Param { return nil }

func (maxPool) Forward(t *nn.Tape, x kernel.Matrix) kernel.Matrix {
	y, winners := t.Matrix(1, x.Cols), t.Matrix(1, x.Cols)
	copy(y.Data, x.Row(0))
	for i := range x.Rows {
		for c, value := range x.Row(i) {
			if value > y.Data[c] {
				y.Data[c], winners.Data[c] = value, float32(i)
			}
		}
	}
	t.Push(winners)
	return y
}

func (maxPool) Backward(t *nn.Tape, dy kernel.Matrix) kernel.Matrix {
	dx := t.Matrix(Points, dy.Cols)
	for c, winner := range t.Pop().Data {
		dx.Row(int(winner))[c] = dy.Data[c]
	}
	return dx
}
