package latent

import (
	"cmp"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
)

// maxReliefs is how many people's detail a blend can hold.
const maxReliefs = 4

// Detail is the layer that holds what the codes cannot, such as the folds of a
// scan: an offset for each vertex of the skin. An offset is in its vertex's own
// frame, the R of T = R S (Eq. 1), so it follows any pose and shape.
//
// The zero value is no detail. The offsets never change and copies share them,
// so a Detail is cheap to copy and to compare.
type Detail struct {
	// Strength scales the offsets: 1 shows them as they were captured.
	Strength float32

	reliefs [maxReliefs]relief // heaviest first; the weights sum to one, less any that did not fit
}

type relief struct {
	offsets *[]Vec3
	weight  float32
}

// NewDetail returns a layer at full strength, with a copy of the offsets: one
// for each vertex of the skin, in metres.
func NewDetail(offsets []Vec3) Detail {
	own := slices.Clone(offsets)
	return Detail{Strength: 1, reliefs: [maxReliefs]relief{{&own, 1}}}
}

// Empty reports whether there are no offsets, at any strength.
func (d Detail) Empty() bool { return d.reliefs[0].offsets == nil }

// Offsets writes the offsets, scaled by the strength, to dst.
func (d Detail) Offsets(dst []Vec3) {
	clear(dst)
	for _, r := range d.reliefs {
		if r.offsets != nil {
			kernel.Axpy(d.Strength*r.weight, geom.Floats(*r.offsets), geom.Floats(dst))
		}
	}
}

// blend fades from d to e. It does not extrapolate, which would turn folds inside out.
func (d Detail) blend(e Detail, t float32) Detail {
	switch {
	case t <= 0 || d == e:
		return d
	case t >= 1:
		return e
	}
	blend := Detail{Strength: geom.Lerp(d.Strength, e.Strength, t)}
	if blend.Strength == 0 {
		return Detail{}
	}
	all := e.appendReliefs(d.appendReliefs(make([]relief, 0, 2*maxReliefs), (1-t)/blend.Strength), t/blend.Strength)
	slices.SortStableFunc(all, func(a, b relief) int { return cmp.Compare(b.weight, a.weight) })
	copy(blend.reliefs[:], all)
	return blend
}

// appendReliefs adds a share of d to a list that has each set of offsets once.
func (d Detail) appendReliefs(list []relief, share float32) []relief {
	for _, r := range d.reliefs {
		if r.offsets == nil || d.Strength == 0 {
			break
		}
		r.weight *= share * d.Strength
		if i := slices.IndexFunc(list, func(s relief) bool { return s.offsets == r.offsets }); i >= 0 {
			list[i].weight += r.weight
		} else {
			list = append(list, r)
		}
	}
	return list
}

// DetailedSkin is [Decoder.Skin] with surface detail, in the frame of the hips
// as they are then found.
func (d *Decoder) DetailedSkin(code Code, detail Detail) []Vec3 {
	skin := d.Skin(code)
	if !detail.Empty() {
		d.addDetail(skin, detail)
		d.centre(skin)
	}
	return skin
}

func (d *Decoder) addDetail(skin []Vec3, detail Detail) {
	detail.Offsets(d.offsets)
	for i, rotation := range d.expander.Rotations() {
		skin[i] = skin[i].Add(rotation.Apply(d.offsets[i]))
	}
}

// Sculpt returns the avatar whose skin lies at the given places in the world:
// it keeps the code, and puts the difference from the bare body into the surface
// detail. That is exact except on bent fingers, which should only move with their hand.
func (d *Decoder) Sculpt(avatar Avatar, skin []Vec3) Avatar {
	avatar.Detail = Detail{}
	body := d.Decode(avatar)
	hips := d.model.weights.Landmarks.Find(skeleton.Landmark(skeleton.Hips), skin)
	for i, rotation := range d.expander.Rotations() {
		d.offsets[i] = body.Hips.Rotation.Mul(rotation).Inverse().Apply(skin[i].Sub(body.Positions[i]))
	}
	avatar.Detail, avatar.Placement.Position = NewDetail(d.offsets), geom.V(hips.X, geom.Bounds(skin).Min.Y, hips.Z)
	return avatar
}
