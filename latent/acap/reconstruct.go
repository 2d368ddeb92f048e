package acap

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/parallel"
	"maquette/internal/sparse"
)

// Reconstructor finds the mesh that fits a deformation at every vertex best.
// It allocates nothing once made. One goroutine may use it at a time.
type Reconstructor struct {
	reference *Reference
	solver    *sparse.Solver

	// The arguments of the call in progress, and its parallel loops, bound once.
	transforms      []geom.Mat3
	vectors         []geom.Vec3
	gather, scatter func(lo, hi int)
}

// NewReconstructor returns a reconstructor for meshes with the reference's connectivity.
func (r *Reference) NewReconstructor() *Reconstructor {
	c := &Reconstructor{reference: r, solver: r.Laplacian.NewSolver()}
	c.gather, c.scatter = c.rightHandSide, c.rightHandSideGradient
	return c
}

// Reconstruct solves Eq. 6 for the positions, up to a translation.
func (c *Reconstructor) Reconstruct(positions []geom.Vec3, transforms []geom.Mat3) {
	c.RightHandSide(positions, transforms)
	c.solver.Solve(positions)
}

// RightHandSide is the first half of Reconstruct, for a caller that solves many at once.
func (c *Reconstructor) RightHandSide(b []geom.Vec3, transforms []geom.Mat3) {
	if n := len(c.reference.Starts) - 1; len(b) != n || len(transforms) != n {
		panic("acap: not one transform and one vector for each vertex")
	}
	c.vectors, c.transforms = b, transforms
	parallel.For(len(b), c.gather)
}

// Gradient turns the gradient of a loss at the positions, which it overwrites,
// into that at the transforms. The matrix is symmetric, so the same solve serves.
func (c *Reconstructor) Gradient(dTransforms []geom.Mat3, dPositions []geom.Vec3) {
	c.solver.Solve(dPositions)
	c.vectors, c.transforms = dPositions, dTransforms
	parallel.For(len(dPositions), c.scatter)
}

func (c *Reconstructor) rightHandSide(lo, hi int) {
	if kernel.HasAVX2() {
		rightHandSideAVX2(c.vectors[lo:hi], lo, c.transforms, c.reference.Starts, c.reference.Spokes)
	} else {
		c.rightHandSidePortable(lo, hi)
	}
}

// rightHandSidePortable sums (T_i + T_j) c_ij (q_i - q_j) / 2 around each vertex.
func (c *Reconstructor) rightHandSidePortable(lo, hi int) {
	transforms := c.transforms
	for i := lo; i < hi; i++ {
		var sum, edges geom.Vec3
		for _, s := range c.reference.Ring(i) {
			t := &transforms[s.Neighbour]
			sum = sum.Add(t.X.Scale(s.Edge.X).AddScaled(t.Y, s.Edge.Y).AddScaled(t.Z, s.Edge.Z))
			edges = edges.Add(s.Edge)
		}
		c.vectors[i] = sum.Add(transforms[i].Apply(edges))
	}
}

func (c *Reconstructor) rightHandSideGradient(lo, hi int) {
	vectors := c.vectors
	for i := lo; i < hi; i++ {
		var x, y, z geom.Vec3
		for _, s := range c.reference.Ring(i) {
			pull := vectors[i].Sub(vectors[s.Neighbour])
			x, y, z = x.AddScaled(pull, s.Edge.X), y.AddScaled(pull, s.Edge.Y), z.AddScaled(pull, s.Edge.Z)
		}
		c.transforms[i] = geom.Mat3{X: x, Y: y, Z: z}
	}
}
