package motion

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Node is a joint in a drawing of a source's skeleton.
type Node struct {
	Name   string
	Parent int     // an index, or -1 for a root
	X, Y   float32 // right and up from the middle of the drawing, whose longer side is 1
}

// Lacking lists the joints that retargeting needs, and that have no name.
func (m Mapping) Lacking() (joints []latent.Joint) {
	for j := range skeleton.JointCount {
		if m[j] == "" && needed(j) {
			joints = append(joints, j)
		}
	}
	return joints
}

// Outline draws the first frame from its broadest side, so that joints can be
// told apart whatever their names. It needs no mapping.
func (s *Source) Outline() []Node {
	var points []geom.Vec3
	for _, joint := range s.file.Pose(0) {
		points = append(points, joint.Translation)
	}
	up, deep := upward, forward
	if size := geom.Bounds(points).Size(); size.Z > 2*size.Y {
		up, deep = forward, upward.Scale(-1)
	}
	// The principal axis of the points, seen from above.
	var cos, sin float32
	centre := geom.Centroid(points)
	for _, p := range points {
		x, z := p.Sub(centre).X, p.Sub(centre).Dot(deep)
		cos, sin = cos+x*x-z*z, sin+2*x*z
	}
	sin, cos = geom.Sincos(geom.Atan2(sin, cos) / 2)
	across := leftward.Scale(cos).AddScaled(deep, sin)
	if l, r := s.guessed[skeleton.LeftUpperLeg], s.guessed[skeleton.RightUpperLeg]; l != none && r != none && points[l].Sub(points[r]).Dot(across) < 0 {
		across = across.Scale(-1) // to face the viewer
	}

	for i, p := range points {
		points[i] = geom.V(p.Dot(across), p.Dot(up), 0)
	}
	box := geom.Bounds(points)
	side := max(box.Size().X, box.Size().Y, 1e-9)
	nodes := make([]Node, len(points))
	for i, joint := range s.file.Joints {
		p := points[i].Sub(box.Centre())
		nodes[i] = Node{Name: joint.Name, Parent: joint.Parent, X: p.X / side, Y: p.Y / side}
	}
	return nodes
}
