package transfer

import (
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/pose"
)

func builtIn(tb testing.TB) *latent.Model {
	tb.Helper()
	model, err := latent.Default()
	if err != nil {
		tb.Fatal(err)
	}
	return model
}

// person returns someone who is not the average, in a preset's pose.
func person(model *latent.Model, preset string) latent.Avatar {
	avatar := latent.Avatar{Code: latent.Code{Shape: latent.Shape{0.5, -0.8, 0.7, 0.4}}}
	if preset == "T" {
		return pose.TPose(model, avatar)
	}
	p, found := pose.Named(preset)
	if !found {
		panic("no preset is named " + preset)
	}
	return p.Apply(model, avatar)
}

// trueFigure returns the perfect fit to an avatar, so that binding is tested apart from fitting.
func trueFigure(model *latent.Model, avatar latent.Avatar) *fit.Figure {
	body := *model.NewDecoder().Decode(avatar)
	body.Positions, body.Normals = body.Positions[:model.SkinVertices()], body.Normals[:model.SkinVertices()]
	return &fit.Figure{Avatar: avatar, Body: body, ToWorld: geom.Scaling(1)}
}

// remeshed returns an avatar's skin with a vertex in the middle of each face, in
// random order, and a face around each vertex. Any pose gives the same faces.
func remeshed(model *latent.Model, avatar latent.Avatar) *Mesh {
	skin, positions := model.Weights().Skin, model.NewDecoder().Decode(avatar).Positions
	m, order := &Mesh{Positions: make([]geom.Vec3, skin.FaceCount())}, rand.New(rand.NewPCG(1, 2)).Perm(skin.FaceCount())
	faceLeftOf, firstEdge := map[[2]int32]int{}, make([]int32, len(skin.Positions))
	for f, v := range order {
		face := skin.Face(f)
		for c, a := range face {
			b := face[(c+1)%len(face)]
			m.Positions[v], faceLeftOf[[2]int32{a, b}], firstEdge[a] = m.Positions[v].AddScaled(positions[a], 1/float32(len(face))), f, b
		}
	}
	for a, first := range firstEdge {
		var corners []int32
		for b := first; len(corners) == 0 || b != first; {
			f := faceLeftOf[[2]int32{int32(a), b}]
			face := skin.Face(f)
			corners, b = append(corners, int32(order[f])), face[(slices.Index(face, int32(a))+len(face)-1)%len(face)]
		}
		m.AddFace(corners, nil)
	}
	return m
}

// addBox adds a box as a piece of its own, and returns its first vertex.
func addBox(m *Mesh, centre, size geom.Vec3) int {
	first := int32(len(m.Positions))
	for i := range 8 {
		m.Positions = append(m.Positions, centre.Add(geom.V(size.X*(float32(i&1)-0.5), size.Y*(float32(i>>1&1)-0.5), size.Z*(float32(i>>2)-0.5))))
	}
	for _, f := range [][4]int32{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		m.AddFace([]int32{first + f[0], first + f[1], first + f[2], first + f[3]}, nil)
	}
	return int(first)
}

func bound(tb testing.TB, model *latent.Model, m *Mesh, avatar latent.Avatar) *Character {
	tb.Helper()
	c, err := bindTo(model, m, trueFigure(model, avatar))
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func furthest(a, b []geom.Vec3) (most float32) {
	for i := range a {
		if d := a[i].Distance(b[i]); !(d <= most) {
			most = d
		}
	}
	return most
}

// centred returns points moved so that their mean is the origin.
func centred(points []geom.Vec3) []geom.Vec3 {
	shift := geom.Scaling(1)
	shift.Translation = geom.Centroid(points).Scale(-1)
	return cloud.Cloud{Points: points}.Moved(shift).Points
}

// meanMiss returns the mean distance between two sets of points, wherever they stand.
func meanMiss(a, b []geom.Vec3) (mean float32) {
	a, b = centred(a), centred(b)
	for i := range a {
		mean += a[i].Distance(b[i]) / float32(len(a))
	}
	return mean
}
