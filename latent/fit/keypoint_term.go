package fit

import (
	"slices"

	"maquette/internal/geom"
)

// keypointTerm is the first term of Eq. 16, in the camera's frame.
type keypointTerm struct {
	*sighting
	stiffnesses map[int]geom.Mat3
}

// newKeypointTerm lends each keypoint's stiffness to the nearest vertex that the sketch follows.
func newKeypointTerm(s *sighting, skin []geom.Vec3) keypointTerm {
	t := keypointTerm{s, map[int]geom.Mat3{}}
	for _, r := range s.rays {
		p := s.places[r.name].on(skin)
		nearest := nearestSketched(skin, p)
		_, slopes := s.miss(r, p)
		for _, slope := range slopes {
			t.stiffnesses[nearest] = t.stiffnesses[nearest].Add(geom.Outer(slope, slope).Scale(r.weight / sketchStride))
		}
	}
	return t
}

func (t keypointTerm) stiffness(i int) geom.Mat3 { return t.stiffnesses[i] }

func (t keypointTerm) cost(skin, dSkin []geom.Vec3) (sum float64) {
	for _, r := range t.rays {
		site := t.places[r.name]
		miss, slopes := t.miss(r, site.on(skin))
		loss, trust := gemanMcClure(miss[0]*miss[0]+miss[1]*miss[1], keypointWidth*vagueness(r.name))
		sum += float64(r.weight * loss)
		force := slopes[0].Scale(miss[0]).AddScaled(slopes[1], miss[1]).Scale(2 * r.weight * trust)
		site.push(dSkin, force)
	}
	return sum
}

// tetherTerm holds a skin near the one that the search found. It stands for the
// search's priors, which decided all that the photo does not show.
type tetherTerm struct {
	vertexTerm
	share float32 // of the cost, for each vertex
}

func newTetherTerm(skin []geom.Vec3) tetherTerm {
	const give = 0.007 // metres that the whole skin moves for a cost of 1
	return tetherTerm{slices.Clone(skin), 1 / (give * give) / float32(len(skin))}
}

func (t tetherTerm) stiffness(int) geom.Mat3 { return geom.Identity3().Scale(t.share) }

func (t tetherTerm) cost(skin, dSkin []geom.Vec3) (sum float64) {
	for i, home := range t.vertexTerm {
		miss := skin[i].Sub(home)
		sum += float64(t.share * miss.Dot(miss))
		dSkin[i] = dSkin[i].AddScaled(miss, 2*t.share)
	}
	return sum
}
