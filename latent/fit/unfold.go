package fit

import "maquette/internal/geom"

// unfold smooths the moves around each triangle that they fold, crush or draw
// into a spike, over a patch that widens until the triangle is sound.
func (r *refiner) unfold() {
	const rounds, sweeps = 60, 4
	reference := r.model.Reference()
	var patch []int32
	inPatch := make([]bool, len(r.moves))
	include := func(v int32) {
		if !inPatch[v] {
			inPatch[v], patch = true, append(patch, v)
		}
	}
	for round := range rounds {
		sound := true
		for _, t := range r.triangles {
			if !r.harms(t) {
				continue
			}
			sound = false
			for _, v := range t {
				include(v)
				r.around(v, round/3, include)
			}
		}
		if sound {
			return
		}
		for range sweeps {
			for _, v := range patch {
				var sum geom.Vec3
				var total float32
				for _, spoke := range reference.Ring(int(v)) {
					// Near neighbours count most, so that small triangles move as one.
					weight := 1 / max(r.bare[v].Distance(r.bare[spoke.Neighbour]), 1e-5)
					sum, total = sum.AddScaled(r.moves[spoke.Neighbour], weight), total+weight
				}
				r.moves[v] = sum.Scale(1 / total)
			}
		}
	}
}

// around visits the vertices within some edges of v, at most three.
func (r *refiner) around(v int32, edges int, visit func(int32)) {
	if edges == 0 {
		return
	}
	for _, spoke := range r.model.Reference().Ring(int(v)) {
		visit(spoke.Neighbour)
		r.around(spoke.Neighbour, min(edges, 3)-1, visit)
	}
}

// harms reports whether the moves turn a triangle by over 60 degrees, or change its area fourfold.
func (r *refiner) harms(t [3]int32) bool {
	ab, ac := r.bare[t[1]].Sub(r.bare[t[0]]), r.bare[t[2]].Sub(r.bare[t[0]])
	before := ab.Cross(ac)
	after := ab.Add(r.moves[t[1]].Sub(r.moves[t[0]])).Cross(ac.Add(r.moves[t[2]].Sub(r.moves[t[0]])))
	was, is := before.Length(), after.Length()
	return before.Dot(after) < 0.5*was*is || is > 4*was || was > 4*is
}
