// Package pointnet is the network that gives a scan its first guess: the
// PointNet encoders of H4D (section 3.1), with residual blocks that pool over
// each point's neighbours as well as over the whole cloud.
//
// The pose encoder says which patch of the skin each point lies on, and the
// shape encoder reads traits. Neither speaks of codes, so both suit any body
// model that has the same vertices.
package pointnet

import (
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
)

const (
	// Points is how many points the network reads.
	Points = 320

	// Context is how many it needs to describe their surroundings.
	Context = 1500

	ringSize = 7
	features = 3 + 2*9
)

// Input is a cloud as the network reads it, centred and scaled to a radius of one.
type Input struct {
	// Chosen holds the index that each point had in the cloud, and Radius the cloud's.
	Chosen []int32
	Radius float32

	points [Points]point
}

type point struct {
	at      geom.Vec3
	patches [2]patch            // close by, and further out
	rings   [2][ringSize]uint16 // likewise
}

// patch is the shape of the surface around a point.
type patch struct {
	offset     geom.Vec3
	covariance geom.Mat3
}

// NewInput describes a cloud of evenly spread points, of which it reads the first [Context].
func NewInput(points []geom.Vec3) *Input {
	points = points[:min(len(points), Context)]
	in := &Input{Chosen: cloud.Farthest(points, Points), Radius: cloud.Radius(points)}
	centre, chosen := geom.Centroid(points), make([]geom.Vec3, Points)
	for i, index := range in.Chosen {
		chosen[i] = points[index]
	}
	dense, sparse := cloud.NewTree(cloud.Cloud{Points: points}), cloud.NewTree(cloud.Cloud{Points: chosen})
	for i, p := range chosen {
		var near [14]int32
		var far [4*ringSize + 1]int32
		dense.Neighbours(p, near[:])
		sparse.Neighbours(p, far[:])
		in.points[i].at = p.Sub(centre).Scale(1 / in.Radius)
		in.points[i].patches = [2]patch{describe(p, points, near[:], 10/in.Radius), describe(p, chosen, far[:16], 5/in.Radius)}
		for k := range ringSize {
			in.points[i].rings[0][k], in.points[i].rings[1][k] = uint16(far[k+1]), uint16(far[4*k+4])
		}
	}
	return in
}

func describe(p geom.Vec3, points []geom.Vec3, neighbours []int32, zoom float32) patch {
	around := make([]geom.Vec3, len(neighbours))
	for k, j := range neighbours {
		around[k] = points[j].Sub(p).Scale(zoom)
	}
	offset, covariance := cloud.Spread(around)
	return patch{offset.Scale(1.5), covariance.Scale(1.5)}
}

// write fills x with each point's features after a linear map of the cloud.
func (in *Input) write(x kernel.Matrix, turn geom.Mat3) {
	back := turn.Transpose()
	for i := range in.points {
		p, row := &in.points[i], geom.Vectors(x.Row(i))
		row[0] = turn.Apply(p.at).Scale(1.5)
		for k, patch := range p.patches {
			c := turn.Mul(patch.covariance).Mul(back)
			row[1+3*k], row[2+3*k], row[3+3*k] = turn.Apply(patch.offset), geom.V(c.X.X, c.Y.Y, c.Z.Z), geom.V(c.X.Y, c.Y.Z, c.Z.X).Scale(2)
		}
	}
}
