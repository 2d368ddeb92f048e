package neural

import (
	"math/rand/v2"

	"maquette/internal/kernel"
	"maquette/internal/nn"
)

// reader returns a linear layer that reads data.
func reader(in, out int, rng *rand.Rand) *nn.Linear {
	layer := nn.NewLinear(in, out, rng)
	layer.First = true
	return layer
}

// quiet returns a linear layer that starts small, as one that adds to a sum should.
func quiet(in, out int, rng *rand.Rand) *nn.Linear {
	layer := nn.NewLinear(in, out, rng)
	kernel.Scale(0.3, layer.Weight.Value.Data)
	return layer
}

// newMixer returns a layer that works on a row for each part: first across the
// parts, then within each (Tolstikhin et al., "MLP-Mixer", 2021).
func newMixer(width int, rng *rand.Rand) nn.Sequential {
	return nn.Sequential{
		nn.Residual(nn.Transpose{}, nn.NewLinear(parts, width, rng), nn.SiLU{}, quiet(width, parts, rng), nn.Transpose{}),
		nn.Residual(nn.NewLinear(width, 2*width, rng), nn.SiLU{}, quiet(2*width, width, rng)),
	}
}

// sum returns the sum of contiguous matrices, in the tape's memory.
func sum(t *nn.Tape, terms ...kernel.Matrix) kernel.Matrix {
	total := t.Matrix(terms[0].Rows, terms[0].Cols)
	for _, term := range terms {
		accumulate(total, term)
	}
	return total
}

// accumulate adds a contiguous matrix to the first rows of another.
func accumulate(total, term kernel.Matrix) { kernel.Axpy(1, term.Data, total.Data[:len(term.Data)]) }
