package transfer

import (
	"errors"
	"math"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/tensorfile"
)

// Write adds all of the garment but its faces to a file. It holds no codes, so suits any model of the same mesh.
func (g *Garment) Write(w *tensorfile.Writer) {
	w.Floats("points", geom.Floats(g.mesh.Positions))
	w.Floats("anchors", geom.Floats(g.anchors))
	w.Floats("clearances", g.clearances)
	w.Ints("tacks", g.tacks)
	writeTies(w, g.ties)
	var ints []int32
	var floats []float32
	for _, guard := range g.guards {
		ints, floats = append(append(ints, guard.spot.Vertices[:]...), guard.skin), append(append(floats, guard.spot.Weights[:]...), guard.gap)
	}
	w.Ints("guards.indices", ints)
	w.Floats("guards.weights", floats)
	if g.hair {
		w.Text("hair", "")
	}
}

// ReadGarment undoes [Garment.Write], given a mesh with the same faces.
func ReadGarment(r *tensorfile.Reader, faces *Mesh) (g *Garment, err error) {
	points := geom.Vectors(r.Floats("points"))
	g = &Garment{anchors: geom.Vectors(r.Floats("anchors")), clearances: r.Floats("clearances"), tacks: r.Ints("tacks")}
	g.hair = r.Has("hair")
	ints, floats := r.Ints("guards.indices"), r.Floats("guards.weights")
	for i := 0; i+4 <= min(len(ints), len(floats)); i += 4 {
		g.guards = append(g.guards, guard{ints[i+3], cloud.Spot{Vertices: [3]int32(ints[i:]), Weights: [3]float32(floats[i:])}, floats[i+3]})
	}
	if g.ties, err = readTies(r, len(points), math.MaxInt32); err != nil { // NewWearer knows the skin
		return nil, err
	}
	missing := func(v int32) bool { return v < 0 || int(v) >= len(points) }
	if len(g.anchors) != len(points) || len(g.clearances) != len(points) || len(g.tacks)%2 != 0 ||
		slices.ContainsFunc(g.tacks, missing) || slices.ContainsFunc(faces.Corners, missing) ||
		slices.ContainsFunc(g.guards, func(g guard) bool { return g.skin < 0 || slices.ContainsFunc(g.spot.Vertices[:], missing) }) {
		return nil, errors.New("the garment's binding does not suit its mesh")
	}
	return g, g.lay(faces, points)
}
