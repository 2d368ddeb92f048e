package motion

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// A figure is one body as rigid parts, which are posed far faster than it is decoded.
type figure struct {
	offsets skeleton.Bones
	flesh   [skeleton.JointCount][]geom.Vec3 // the vertices of each bone, from its joint
	leg     float32                          // thigh plus shin
	ankle   float32                          // above the sole
}

func newFigure(model *latent.Model, avatar latent.Avatar) *figure {
	avatar.Pose, avatar.Placement = latent.Pose{}, latent.Placement{}
	angles, body := model.Angles(avatar.Pose), model.NewDecoder().Decode(avatar)
	rotations := angles.Rotations()
	from := func(j skeleton.Joint, p geom.Vec3) geom.Vec3 {
		return rotations[j].Inverse().Apply(p.Sub(body.Joints[j]))
	}
	g := &figure{offsets: skeleton.BonesOf(&body.Joints, &rotations), ankle: body.Joints[skeleton.LeftFoot].Y}
	for v, in := range model.Weights().Rig {
		j := in.Carrier()
		g.flesh[j] = append(g.flesh[j], from(j, body.Positions[v]))
	}
	g.leg = g.offsets.Leg()
	return g
}

// A stance is a figure in one frame.
type stance struct {
	solver
	joints skeleton.Positions
}

func (g *figure) stance(frame *Frame) stance {
	s := stance{solver: *newSolver(frame.Hips.Unit())}
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		s.set(j, frame.Angles[j])
	}
	pelvis := s.rotations[skeleton.Hips].Apply(g.offsets[skeleton.LeftUpperLeg].Lerp(g.offsets[skeleton.RightUpperLeg], 0.5))
	g.place(&s, frame.Travel.Scale(g.leg).AddScaled(upward, g.ankle).Sub(pelvis))
	return s
}

// place finds a stance's joints from its rotations and the position of its hips.
func (g *figure) place(s *stance, hips geom.Vec3) { s.joints = g.offsets.Pose(&s.rotations, hips) }

// lowest returns the least height of the flesh of the bones from first to last.
func (g *figure) lowest(s *stance, first, last skeleton.Joint) float32 {
	least := float32(math.Inf(1))
	for j := first; j <= last; j++ {
		up := s.rotations[j].Inverse().Apply(upward)
		for _, p := range g.flesh[j] {
			if y := s.joints[j].Y + up.Dot(p); y < least {
				least = y
			}
		}
	}
	return least
}

// Avatars returns an avatar in each frame of the clip, with its own shape and
// fingers. Travel is scaled to its legs, and planted feet are held on the floor.
func (c *Clip) Avatars(model *latent.Model, avatar latent.Avatar) []latent.Avatar {
	g := newFigure(model, avatar)
	avatars := make([]latent.Avatar, len(c.Frames))
	for f, s := range g.perform(c) {
		avatar.Pose = model.PoseOf(s.angles)
		avatar.Placement = latent.Placement{Rotation: s.rotations[skeleton.Hips], Position: s.joints[skeleton.Hips]}
		avatar.Placement.Position.Y = max(g.lowest(&s, skeleton.Hips, skeleton.JointCount-1), 0)
		avatars[f] = avatar
	}
	return avatars
}
