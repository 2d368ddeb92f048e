package pose

import (
	"math"

	"maquette/internal/geom"
	"maquette/latent"
)

// A bone's hull has its skin's furthest vertex towards each corner of a cube,
// those of the underside first, and then the vertex that is lowest now.
const (
	underside = 4
	corners   = 8
)

// hulls holds the few vertices of each bone that stand for its skin, against the
// floor and under a pin.
type hulls struct {
	boneOf   []latent.Joint                      // see Figure.Carriers
	vertices [latent.JointCount][corners + 1]int // none for a bone that carries nothing: its hull is its joint
	carries  [latent.JointCount]bool
	local    [latent.JointCount][corners + 1]geom.Vec3 // in the bone's frame
}

func newHulls(carriers []latent.Joint, p *puppet, body *latent.Body) *hulls {
	h := &hulls{boneOf: carriers}
	var furthest [latent.JointCount][corners]float32
	for v, bone := range carriers {
		if bone < 0 {
			continue
		}
		local := p.frames[bone].Rotation.Inverse().Apply(body.Positions[v])
		for c := range corners {
			// Mostly up or down, so that the underside of a foot is its sole.
			towards := geom.V(float32(c&1)-0.5, float32(c&4)-2, float32(c&2)-1)
			if reach := local.Dot(towards); !h.carries[bone] || reach > furthest[bone][c] {
				furthest[bone][c], h.vertices[bone][c] = reach, v
			}
		}
		h.carries[bone] = true
	}
	h.measure(p, body, 0)
	return h
}

// measure takes the hulls from a body in the puppet's pose, lifted by some height.
func (h *hulls) measure(p *puppet, body *latent.Body, lift float32) {
	var lowest [latent.JointCount]float32
	for j := range lowest {
		lowest[j] = math.MaxFloat32
	}
	for v, bone := range h.boneOf {
		if y := body.Positions[v].Y; bone >= 0 && y < lowest[bone] {
			lowest[bone], h.vertices[bone][corners] = y, v
		}
	}
	for j := range latent.JointCount {
		if !h.carries[j] {
			continue
		}
		toBone := p.frames[j].Inverse()
		for c, v := range h.vertices[j] {
			h.local[j][c] = toBone.Apply(body.Positions[v].Add(geom.Vec3{Y: lift}))
		}
	}
}

func (h *hulls) point(p *puppet, bone latent.Joint, corner int) geom.Vec3 {
	return p.frames[bone].Apply(h.local[bone][corner])
}
