package fit

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
)

// freedomSet lists, in order, the freedoms that a step may change.
type freedomSet []int

func (f freedomSet) with(from, to int) freedomSet {
	for n := from; n < to; n++ {
		f = append(f, n)
	}
	return f
}

// wholeBody frees the first few numbers of the shape, the pose and the placement, and perhaps the size.
func wholeBody(shapes int, sized bool) freedomSet {
	f := freedomSet{}.with(0, shapes).with(anglesAt, sizeAt)
	if sized {
		f = append(f, sizeAt)
	}
	return f
}

// springs pulls a puppet's vertices, and finds the Gauss-Newton step that balances them.
type springs struct {
	stance
	free   freedomSet
	shapes int
	rows   []float32 // for each spring its slopes, then its stretch
}

// begin poses the puppet, with no springs on it.
func (s *springs) begin(at posture, free freedomSet) {
	s.free, s.rows, s.shapes = free, s.rows[:0], 0
	for s.shapes < len(free) && free[s.shapes] < anglesAt {
		s.shapes++
	}
	s.pose(at, s.shapes)
}

// pull asks vertex v, which is at p, to move some distance along a unit direction.
func (s *springs) pull(v int32, p, direction geom.Vec3, distance, stiffness float32) {
	var row change
	root := geom.Sqrt(stiffness)
	s.slope(&row, v, p, direction.Scale(root), s.shapes > 0)
	for _, n := range s.free {
		s.rows = append(s.rows, row[n])
	}
	s.rows = append(s.rows, distance*root)
}

// tie asks vertex v, which is at p, to move to a point.
func (s *springs) tie(v int32, p, to geom.Vec3, stiffness float32) {
	for _, axis := range [...]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}} {
		s.pull(v, p, axis, to.Sub(p).Dot(axis), stiffness)
	}
}

// damping holds the cost of a unit step in each freedom, which keeps steps within reach of their slopes.
var damping = func() (d change) {
	for n := range d {
		switch {
		case n < anglesAt:
			d[n] = 1
		case n < travelAt:
			d[n] = 12
		default:
			d[n] = 200
		}
	}
	return d
}()

// release returns the posture after one step under the springs, the prior and the joints' limits.
func (s *springs) release() posture {
	const limitStiffness, sizeStiffness, longestTurn = 2000, 100, 0.6
	size := len(s.free)
	rows := kernel.MatrixOf(len(s.rows)/(size+1), size+1, s.rows)
	products := kernel.NewMatrix(size+1, size+1)
	if rows.Rows > 0 {
		products = linalg.Product(kernel.Transposed, kernel.Plain, rows, rows)
	}

	force, diagonal := s.priorForce(), damping
	for n := range anglesAt {
		diagonal[n]++
	}
	force[sizeAt] = -sizeStiffness * float32(math.Log(float64(s.motion.Scale)))
	diagonal[sizeAt] += sizeStiffness
	clamped := s.angles.Clamped()
	for n, angle := range freedoms(&s.angles) {
		if excess := angle - freedoms(&clamped)[n]; geom.Abs(excess) > 1e-4 {
			force[anglesAt+n] -= limitStiffness * excess
			diagonal[anglesAt+n] += limitStiffness
		}
	}

	h, b := mat.NewSymDense(size, nil), mat.NewVecDense(size, nil)
	for i, n := range s.free {
		row := products.Row(i)
		row[i] += diagonal[n]
		for k := i; k < size; k++ {
			if m := s.free[k]; n >= anglesAt && m < swivelAt {
				row[k] += s.stiffness.Row(n - anglesAt)[m-anglesAt]
			}
			h.SetSym(i, k, float64(row[k]))
		}
		b.SetVec(i, float64(row[size]+force[n]))
	}
	var factor mat.Cholesky
	if !factor.Factorize(h) || factor.SolveVecTo(b, b) != nil {
		return s.posture
	}
	var step change
	longest := float32(longestTurn)
	for i, n := range s.free {
		if step[n] = float32(b.AtVec(i)); n >= anglesAt {
			longest = max(longest, geom.Abs(step[n]))
		}
	}
	kernel.Scale(longestTurn/longest, step[:])
	next := s.after(&step)
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		next.angles[j], _ = j.Ease(next.angles[j])
	}
	return next
}

// priorForce returns minus half the gradient of |code|².
func (s *stance) priorForce() (force change) {
	kernel.Axpy(-1, s.shape[:], force[:anglesAt])
	bend := s.bend()
	for n := range bend {
		force[anglesAt+n] = -kernel.Dot(s.stiffness.Row(n), bend[:])
	}
	return force
}

// oddness returns |code|².
func (s *stance) oddness() float32 {
	force, bend := s.priorForce(), s.bend()
	return kernel.Dot(s.shape[:], s.shape[:]) - kernel.Dot(force[anglesAt:swivelAt], bend[:])
}

func (s *stance) bend() [weights.AngleDim]float32 {
	bend := [weights.AngleDim]float32(freedoms(&s.angles))
	kernel.Axpy(-1, freedoms(&s.upright), bend[:])
	return bend
}
