package latent

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/weights"
)

// The lengths of the two codes.
const (
	ShapeDim = weights.ShapeDim
	PoseDim  = weights.PoseDim
)

type (
	// Vec3 is a point or a direction.
	Vec3 = geom.Vec3
	// Quat is a rotation.
	Quat = geom.Quat
	// Rigid is a rotation followed by a translation.
	Rigid = geom.Rigid
)

// Shape says who a body is. Zero is the average adult. One unit is one standard
// deviation, and earlier numbers move the mesh more than later ones.
type Shape [ShapeDim]float32

// Pose says how a body is held, scaled and ordered like a [Shape]. Zero is the
// neutral A-pose. Every value decodes to a pose within the joints' limits.
type Pose [PoseDim]float32

// Code is all that the model needs to make a body.
type Code struct {
	Shape Shape
	Pose  Pose
}

// Vector is a code as one list, the shape first.
type Vector [ShapeDim + PoseDim]float32

// Vector returns the code as one list.
func (c *Code) Vector() Vector {
	var v Vector
	copy(v[:], c.Shape[:])
	copy(v[ShapeDim:], c.Pose[:])
	return v
}

// Code undoes [Code.Vector].
func (v *Vector) Code() Code { return Code{Shape(v[:ShapeDim]), Pose(v[ShapeDim:])} }

// Placement puts a body into the world. The zero value stands it on the floor at the origin.
type Placement struct {
	// Rotation turns the body about its hips. The zero value is no rotation.
	Rotation Quat

	// Position holds the x and z of the hips, and the y of the body's lowest
	// point. So a body stays on the floor whatever happens to its shape or pose.
	Position Vec3
}

// PlacementOf returns the placement that moves a skin from [Decoder.Skin] as motion does.
func PlacementOf(motion Rigid, skin []Vec3) Placement {
	position := motion.Translation
	position.Y += lowest(skin, motion.Rotation)
	return Placement{motion.Rotation, position}
}

// Motion undoes [PlacementOf].
func (p Placement) Motion(skin []Vec3) Rigid {
	motion := Rigid{Rotation: p.Rotation.Unit(), Translation: p.Position}
	motion.Translation.Y -= lowest(skin, motion.Rotation)
	return motion
}

// lowest returns the least y of points after a rotation.
func lowest(points []Vec3, rotation Quat) float32 {
	up := rotation.Inverse().Apply(Vec3{Y: 1})
	least := up.Dot(points[0])
	for _, p := range points {
		if y := up.Dot(p); y < least {
			least = y
		}
	}
	return least
}

// Avatar is the whole state of one body. The zero value is the average adult,
// standing at the origin in the neutral pose, with relaxed hands.
type Avatar struct {
	Code
	Placement Placement
	Fingers   Fingers
	Detail    Detail
	Look      Look
}

// Finite reports whether all of the avatar's own numbers are.
func (a *Avatar) Finite() bool {
	code, rotation := a.Vector(), a.Placement.Rotation
	return !slices.ContainsFunc(code[:], func(x float32) bool { return !geom.Finite(x) }) &&
		geom.Finite(rotation.Dot(rotation)+a.Detail.Strength) && a.Placement.Position.Finite() &&
		!slices.ContainsFunc(a.Fingers[:], func(h Hand) bool { return !geom.Finite(h.Curl + h.Point + h.Modelled) })
}

// WithShapeOf returns another person in the avatar's pose: their shape, surface detail and look.
func (a Avatar) WithShapeOf(person Avatar) Avatar {
	a.Shape, a.Detail, a.Look = person.Shape, person.Detail, person.Look
	return a
}
