package fit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// Frame says how a scan's file is to be read. In a hint, a zero field is left to be guessed.
type Frame struct {
	Unit       Unit
	Up, Facing Axis
}

// Check returns an error if no scan can have the frame.
func (f Frame) Check() error {
	if f.Unit < 0 || f.Unit > NoUnit || min(f.Up, f.Facing) < 0 || max(f.Up, f.Facing) > MinusZ {
		return errors.New("the frame has an unknown unit or axis")
	}
	if f.Up.vector().Dot(f.Facing.vector()) != 0 {
		return fmt.Errorf("a body cannot face %v while %v is up", f.Facing, f.Up)
	}
	return nil
}

// allows reports whether a trunk may be turned so in the frame. It may bow or lie, but not stand on its head.
func (f Frame) allows(trunk geom.Quat) bool {
	axes := trunk.Mat3()
	return axes.Y.Dot(f.Up.vector()) > -0.5 && axes.Z.Dot(f.Facing.vector()) > -0.2
}

// Unit is the length that 1 stands for in a file.
type Unit int

// The units. A scan with NoUnit is taken to be of average height.
const (
	Metres Unit = iota + 1
	Decimetres
	Centimetres
	Millimetres
	Inches
	NoUnit
)

var (
	unitNames   = []string{"auto", "m", "dm", "cm", "mm", "in", "none"}
	unitLengths = [NoUnit]float32{Metres: 1, Decimetres: 0.1, Centimetres: 0.01, Millimetres: 0.001, Inches: 0.0254}
)

func (u Unit) String() string { return unitNames[u] }

// Set undoes String.
func (u *Unit) Set(name string) error {
	index := slices.Index(unitNames, strings.ToLower(name))
	if index < 0 {
		return fmt.Errorf("choose one of %s", strings.Join(unitNames, ", "))
	}
	*u = Unit(index)
	return nil
}

// The heights, in metres, at which a body is taken for an adult.
const shortest, tallest = 1.33, 2.2

// plausibleUnit returns the unit in which a stature is an adult's.
func plausibleUnit(stature float32) Unit {
	for u := Metres; u < NoUnit; u++ {
		if height := stature * unitLengths[u]; height > shortest && height < tallest {
			return u
		}
	}
	return NoUnit
}

// normalised reports whether points exactly fill the cube or the ball from -1
// to 1. Read as metres, they would pass for a very tall person.
func normalised(points []geom.Vec3) bool {
	const exactly = 2e-4
	var radius float32
	for _, p := range points {
		radius = max(radius, p.Length())
	}
	box := geom.Bounds(points)
	size := box.Size()
	return geom.Abs(radius-1) < exactly || geom.Abs(max(size.X, size.Y, size.Z)-2) < exactly && box.Min.Add(box.Max).Length() < 0.01
}

// Axis is a direction along one of a file's axes.
type Axis int

// The axes.
const (
	PlusX Axis = iota + 1
	MinusX
	PlusY
	MinusY
	PlusZ
	MinusZ
)

var axisNames = []string{"auto", "+x", "-x", "+y", "-y", "+z", "-z"}

func (a Axis) String() string { return axisNames[a] }

// Set undoes String. The plus may be left out.
func (a *Axis) Set(name string) error {
	name = strings.ToLower(name)
	index := max(slices.Index(axisNames, name), slices.Index(axisNames, "+"+name))
	if index < 0 {
		return errors.New("choose one of x, y, z, -x, -y, -z, auto")
	}
	*a = Axis(index)
	return nil
}

func (a Axis) vector() geom.Vec3 {
	return [...]geom.Vec3{{}, {X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}}[a]
}

func nearestAxis(direction geom.Vec3) Axis {
	best := PlusX
	for a := MinusX; a <= MinusZ; a++ {
		if a.vector().Dot(direction) > best.vector().Dot(direction) {
			best = a
		}
	}
	return best
}

// snapped returns the axis within some angle of a unit direction, or else that direction.
func snapped(direction geom.Vec3, angle float32) geom.Vec3 {
	if axis := nearestAxis(direction).vector(); geom.Between(axis, direction).Angle() < angle {
		return axis
	}
	return direction
}

// standing returns the rotation that takes +Y to up, and +Z as near to facing as it then can.
func standing(up, facing geom.Vec3) geom.Quat {
	left := up.Cross(facing).Unit()
	if left == (geom.Vec3{}) {
		return geom.Between(geom.Vec3{Y: 1}, up)
	}
	return geom.Mat3{X: left, Y: up, Z: left.Cross(up)}.Quat()
}

// bearings returns which way is up and which way a body faces, from the hint,
// the floor's normal if there was one, or the body itself. A file's axes are
// preferred, as most scans are level and few people stand quite straight.
func (s *stance) bearings(hint Frame, floor geom.Vec3) (up, facing geom.Vec3) {
	hips := s.motion.Rotation.Mat3()
	feet := s.centres[skeleton.LeftFoot].Lerp(s.centres[skeleton.RightFoot], 0.5)
	switch up = s.centres[skeleton.Neck].Sub(feet).Unit().AddScaled(hips.Y, 0.5).Unit(); {
	case hint.Up != 0:
		up = hint.Up.vector()
	case floor.Dot(up) > 0.3:
		up = snapped(floor, 2*geom.Degree)
	case s.centres[skeleton.Neck].Distance(feet) > 0.78*s.motion.Scale*s.height(&s.shape):
		up = snapped(up, 12*geom.Degree)
	default:
		up = snapped(up, 35*geom.Degree)
	}
	if hint.Facing != 0 {
		return up, hint.Facing.vector()
	}
	return up, snapped(hips.X.Cross(up).Unit(), 15*geom.Degree)
}
