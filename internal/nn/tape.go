package nn

import "maquette/internal/kernel"

// Tape is the memory of one pass: an arena of matrices, and a stack of the
// activations that Backward will need. The zero value is ready for use.
type Tape struct {
	// Learn makes Backward add to Param.Grad. Without it, Backward gives input
	// gradients only and writes nothing to the network.
	Learn bool

	arena []kernel.Matrix
	used  int
	saved []kernel.Matrix
}

// Reset recycles every matrix that the tape has handed out. A pass that repeats
// an earlier one then allocates nothing.
func (t *Tape) Reset() {
	t.used = 0
	t.saved = t.saved[:0]
}

// Matrix returns a contiguous matrix of zeros that lasts until Reset.
func (t *Tape) Matrix(rows, cols int) kernel.Matrix {
	m := t.uncleared(rows, cols)
	clear(m.Data)
	return m
}

// uncleared is Matrix for a caller that writes every element.
func (t *Tape) uncleared(rows, cols int) kernel.Matrix {
	if t.used == len(t.arena) {
		t.arena = append(t.arena, kernel.Matrix{})
	}
	m := &t.arena[t.used]
	t.used++
	m.Resize(rows, cols)
	return *m
}

// Push saves m, by reference, for a layer's Backward.
func (t *Tape) Push(m kernel.Matrix) { t.saved = append(t.saved, m) }

// Pop removes and returns the matrix saved last.
func (t *Tape) Pop() kernel.Matrix {
	last := len(t.saved) - 1
	if last < 0 {
		panic("nn: Backward without a matching Forward")
	}
	m := t.saved[last]
	t.saved = t.saved[:last]
	return m
}
