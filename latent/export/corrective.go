package export

import (
	"maquette/internal/geom"
	"maquette/internal/gltf"
	"maquette/internal/weights"
	"maquette/latent"
)

// An affine map is a matrix followed by a shift.
type affine struct {
	matrix geom.Mat3
	shift  geom.Vec3
}

// A palette holds each bone's motion from the bind pose to a stance.
type palette [boneCount]affine

func (r *rig) palette(s *stance) *palette {
	var p palette
	world := *s
	for b, bone := range bones {
		if bone.Parent >= 0 {
			world[b] = world[bone.Parent].Mul(s[b])
		}
		p[b] = affine{world[b].Rotation.Unit().Mat3(), world[b].Apply(r.centres[b].Scale(-1))}
	}
	return &p
}

// blend returns the map that linear blend skinning applies to a vertex.
func (p *palette) blend(in weights.Influences) affine {
	var sum affine
	for i, weight := range in.Weights {
		if bone := &p[in.Indices[i]]; weight > 0 {
			sum = affine{sum.matrix.Add(bone.matrix.Scale(weight)), sum.shift.AddScaled(bone.shift, weight)}
		}
	}
	return sum
}

// stiffen keeps the blend of every vertex invertible in all the stances. An even
// blend of two bones half a turn apart flattens space onto a line, and no morph
// target can undo that. Such a vertex is given more to its main bone.
func (r *rig) stiffen(stances ...*stance) {
	const (
		leastVolume = 0.04 // two bones then leave a fifth of any length
		yield       = 0.9  // what the lesser bones keep at each step
		safeWeight  = 0.7  // one bone with this much leaves 0.4³ of the volume, whatever the others do
	)
	for changed := true; changed; {
		changed = false
		for _, s := range stances {
			p := r.palette(s)
			for v := range r.influences {
				in := &r.influences[v]
				for in.Weights[0] < safeWeight && p.blend(*in).matrix.Det() < leastVolume {
					in.Weights[0] += 1/yield - 1
					*in, changed = tidied(*in), true
				}
			}
		}
	}
}

// corrective writes to target what to add to the bound mesh, so that skinning it
// with p gives body exactly.
func (r *rig) corrective(target gltf.Target, p *palette, body *latent.Body) {
	for v, in := range r.influences {
		blend := p.blend(in)
		undo := blend.matrix.Inverse()
		target.Positions[v] = undo.Apply(body.Positions[v].Sub(blend.shift)).Sub(r.mesh.Positions[v])
		target.Normals[v] = undo.Apply(body.Normals[v]).Unit().Sub(r.mesh.Normals[v])
	}
}

func (r *rig) newTarget(name string) gltf.Target {
	n := len(r.influences)
	return gltf.Target{Name: name, Positions: make([]geom.Vec3, n), Normals: make([]geom.Vec3, n)}
}
