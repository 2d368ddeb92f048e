package track

import (
	"cmp"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

var upward = geom.V(0, 1, 0)

// A posture is joint angles, and in the hips' place the turn of the whole body from the head's heading.
type posture skeleton.Angles

const postureDim = 3 * int(skeleton.JointCount)

func (p *posture) floats() []float32 { return geom.Floats(p[:]) }

func postureOf(floats []float32) *posture { return (*posture)(geom.Vectors(floats)) }

// newPosture returns the posture of a body whose hips have a rotation in the world.
func newPosture(hips geom.Quat, angles *skeleton.Angles) posture {
	head := hips
	for j := skeleton.Spine; j <= skeleton.Head; j++ {
		head = head.Mul(j.Rotation(angles[j]))
	}
	p := posture(*angles)
	p[skeleton.Hips] = skeleton.Hips.Angles(headingOf(head).Inverse().Mul(hips))
	return p
}

// headingOf returns a head's turn about the vertical. It goes mostly by the line
// of the ears, which, unlike the gaze, stays level when somebody bends right over.
func headingOf(head geom.Quat) geom.Quat {
	const ears = 3
	axes := head.Mat3()
	ahead := axes.Z.AddScaled(axes.X.Cross(upward), ears)
	return geom.AxisAngle(upward, geom.Atan2(ahead.X, ahead.Z))
}

// clamped returns the posture with every joint moved into its range.
func (p *posture) clamped() posture {
	clamped := posture((*skeleton.Angles)(p).Clamped())
	clamped[skeleton.Hips] = p[skeleton.Hips]
	return clamped
}

// A figure is the skeleton of one body.
type figure struct {
	offsets skeleton.Bones
	feelers []feeler
	feet    [2][]feeler // those of each foot again
	stature float32     // the height of the head's joint when standing
	ankle   float32     // and that of the ankles
}

// A feeler is a ball on a bone that may touch the floor.
type feeler struct {
	joint  skeleton.Joint
	offset geom.Vec3
	radius float32
}

// soles lists the ways in which the skin of a foot, and then of its toes, is furthest out where it meets a floor.
var soles = [2][]geom.Vec3{{{Y: -1, Z: -0.3}, {X: 0.3, Y: -1, Z: 0.1}, {X: -0.3, Y: -1, Z: 0.1}}, {{Y: -1, Z: 0.7}}}

// flesh returns how much of the stature lies around a joint that is not a foot's.
func flesh(j skeleton.Joint) float32 {
	if j <= skeleton.UpperChest || j.On(skeleton.Left) == skeleton.LeftUpperLeg {
		return 0.06
	}
	return 0.03
}

func newFigure(model *latent.Model, decoder *latent.Decoder, person latent.Avatar) *figure {
	angles, body := model.Angles(latent.Pose{}), decoder.Decode(latent.Avatar{}.WithShapeOf(person))
	rotations := angles.Rotations()
	from := func(j skeleton.Joint, p geom.Vec3) geom.Vec3 {
		return rotations[j].Inverse().Apply(p.Sub(body.Joints[j]))
	}
	var skins [skeleton.JointCount][]geom.Vec3
	for v, in := range model.Weights().Rig {
		if j := in.Carrier(); j.On(skeleton.Left) >= skeleton.LeftFoot {
			skins[j] = append(skins[j], from(j, body.Positions[v]))
		}
	}
	g := &figure{offsets: skeleton.BonesOf(&body.Joints, &rotations), stature: body.Joints[skeleton.Head].Y, ankle: body.Joints[skeleton.LeftFoot].Y}
	for j := range skeleton.JointCount {
		if len(skins[j]) == 0 {
			g.feelers = append(g.feelers, feeler{joint: j, radius: flesh(j) * g.stature})
			continue
		}
		for _, way := range soles[j.On(skeleton.Left)-skeleton.LeftFoot] {
			furthest := slices.MaxFunc(skins[j], func(a, b geom.Vec3) int { return cmp.Compare(a.Dot(way), b.Dot(way)) })
			f := feeler{joint: j, offset: furthest}
			g.feelers, g.feet[j.Side()] = append(g.feelers, f), append(g.feet[j.Side()], f)
		}
	}
	return g
}

// A stance is a figure in a posture, with the head's joint at the origin.
type stance struct {
	rotations skeleton.Rotations
	joints    skeleton.Positions
}

func (g *figure) stance(p *posture) (s stance) {
	s.rotations[skeleton.Hips] = skeleton.Hips.Rotation(p[skeleton.Hips])
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		s.rotations[j] = s.rotations[j.Parent()].Mul(j.Rotation(p[j]))
	}
	s.joints = g.offsets.Pose(&s.rotations, geom.Vec3{})
	head := s.joints[skeleton.Head]
	for j := range s.joints {
		s.joints[j] = s.joints[j].Sub(head)
	}
	return s
}

