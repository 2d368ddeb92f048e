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
	writeGuards(w, "guards", g.guards)
	writeGuards(w, "sentries", g.sentries)
	if g.hair {
		w.Text("hair", "")
	}
}

// ReadGarment undoes [Garment.Write], given a mesh with the same faces.
func ReadGarment(r *tensorfile.Reader, faces *Mesh) (g *Garment, err error) {
	points := geom.Vectors(r.Floats("points"))
	g = &Garment{anchors: geom.Vectors(r.Floats("anchors")), clearances: r.Floats("clearances"), tacks: r.Ints("tacks")}
	g.hair = r.Has("hair")
	g.guards, g.sentries = readGuards(r, "guards"), readGuards(r, "sentries")
	if g.ties, err = readTies(r, len(points), math.MaxInt32); err != nil { // NewWearer knows the skin
		return nil, err
	}
	missing := func(v int32) bool { return v < 0 || int(v) >= len(points) }
	if len(g.anchors) != len(points) || len(g.clearances) != len(points) || len(g.tacks)%2 != 0 ||
		slices.ContainsFunc(g.tacks, missing) || slices.ContainsFunc(faces.Corners, missing) ||
		slices.ContainsFunc(slices.Concat(g.guards, g.sentries), func(g guard) bool { return g.skin < 0 || slices.ContainsFunc(g.spot.Vertices[:], missing) }) {
		return nil, errors.New("the garment's binding does not suit its mesh")
	}
	return g, g.lay(faces, points)
}

func writeGuards(w *tensorfile.Writer, name string, guards []guard) {
	if guards == nil {
		return
	}
	var ints []int32
	var floats []float32
	for _, g := range guards {
		ints, floats = append(append(ints, g.spot.Vertices[:]...), g.skin), append(append(floats, g.spot.Weights[:]...), g.gap)
	}
	w.Ints(name+".indices", ints)
	w.Floats(name+".weights", floats)
}

func readGuards(r *tensorfile.Reader, name string) (guards []guard) {
	if !r.Has(name + ".indices") {
		return nil
	}
	ints, floats := r.Ints(name+".indices"), r.Floats(name+".weights")
	for i := 0; i+4 <= min(len(ints), len(floats)); i += 4 {
		guards = append(guards, guard{ints[i+3], cloud.Spot{Vertices: [3]int32(ints[i:]), Weights: [3]float32(floats[i:])}, floats[i+3]})
	}
	return guards
}
