package motion

import (
	"maquette/internal/bvh"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

const centimetres = 100 // in a metre

// WriteBVH writes the clip as [Clip.Avatars] performs it, on the avatar's own
// skeleton without fingers: in centimetres, +Y up, with the T-pose as its zero pose.
func (c *Clip) WriteBVH(path string, model *latent.Model, avatar latent.Avatar) error {
	g := newFigure(model, avatar)
	joints := make([]bvh.Joint, skeleton.JointCount)
	for j := range skeleton.JointCount {
		joints[j] = bvh.Joint{Name: j.String(), Parent: none, Offset: g.offsets[j].Scale(centimetres)}
		if j != skeleton.Hips {
			joints[j].Parent = int(j.Parent())
		}
	}
	for _, limb := range skeleton.Limbs {
		var length float32
		for _, p := range g.flesh[limb.Last] {
			length = max(length, p.Dot(limb.Last.Axis()))
		}
		joints[limb.Last].End = new(limb.Last.Axis().Scale(length * centimetres))
	}
	frames := make([][]geom.Rigid, len(c.Frames))
	for f, s := range g.perform(c) {
		hips := s.joints[skeleton.Hips].AddScaled(upward, max(-g.lowest(&s, skeleton.Hips, skeleton.JointCount-1), 0))
		frames[f] = []geom.Rigid{{Rotation: s.rotations[skeleton.Hips], Translation: hips.Scale(centimetres)}}
		for j := skeleton.Spine; j < skeleton.JointCount; j++ {
			frames[f] = append(frames[f], geom.Rigid{Rotation: j.Rotation(s.angles[j])})
		}
	}
	return bvh.Write(path, joints, 1/c.Rate, frames)
}
