package motion

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Observe returns the clip that one person performs, given their avatar in each
// of at least one frames, +Y up. It undoes [Clip.Avatars]: the place and the
// heading are kept, the floor is brought to zero, and the feet's contacts are found.
func Observe(model *latent.Model, avatars []latent.Avatar, rate float64) *Clip {
	g := newFigure(model, avatars[0])
	clip, t := &Clip{Rate: rate, Frames: make([]Frame, len(avatars))}, take{rate: rate}
	for f, avatar := range avatars {
		frame := &clip.Frames[f]
		frame.Angles, frame.Hips = model.Angles(avatar.Pose), avatar.Placement.Rotation.Unit()
		s, hips := g.stance(frame), avatar.Placement.Position
		hips.Y += s.joints[skeleton.Hips].Y - g.lowest(&s, skeleton.Hips, skeleton.JointCount-1)
		g.place(&s, hips)
		p := new(pose)
		for j, joint := range s.joints {
			p[j] = geom.Rigid{Rotation: s.rotations[j], Translation: joint.Scale(1 / g.leg)}
		}
		t.poses = append(t.poses, p)
	}
	t.levelFloor()
	for _, side := range skeleton.Sides {
		ankle, ball := t.track(skeleton.LeftFoot.On(side)), t.track(skeleton.LeftToes.On(side))
		for f, p := range t.poses {
			clip.Frames[f].Travel = p.middle(skeleton.LeftUpperLeg).AddScaled(upward, -ankle.level)
			if ball.planted[f] {
				clip.Frames[f].Contacts[side] = OnBall
			} else if ankle.planted[f] {
				clip.Frames[f].Contacts[side] = OnHeel
			}
		}
	}
	return clip
}