// pelvis returns the point between the hip joints.
func (s *stance) pelvis() geom.Vec3 {
	return s.joints[skeleton.LeftUpperLeg].Lerp(s.joints[skeleton.RightUpperLeg], 0.5)
}

// depth returns how far a feeler reaches below the head's joint.
func (s *stance) depth(f feeler) float32 {
	return f.radius - s.joints[f.joint].Y - s.rotations[f.joint].Apply(f.offset).Y
}

// deepest returns the lowest of some feelers, and its depth.
func (s *stance) deepest(feelers []feeler) (lowest feeler, depth float32) {
	for i, f := range feelers {
		if d := s.depth(f); i == 0 || d > depth {
			lowest, depth = f, d
		}
	}
	return lowest, depth
}

// resting returns the height of the head's joint when a stance rests on the floor.
func (g *figure) resting(s *stance) float32 {
	_, depth := s.deepest(g.feelers)
	return depth
}

// A load is the gradient of a cost with respect to a stance: to the position of
// each joint, and to a small turn of each bone about the stance's axes.
type load struct{ forces, torques skeleton.Positions }

// backward returns the gradient with respect to the posture that made the stance.
func (s *stance) backward(p *posture, l load) (gradient posture) {
	var total geom.Vec3
	for j, force := range l.forces {
		total = total.Add(force)
		l.torques[j] = l.torques[j].Add(s.joints[j].Cross(force))
	}
	// Every joint counts from the head, which so bears the opposite of all their forces.
	l.forces[skeleton.Head] = l.forces[skeleton.Head].Sub(total)
	for j := skeleton.JointCount - 1; j >= skeleton.Hips; j-- {
		torque, axis := l.torques[j].Sub(s.joints[j].Cross(l.forces[j])), j.Axis()
		twist := torque.Dot(s.rotations[j].Apply(axis))
		if j != skeleton.Hips {
			parent := j.Parent()
			torque = s.rotations[parent].Inverse().Apply(torque)
			l.forces[parent], l.torques[parent] = l.forces[parent].Add(l.forces[j]), l.torques[parent].Add(l.torques[j])
		}
		swing := geom.Spin(axis.Scale(p[j].Dot(axis)).Sub(p[j]), torque)
		gradient[j] = swing.AddScaled(axis, twist-swing.Dot(axis))
	}
	return gradient
}

// turnFrom returns the rotation vector that takes b to a. It is the gradient of half its own square.
func turnFrom(a, b geom.Quat) geom.Vec3 { return a.Mul(b.Inverse()).Near(geom.NoRotation()).Log() }

// bone returns the motion from a bone's frame to the stance's.
func (s *stance) bone(j skeleton.Joint) geom.Rigid {
	return geom.Rigid{Rotation: s.rotations[j], Translation: s.joints[j]}
}

// angles returns the posture without the turn of the whole body.
func (p *posture) angles() skeleton.Angles {
	angles := skeleton.Angles(*p)
	angles[skeleton.Hips] = geom.Vec3{}
	return angles
}
