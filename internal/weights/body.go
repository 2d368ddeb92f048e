// Package weights holds the tables and networks of a trained body model, and
// reads and writes their file. Training fills them; the decoders read them.
package weights

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/internal/sparse"
)

// The sizes of the codes and of the features that the networks see.
const (
	ShapeDim = 50
	PoseDim  = 72
	CodeDim  = ShapeDim + PoseDim

	// AngleDim of the pose's degrees of freedom are the angles of the joints
	// below the hips. The rest say how far flesh has slid around the bones.
	AngleDim = 3 * (int(skeleton.JointCount) - 1)

	FeatureSize = 9
	CoarseDim   = PartCount * FeatureSize
)

// Body is a trained body model.
type Body struct {
	// Skin is the reference mesh: the average body in the neutral pose, its hips at the origin.
	Skin  *mesh.Mesh
	Order sparse.Ordering

	PartOf    []int32      // the part of each vertex
	Rig       []Influences // the bones that move each vertex, as skeleton.Landmark
	Landmarks Regressor

	// Skinning is W of Eq. 9: the parts whose features each vertex blends.
	Skinning []Influences

	// Bases span what the blend misses. Importance is the weight that each
	// vertex had in finding them.
	Rank       int
	Bases      [PartCount]Basis
	Importance []float32

	Networks
	Axes
}

// SummaryDim returns how many numbers the networks use for a body: the coarse
// features, then Rank coefficients for each part.
func (b *Body) SummaryDim() int { return CoarseDim + PartCount*b.Rank }

// Influences is a convex combination of up to four things, largest first.
// Unused places have index and weight zero.
type Influences struct {
	Indices [4]int32
	Weights [4]float32
}

// Carrier returns the joint that a vertex mostly moves with, if its influences are bones.
func (in Influences) Carrier() skeleton.Joint { return skeleton.Landmark(in.Indices[0]).Carrier() }

// Basis holds typical differences on one part and a margin around it, where it
// fades out as its neighbours fade in.
type Basis struct {
	Vertices []int32       // ascending
	Rows     []kernel.Half // Rank rows, each a feature for every vertex
}

// Regressor finds each skeleton.Landmark as an affine combination of vertices.
type Regressor struct {
	// Landmark l has the entries from Starts[l] up to Starts[l+1].
	Starts   []int32
	Vertices []int32
	Weights  []float32
}

// Joints returns the joints of a mesh.
func (r *Regressor) Joints(positions []geom.Vec3) (joints skeleton.Positions) {
	for j := range joints {
		joints[j] = r.Find(skeleton.Landmark(j), positions)
	}
	return joints
}

// Find returns one landmark of a mesh.
func (r *Regressor) Find(l skeleton.Landmark, positions []geom.Vec3) geom.Vec3 {
	var p geom.Vec3
	for e := r.Starts[l]; e < r.Starts[l+1]; e++ {
		p = p.AddScaled(positions[r.Vertices[e]], r.Weights[e])
	}
	return p
}

// Spread adds the gradient at a landmark to the gradients at its vertices.
func (r *Regressor) Spread(l skeleton.Landmark, gradient geom.Vec3, dPositions []geom.Vec3) {
	for e := r.Starts[l]; e < r.Starts[l+1]; e++ {
		dPositions[r.Vertices[e]] = dPositions[r.Vertices[e]].AddScaled(gradient, r.Weights[e])
	}
}

// Axes turn the codes that users see into the networks' latent vector:
//
//	latent = Origin + code · Directions
//
// The shape and pose blocks do not mix, and the pose has its origin at zero.
type Axes struct {
	Origin     []float32
	Directions kernel.Matrix
}

// NoAxes returns the axes under which a code is the latent vector itself.
func NoAxes() Axes { return Axes{make([]float32, CodeDim), linalg.Identity(CodeDim)} }
