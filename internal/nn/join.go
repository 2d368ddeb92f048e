package nn

import "maquette/internal/kernel"

// Copy returns a contiguous copy of m, in the tape's memory.
func (t *Tape) Copy(m kernel.Matrix) kernel.Matrix {
	c := t.uncleared(m.Rows, m.Cols)
	c.CopyFrom(m)
	return c
}

// Join returns the columns of a and then those of b, in the tape's memory.
func (t *Tape) Join(a, b kernel.Matrix) kernel.Matrix {
	joined := t.uncleared(a.Rows, a.Cols+b.Cols)
	joined.ColRange(0, a.Cols).CopyFrom(a)
	joined.ColRange(a.Cols, joined.Cols).CopyFrom(b)
	return joined
}
