package linalg

import "maquette/internal/kernel"

// Bound asks that Least ≤ Normal·x ≤ Most.
type Bound struct {
	Normal      []float32
	Least, Most float32

	// Give makes the bound a spring: it is passed by Give² times its force.
	Give float32
	// Strength is the most force that it can exert.
	Strength float32
	// Force is the bound's Lagrange multiplier. [Shortest] starts from it, and updates it.
	Force float32
}

// Shortest writes to x the shortest vector within the bounds. Where they
// conflict, the weaker ones yield and the others still hold. It is Hildreth's
// method: coordinate ascent on the dual problem.
func Shortest(x []float32, bounds []Bound) {
	const maxSweeps, settled = 500, 1e-4
	clear(x)
	squares := make([]float32, len(bounds))
	for i, b := range bounds {
		squares[i] = kernel.Dot(b.Normal, b.Normal)
		kernel.Axpy(b.Force, b.Normal, x)
	}
	for range maxSweeps {
		var moved float32
		for i := range bounds {
			b := &bounds[i]
			if squares[i] == 0 {
				continue
			}
			released := kernel.Dot(b.Normal, x) - b.Force*squares[i]
			force := (min(max(released, b.Least), b.Most) - released) / (squares[i] + b.Give*b.Give)
			force = min(max(force, -b.Strength), b.Strength)
			if change := force - b.Force; change != 0 {
				kernel.Axpy(change, b.Normal, x)
				b.Force, moved = force, max(moved, change*change*squares[i])
			}
		}
		if moved < settled*settled {
			return
		}
	}
}
