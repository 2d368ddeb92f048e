package scansim

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/latent/corpus"
)

// A hold is a kind of pose that people keep still in for a scanner, and that motion capture seldom has.
type hold struct {
	name string
	take func(s *sitter)
}

var holds = []hold{
	{"standing", func(*sitter) {}},
	{"arms overhead", (*sitter).raiseArms},
	{"hands on hips", (*sitter).putHandsOnHips},
	{"hands together", (*sitter).joinHands},
	{"arms crossed", (*sitter).crossArms},
	{"raised knee", (*sitter).raiseKnee},
	{"sitting", (*sitter).sit},
}

// figure is a person in the neutral pose, in the frame of the hips.
type figure struct {
	*corpus.Person
	joints skeleton.Positions
	trunk  []geom.Vec3
}

func (s *Simulator) figureOf(person *corpus.Person) figure {
	f, skin := figure{Person: person}, person.Pose(&corpus.Pose{Angles: skeleton.Neutral()}).Skin
	f.joints = s.model.Weights().Landmarks.Joints(skin)
	for v, bone := range s.boneOf {
		if bone <= skeleton.Head || bone.On(skeleton.Left) == skeleton.LeftUpperLeg {
			f.trunk = append(f.trunk, skin[v])
		}
	}
	return f
}

// girthAt returns how far the trunk reaches to the left and to the front, at about some height.
func (f figure) girthAt(y float32) (side, front float32) {
	for _, p := range f.trunk {
		if geom.Abs(p.Y-y) < 0.05 {
			side, front = max(side, p.X), max(front, p.Z)
		}
	}
	return side, front
}

// sitter is a figure that is being posed.
type sitter struct {
	figure
	corpus.Frame
	rng *rand.Rand
}

// stand returns a figure upright, with its arms anywhere from its sides to level.
func (f figure) stand(rng *rand.Rand) *sitter {
	s := &sitter{f, corpus.Frame{Hips: geom.NoRotation(), Angles: skeleton.Neutral()}, rng}
	s.Angles[skeleton.LeftUpperArm].Z = min(s.degrees(-82, 10), s.degrees(-82, 30))
	s.Angles[skeleton.LeftLowerArm].Y = -s.degrees(0, 30)
	s.Angles[skeleton.LeftLowerArm].X = s.degrees(-70, 70)
	s.Angles[skeleton.LeftUpperLeg].Z = s.degrees(-3, 12)
	s.Angles[skeleton.LeftUpperLeg].Y = s.degrees(-3, 18)
	s.Angles.SetShoulder(skeleton.Left, s.Angles.NaturalShoulder(skeleton.Left))
	s.mirror(skeleton.LeftShoulder, skeleton.LeftToes)
	return s
}

func (s *sitter) degrees(lo, hi float32) float32 { return between(s.rng, lo, hi) * geom.Degree }

// mirror gives the right side the angles of some of the left's joints.
func (s *sitter) mirror(first, last skeleton.Joint) {
	for j := first; j <= last; j++ {
		s.Angles[j.Mirror()] = skeleton.MirrorAngles(s.Angles[j])
	}
}

func (s *sitter) raiseArms() {
	wrist := s.joints[skeleton.Head].Add(geom.V(between(s.rng, 0.06, 0.4), between(s.rng, 0.15, 0.45), between(s.rng, -0.05, 0.15)))
	s.reach(wrist, wrist)
}

func (s *sitter) putHandsOnHips() {
	y := between(s.rng, 0.06, 0.16)
	side, _ := s.girthAt(y)
	wrist := geom.V(side+0.035, y, between(s.rng, -0.04, 0.03))
	s.reach(wrist, wrist)
	s.Angles[skeleton.LeftHand].Z = s.degrees(15, 55)
	s.mirror(skeleton.LeftHand, skeleton.LeftHand)
}

func (s *sitter) joinHands() {
	y := between(s.rng, 0, s.joints[skeleton.Neck].Y)
	_, front := s.girthAt(y)
	wrist := geom.V(between(s.rng, 0.035, 0.08), y, front+between(s.rng, 0.04, 0.16))
	s.reach(wrist, wrist)
}

func (s *sitter) crossArms() {
	y := s.joints[skeleton.Neck].Y * between(s.rng, 0.45, 0.6)
	_, front := s.girthAt(y)
	s.reach(geom.V(-0.05, y, front+0.03), geom.V(-0.05, y+0.05, front+0.07))
}

func (s *sitter) raiseKnee() {
	s.Angles[skeleton.LeftUpperLeg].X = -s.degrees(45, 105)
	s.Angles[skeleton.LeftLowerLeg].X = s.degrees(50, 120)
	s.Angles[skeleton.LeftFoot].X = s.degrees(-5, 35)
}

func (s *sitter) sit() {
	tilt := s.degrees(0, 15)
	s.Hips, s.Angles[skeleton.Spine].X = geom.Exp(geom.Vec3{X: -tilt}), tilt
	s.Angles[skeleton.LeftUpperLeg].X = tilt - s.degrees(72, 92)
	s.Angles[skeleton.LeftLowerLeg].X = s.degrees(60, 105)
	s.mirror(skeleton.LeftUpperLeg, skeleton.LeftToes)
	if chance(s.rng, 0.6) {
		onThigh := geom.V(between(s.rng, 0.12, 0.19), 0.12, between(s.rng, 0.2, 0.3))
		s.reach(onThigh, onThigh)
	}
}

// reach brings the left wrist to a point, and the right one to the mirror image
// of another. A random search gives a new elbow each time, and keeps it low and out of the trunk.
func (s *sitter) reach(left, mirroredRight geom.Vec3) {
	neutral := skeleton.Neutral()
	from, shoulder := neutral.Rotations(), s.joints[skeleton.LeftUpperArm]
	for _, wrist := range []geom.Vec3{mirroredRight, left} {
		s.mirror(skeleton.LeftShoulder, skeleton.LeftHand)
		cost := func(angles *skeleton.Angles) float32 {
			to := angles.Rotations()
			joints := s.joints.Carry(&from, &to)
			elbow := joints[skeleton.LeftLowerArm].Sub(shoulder)
			clearance := geom.V(max(elbow.X, 0), max(elbow.Y, 0), 0.5*max(elbow.Z, 0)).Length()
			return joints[skeleton.LeftHand].Distance(wrist) + max(0.07-clearance, 0) + 0.1*elbow.Y + 0.4*max(-elbow.Z, 0)
		}
		const tries = 300
		least := cost(&s.Angles)
		for try := range tries {
			angles, stride := s.Angles, 0.02+0.8*s.rng.Float32()*(1-float32(try)/tries)
			arm, elbow := &angles[skeleton.LeftUpperArm], &angles[skeleton.LeftLowerArm]
			*arm = skeleton.LeftUpperArm.Clamp(arm.AddScaled(stats.NormalVector(s.rng), stride))
			*elbow = skeleton.LeftLowerArm.Clamp(elbow.AddScaled(geom.Vec3{Y: stats.NormalVector(s.rng).Y}, stride))
			angles.SetShoulder(skeleton.Left, angles.NaturalShoulder(skeleton.Left))
			if c := cost(&angles); c < least {
				s.Angles, least = angles, c
			}
		}
	}
}
