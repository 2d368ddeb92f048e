package fit

import "maquette/internal/geom"

// markerTerm holds where the sites of the markers of one frame should be.
type markerTerm struct {
	pulls       []sitePull
	stiffnesses map[int]float32
}

type sitePull struct {
	site
	to     geom.Vec3
	weight float32
}

// term returns the evidence of a frame, with the levers and the trust in each marker as they are in a posture.
func (r *markerRig) term(k *markerFrame) markerTerm {
	t := markerTerm{stiffnesses: map[int]float32{}}
	skin := r.decode(k)
	for i, a := range r.anchors {
		if !k.seen[i].Finite() {
			continue
		}
		weight := r.weights[i] * r.trust(i, k.seen[i].Sub(k.modelled[i]), 1)
		t.pulls = append(t.pulls, sitePull{a.site, k.seen[i].Sub(r.turns[a.bone].Apply(a.lever)), weight})
		t.stiffnesses[nearestSketched(skin, a.on(skin))] += weight / sketchStride
	}
	return t
}

func (t markerTerm) cost(skin, dSkin []geom.Vec3) (sum float64) {
	for _, pull := range t.pulls {
		miss := pull.on(skin).Sub(pull.to)
		sum += float64(pull.weight * miss.Dot(miss))
		pull.push(dSkin, miss.Scale(2*pull.weight))
	}
	return sum
}

func (t markerTerm) stiffness(i int) geom.Mat3 { return geom.Identity3().Scale(t.stiffnesses[i]) }
