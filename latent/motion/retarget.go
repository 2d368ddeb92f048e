package motion

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// toeLength is in legs.
const toeLength = 0.08

func (t *take) retarget() *Clip {
	var ankles, balls [2]track
	var shrugs [2]bool
	for _, side := range skeleton.Sides {
		ankles[side], balls[side] = t.track(skeleton.LeftFoot.On(side)), t.track(skeleton.LeftToes.On(side))
		shrugs[side] = t.moves(skeleton.LeftShoulder.On(side))
	}
	aligned := t.align(&ankles)
	clip := &Clip{Rate: t.rate, Frames: make([]Frame, len(t.poses))}
	for f, p := range t.poses {
		var wanted skeleton.Rotations
		for j := range wanted {
			wanted[j] = p[j].Rotation.Mul(aligned[j])
		}
		t.spreadTrunk(&wanted)
		s := newSolver(wanted[skeleton.Hips])
		s.column(skeleton.Spine, skeleton.UpperChest, &wanted)
		s.column(skeleton.Neck, skeleton.Head, &wanted)
		frame := &clip.Frames[f]
		for _, side := range skeleton.Sides {
			s.arm(side, p, &wanted, shrugs[side])
			s.leg(side, p, &wanted, balls[side].lift[f])
			if balls[side].planted[f] {
				frame.Contacts[side] = OnBall
			} else if ankles[side].planted[f] {
				frame.Contacts[side] = OnHeel
			}
		}
		frame.Angles, frame.Hips = s.angles, wanted[skeleton.Hips]
		frame.Travel = p.middle(skeleton.LeftUpperLeg).AddScaled(upward, -ankles[skeleton.Left].level)
	}
	return clip
}

// spreadTrunk shares a turn evenly among the joints of spine and neck that the source lacks.
func (t *take) spreadTrunk(wanted *skeleton.Rotations) {
	below := skeleton.Hips
	for j := skeleton.Spine; j <= skeleton.Head; j++ {
		if t.links[j] == none {
			wanted[j] = wanted[below]
			continue
		}
		for k := below + 1; k < j; k++ {
			wanted[k] = wanted[below].Slerp(wanted[j], float32(k-below)/float32(j-below))
		}
		below = j
	}
}

// A solver turns bones, parents first, as near to rotations in the world as
// their limits allow. So each joint makes up for what its parent could not do.
type solver struct {
	angles    skeleton.Angles
	rotations skeleton.Rotations // in the world
}

func newSolver(hips geom.Quat) *solver {
	return &solver{rotations: skeleton.Rotations{skeleton.Hips: hips}}
}

func (s *solver) turn(j skeleton.Joint, wanted geom.Quat) {
	angles := j.Angles(s.rotations[j.Parent()].Inverse().Mul(wanted))
	// A twist that passes half a turn would jump from one limit to the other, so it unwinds on the way there.
	const unwindFrom = 135 * geom.Degree
	if twist := angles.Dot(j.Axis()); geom.Abs(twist) > unwindFrom {
		kept := unwindFrom * (math.Pi - geom.Abs(twist)) / (math.Pi - unwindFrom)
		angles = angles.AddScaled(j.Axis(), twist*(kept/geom.Abs(twist)-1))
	}
	s.set(j, angles)
}

func (s *solver) set(j skeleton.Joint, angles geom.Vec3) {
	s.angles[j] = j.Clamp(angles)
	s.rotations[j] = s.rotations[j.Parent()].Mul(j.Rotation(s.angles[j]))
}

// column turns a run of the spine. What its last joint cannot do is shared among those below.
func (s *solver) column(first, last skeleton.Joint, wanted *skeleton.Rotations) {
	for j := first; j <= last; j++ {
		s.turn(j, wanted[j])
	}
	short := wanted[last].Mul(s.rotations[last].Inverse())
	for j := first; j < last; j++ {
		s.turn(j, geom.NoRotation().Slerp(short, float32(j-first+1)/float32(last-first)).Mul(wanted[j]))
	}
	s.turn(last, wanted[last])
}

// limb points two long bones as the source's. The lower one takes a share of the twist of the hand or foot.
func (s *solver) limb(upper skeleton.Joint, p *pose, wanted *skeleton.Rotations, twistShare float32) {
	axis := upper.Axis()
	front, bend := wanted[upper].Apply(forward), p.bendFront(upper)
	// A bend the wrong way is an overstretched joint, not a rolled limb, until it passes twice the clear bend.
	agreement := (1 + front.Dot(bend.Unit())) / 2
	trust := geom.Lerp(agreement*agreement, 1, geom.Clamp((bend.Length()-8)/20, 0, 1))
	s.turn(upper, aim(axis, p.bone(upper), front.AddScaled(bend, trust)))
	lower := geom.Between(s.rotations[upper].Apply(axis), p.bone(upper+1)).Mul(s.rotations[upper])
	_, twist := lower.Inverse().Mul(wanted[upper+2]).SwingTwist(axis)
	s.turn(upper+1, lower.Mul(geom.AxisAngle(axis, twistShare*twist)))
	s.turn(upper+2, wanted[upper+2])
}

// arm poses an arm. A collarbone that the source holds still moves with it.
func (s *solver) arm(side skeleton.Side, p *pose, wanted *skeleton.Rotations, shrugs bool) {
	collar, arm := skeleton.LeftShoulder.On(side), skeleton.LeftUpperArm.On(side)
	if shrugs {
		s.turn(collar, wanted[collar])
	} else {
		s.set(collar, p.naturalCollar(side, s.rotations[skeleton.UpperChest]))
	}
	s.limb(arm, p, wanted, 1)
}

// leg poses a leg, whose ball is so high above the floor. The floor bends the toes, which many sources do not.
func (s *solver) leg(side skeleton.Side, p *pose, wanted *skeleton.Rotations, lift float32) {
	s.limb(skeleton.LeftUpperLeg.On(side), p, wanted, 0.5)
	toes := skeleton.LeftToes.On(side)
	along := wanted[toes].Apply(forward)
	if least := -max(lift, 0) / toeLength; along.Y < least {
		level := wanted[toes].Apply(leftward).Cross(upward).Unit()
		wanted[toes] = geom.Between(along, level.Scale(geom.Sqrt(1-least*least)).AddScaled(upward, least)).Mul(wanted[toes])
	}
	s.turn(toes, wanted[toes])
}
