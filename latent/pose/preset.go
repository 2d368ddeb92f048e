package pose

import (
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Preset is a ready-made pose. It is written as joint angles, and so suits any model and any shape.
type Preset struct {
	Name, Description string

	hips        Dials
	back        Dials // shared among the joints of the spine
	head        Dials // shared between the neck and the head
	left, right limbs
	symmetric   bool    // the right side mirrors the left
	lift        float32 // metres off the floor
}

// limbs is one side of a preset. The arm's dials count from the chest, and the
// collarbone takes its natural part of them.
type limbs struct {
	arm, elbow, wrist        Dials
	thigh, knee, ankle, toes Dials
	hand                     latent.Hand
}

// Named returns the one of [Presets] that has a name.
func Named(name string) (preset Preset, found bool) {
	for _, preset := range Presets() {
		if preset.Name == name {
			return preset, true
		}
	}
	return Preset{}, false
}

// Apply returns avatar in the preset's pose, facing +Z where it stands.
func (p *Preset) Apply(model *latent.Model, avatar latent.Avatar) latent.Avatar {
	angles := p.angles()
	avatar.Pose = model.PoseOf(angles.Clamped())
	avatar.Placement.Rotation, avatar.Placement.Position.Y = p.hips.rotation(skeleton.Hips), p.lift
	avatar.Fingers = latent.Fingers{p.side(skeleton.Left).hand, p.side(skeleton.Right).hand}
	return avatar
}

func (p *Preset) side(side skeleton.Side) *limbs {
	if side == skeleton.Left || p.symmetric {
		return &p.left
	}
	return &p.right
}

func (p *Preset) angles() (angles latent.Angles) {
	set := func(j latent.Joint, dials Dials, share float32) { angles[j] = dials.angles(j).Scale(share) }
	set(skeleton.Spine, p.back, 0.4)
	set(skeleton.Chest, p.back, 0.35)
	set(skeleton.UpperChest, p.back, 0.25)
	set(skeleton.Neck, p.head, 0.5)
	set(skeleton.Head, p.head, 0.5)
	for _, side := range skeleton.Sides {
		l := p.side(side)
		for i, dials := range [...]Dials{l.arm, l.elbow, l.wrist, l.thigh, l.knee, l.ankle, l.toes} {
			set(skeleton.LeftUpperArm.On(side)+latent.Joint(i), dials, 1)
		}
		angles.SetShoulder(side, angles.NaturalShoulder(side))
	}
	return angles
}

// APose returns avatar upright on the floor in the neutral pose, its fingers as they were.
func APose(avatar latent.Avatar) latent.Avatar {
	avatar.Pose, avatar.Placement.Rotation, avatar.Placement.Position.Y = latent.Pose{}, latent.Quat{}, 0
	return avatar
}

// TPose returns avatar upright on the floor with every joint straight, and flat hands.
func TPose(model *latent.Model, avatar latent.Avatar) latent.Avatar {
	avatar = APose(avatar)
	avatar.Pose, avatar.Fingers = model.PoseOf(latent.Angles{}), latent.Fingers{latent.FlatHand(), latent.FlatHand()}
	return avatar
}
