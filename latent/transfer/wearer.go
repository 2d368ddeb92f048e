package transfer

import (
	"errors"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/internal/sparse"
	"maquette/internal/weights"
	"maquette/latent"
)

// Wearer decodes avatars with garments on. It reuses its result's memory, so each
// lasts only until the next call. One goroutine may use it at a time.
type Wearer struct {
	model    *latent.Model
	decoder  *latent.Decoder
	fittings []*fitting
	body     latent.Body

	// The person whom the garments were last tailored to, in the neutral pose.
	person   *latent.Avatar
	attitude attitude
	marks    landmarks
}

// NewWearer returns a wearer of some garments. Hair lies over the clothes that come before it.
func NewWearer(model *latent.Model, garments ...*Garment) (*Wearer, error) {
	w := &Wearer{model: model, decoder: model.NewDecoder(), attitude: attitudeOf(model, &latent.Avatar{})}
	for _, g := range garments {
		if slices.ContainsFunc(g.ties, func(t tie) bool { return int(slices.Max(t.anchor.Vertices[:])) >= model.SkinVertices() }) ||
			slices.ContainsFunc(slices.Concat(g.guards, g.sentries), func(g guard) bool { return int(g.skin) >= model.SkinVertices() }) {
			return nil, errors.New("a garment is tied to a place that the body does not have")
		}
		f := g.newFitting()
		for _, under := range w.fittings {
			if g.hair && !under.hair {
				f.layOver(under.Garment, model.Weights().Skin.Positions)
			}
		}
		w.fittings = append(w.fittings, f)
	}
	return w, nil
}

// Dress returns an avatar's body, with the vertices of each garment after its own.
func (w *Wearer) Dress(avatar latent.Avatar) *latent.Body {
	if len(w.fittings) == 0 {
		return w.decoder.Decode(avatar)
	}
	if person := atEase(avatar); w.person == nil || *w.person != person {
		body := w.decoder.Decode(person)
		w.person, w.marks = &person, body.Landmarks
		for _, f := range w.fittings {
			f.tailor(body)
		}
	}
	body, attitude := w.decoder.Decode(avatar), attitudeOf(w.model, &avatar)
	move := newMovement(&w.attitude, &attitude, &w.marks, carriage{w.marks, body.Landmarks})
	positions, normals := w.body.Positions[:0], w.body.Normals[:0]
	positions, normals = append(positions, body.Positions...), append(normals, body.Normals...)
	for _, f := range w.fittings {
		first := len(positions)
		positions, normals = append(positions, f.points...), append(normals, f.points...)
		f.drape(positions[first:], &move, body)
		f.mesh.VertexNormals(normals[first:], positions[first:])
		if f.hair {
			f.comb(normals[first:], body)
		}
	}
	w.body = *body
	w.body.Positions, w.body.Normals = positions, normals
	return &w.body
}

// Influences returns the bones that move each vertex of each garment in turn: see [Character.Influences].
func (w *Wearer) Influences() (influences []weights.Influences) {
	for _, f := range w.fittings {
		for v := range f.ties {
			influences = append(influences, f.ties[v].bones)
		}
	}
	return influences
}

// fitting is a garment on one person.
type fitting struct {
	*Garment
	points, pins []geom.Vec3 // its vertices and their anchors, in the pose that it was tailored in
	shifts       []geom.Vec3
	lifts        []float32 // the thickness of the clothes under each vertex
	solver       *sparse.Solver
	surface      cloud.Surface
}

func (g *Garment) newFitting() *fitting {
	n := len(g.ties)
	return &fitting{g, make([]geom.Vec3, n), make([]geom.Vec3, n), make([]geom.Vec3, n), make([]float32, n), g.ease.factor.NewSolver(), *g.surface}
}

// layOver lifts the hair that hangs below the head by as far as a garment stands off the skin there.
func (f *fitting) layOver(under *Garment, skin []geom.Vec3) {
	const reach = 0.04
	var places cloud.Cloud
	for v := range under.ties {
		places.Points = append(places.Points, under.ties[v].anchor.Blend(skin))
	}
	tree := cloud.NewTree(places)
	for v := range f.ties {
		t, hanging := &f.ties[v], float32(1)
		if k := slices.Index(t.bones.Indices[:], int32(skeleton.Head)); k >= 0 {
			hanging = max(1-2*t.bones.Weights[k], 0)
		}
		if u := tree.Match(t.anchor.Blend(skin), geom.Vec3{}, 0, reach); u >= 0 {
			f.lifts[v] = max(f.lifts[v], hanging*under.mesh.Positions[u].Distance(under.anchors[u]))
		}
	}
}

// tailor moves the garment as its anchors move from the mannequin to a body in the same pose.
func (f *fitting) tailor(body *latent.Body) {
	f.findAnchors(f.pins, body)
	for v, pin := range f.pins {
		f.points[v], f.shifts[v] = f.mesh.Positions[v], pin.Sub(f.anchors[v]).AddScaled(f.ties[v].anchor.Blend(body.Normals), f.lifts[v])
	}
	f.settle(f.points, body)
}

// drape writes the garment on a posed body to dst: skinned, and then moved by what skinning misses at its anchors.
func (f *fitting) drape(dst []geom.Vec3, move *movement, body *latent.Body) {
	parallel.For(len(dst), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			rotation, _, shift := move.blend(&f.ties[v])
			dst[v] = rotation.Apply(f.points[v]).Add(shift)
			f.shifts[v] = f.ties[v].anchor.Blend(body.Positions).Sub(rotation.Apply(f.pins[v]).Add(shift))
		}
	})
	f.settle(dst, body)
}

// settle adds the eased shifts to points, and lifts those that are then too near to bare skin.
func (f *fitting) settle(points []geom.Vec3, body *latent.Body) {
	f.ease.apply(f.solver, f.shifts)
	for v, clearance := range f.clearances {
		if points[v] = points[v].Add(f.shifts[v]); clearance > 0 {
			anchor := f.ties[v].anchor
			normal := anchor.Blend(body.Normals).Unit()
			points[v] = points[v].AddScaled(normal, max(clearance-points[v].Sub(anchor.Blend(body.Positions)).Dot(normal), 0))
		}
	}
	f.surface.Points = points
	for range 3 {
		for _, g := range f.sentries {
			g.slid(&f.surface, body).expel(points, body)
		}
	}
	for _, g := range f.guards {
		g.push(points, body)
	}
	for _, g := range f.guards {
		g.slid(&f.surface, body).push(points, body)
	}
}

// comb turns the normals of hair towards those of the skin under it, so that it is lit as one mass and not as cards.
func (f *fitting) comb(normals []geom.Vec3, body *latent.Body) {
	for v := range f.ties {
		f.shifts[v] = f.ties[v].anchor.Blend(body.Normals)
	}
	f.ease.apply(f.solver, f.shifts)
	for v, normal := range normals {
		outward := f.shifts[v].Unit()
		normals[v] = outward.AddScaled(normal, 0.7*outward.Dot(normal)).Unit()
	}
}
