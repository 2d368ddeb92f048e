package prior

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

const (
	// nearFloor is how high a foot may be and still be meant to touch. A capture
	// on another person's legs is out by a few centimetres.
	nearFloor = 0.08
	// nearlyFlat is the pitch up to which a foot on the floor is laid flat.
	nearlyFlat = 20 * geom.Degree
	// maxOverhang is how far the centre of mass may be from above the feet. A
	// stride passes; sitting or hanging on something that is not there does not.
	maxOverhang = 0.10
	// contactGap is the height under which a foot counts as touching.
	contactGap = 0.002
)

// footing says which feet carry a body.
type footing [2]bool

var bothFeet = footing{true, true}

// plant changes the legs of p slightly, so that each foot that is near the
// floor rests on it. It reports whether the figure then stands.
func (f *figure) plant(p *posture) (feet footing, stands bool) {
	const rounds, maxStep = 12, 0.06
	s := f.pose(p)
	feet = footing{s.gap() < nearFloor, s.gap() > -nearFloor}
	for range rounds {
		for _, side := range skeleton.Sides {
			if feet[side] {
				levelFoot(p, &s.rotations, side)
			}
		}
		s = f.pose(p)
		if feet != bothFeet || geom.Abs(s.gap()) < contactGap {
			return feet, s.supportedBy(feet)
		}
		// The smallest change of the hips and knees that closes the gap, to first order.
		slopes, squares := s.gapSlopes(p)
		step := geom.Clamp(-s.gap()/squares, -maxStep/geom.Sqrt(squares), maxStep/geom.Sqrt(squares))
		for j := range skeleton.JointCount {
			p.angles[j] = j.Clamp(p.angles[j].AddScaled(slopes.angles[j], step))
		}
		p.tilt = p.tilt.AddScaled(slopes.tilt, step)
		s.rotations = p.rotations()
	}
	return feet, false
}

// levelFoot takes the roll out of a foot. One that is nearly flat is laid flat,
// and one whose heel is up stands on its toes.
func levelFoot(p *posture, rotations *skeleton.Rotations, side skeleton.Side) {
	foot, toes, across := skeleton.LeftFoot.On(side), skeleton.LeftToes.On(side), geom.V(1, 0, 0)
	left := rotations[foot].Apply(across)
	heading := geom.AxisAngle(up, geom.Atan2(-left.Z, left.X))
	forward := heading.Inverse().Mul(rotations[foot]).Apply(foot.Axis())
	pitch := geom.Atan2(-forward.Y, forward.Z)
	if geom.Abs(pitch) < nearlyFlat {
		pitch = 0
	}
	shin := rotations[foot.Parent()]
	p.angles[foot] = foot.Clamp(foot.Angles(shin.Inverse().Mul(heading).Mul(geom.AxisAngle(across, pitch))))
	pitch = max(0, -shin.Mul(foot.Rotation(p.angles[foot])).Apply(foot.Axis()).Y)
	p.angles[toes] = toes.Clamp(across.Scale(-geom.Atan2(pitch, geom.Sqrt(max(1-pitch*pitch, 0)))))
}

// gapSlopes returns the gradient of the gap between the ankles' heights at the
// tilt, hips and knees, and its squared length.
func (s *stance) gapSlopes(p *posture) (slopes posture, squares float32) {
	for side, sign := range [2]float32{skeleton.Left: 1, skeleton.Right: -1} {
		ankle := skeleton.LeftFoot.On(skeleton.Side(side))
		lift := func(j skeleton.Joint) geom.Vec3 { return s.joints[ankle].Sub(s.joints[j]).Cross(up).Scale(sign) }
		knee := ankle.Parent()
		hip := knee.Parent()
		slopes.angles[hip] = p.angles.Spins(&s.rotations, hip).Transpose().Apply(lift(hip))
		slopes.angles[knee].X = p.angles.Spins(&s.rotations, knee).X.Dot(lift(knee))
		slopes.tilt = slopes.tilt.Add(lift(skeleton.Hips))
		squares += slopes.angles[hip].Dot(slopes.angles[hip]) + slopes.angles[knee].Dot(slopes.angles[knee])
	}
	return slopes, squares + slopes.tilt.Dot(slopes.tilt)
}

// supportedBy reports whether the soles are lowest and the centre of mass is about above them.
func (s *stance) supportedBy(feet footing) bool {
	floor := min(s.soles[0].lowest(), s.soles[1].lowest())
	for _, joint := range s.joints {
		if joint.Y < floor {
			return false
		}
	}
	var contacts []geom.Vec3
	for side, sole := range s.soles {
		if feet[side] {
			contacts = append(contacts, sole.heel, sole.ball)
		}
	}
	// The support is a thin polygon, so near it means near a line between two contacts.
	centre := s.centreOfMass()
	for i, a := range contacts {
		for _, b := range contacts[:i] {
			a.Y, b.Y = centre.Y, centre.Y
			along := geom.Clamp(centre.Sub(a).Dot(b.Sub(a))/b.Sub(a).Dot(b.Sub(a)), 0, 1)
			if a.Lerp(b, along).Distance(centre) < maxOverhang {
				return true
			}
		}
	}
	return false
}

// rock returns the slight turn that brings both feet of a planted body to the
// floor. It makes up for the few millimetres by which a skin and its figure differ.
func rock(model *latent.Model, body *latent.Body) geom.Quat {
	const rounds, maxAngle = 3, 3 * geom.Degree
	across := body.Joints[skeleton.LeftFoot].Sub(body.Joints[skeleton.RightFoot])
	axis, angle := up.Cross(across).Unit(), float32(0)
	for range rounds {
		feet := lowestOfFeet(model, body, geom.AxisAngle(axis, angle))
		between := feet[skeleton.Left].Sub(feet[skeleton.Right])
		angle = geom.Clamp(angle+between.Y/max(up.Cross(between).Dot(axis), nearFloor), -maxAngle, maxAngle)
	}
	return geom.AxisAngle(axis, angle)
}

// lowestOfFeet returns the lowest vertex of each foot, once the body is turned.
func lowestOfFeet(model *latent.Model, body *latent.Body, turn geom.Quat) [2]geom.Vec3 {
	lowest := [2]geom.Vec3{{Y: math.MaxFloat32}, {Y: math.MaxFloat32}}
	matrix := turn.Mat3()
	for v, part := range model.Weights().PartOf {
		if joint := weights.Parts[part].Joints[0]; joint.On(skeleton.Left) == skeleton.LeftFoot {
			if p := matrix.Apply(body.Positions[v]); p.Y < lowest[joint.Side()].Y {
				lowest[joint.Side()] = p
			}
		}
	}
	return lowest
}
