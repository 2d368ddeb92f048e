package train

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/corpus"
)

// A seam would show as edges between two parts that bend wrongly more than those
// beside them. Right is the corpus's average person in the same pose.
func TestEverySliderAtItsEndsGivesASeamlessHuman(t *testing.T) {
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	average, decoder, w := squats(t).Studio.Average(), model.NewDecoder(), model.Weights()
	neighbours := w.Skin.Neighbours()
	normals, right := make([]geom.Vec3, len(neighbours)), make([]geom.Vec3, len(neighbours))
	for slider := range len(latent.Vector{}) {
		for _, value := range []float32{-3, 3} {
			var v latent.Vector
			v[slider] = value
			code := v.Code()
			if height := model.Height(code.Shape); !(height > 1.3 && height < 2.15) {
				t.Errorf("slider %d at %g: %g m tall", slider, value, height)
			}
			w.Skin.VertexNormals(normals, decoder.Skin(code))
			w.Skin.VertexNormals(right, average.Pose(&corpus.Pose{Angles: model.Angles(code.Pose)}).Skin)

			bend, edges := map[bool]float32{}, map[bool]float32{} // by whether an edge crosses the border
			for i, ring := range neighbours {
				crosses := func(j int32) bool { return w.PartOf[j] != w.PartOf[i] }
				if !slices.ContainsFunc(ring, crosses) {
					continue
				}
				for _, j := range ring {
					bend[crosses(j)] += geom.Abs(normals[i].Distance(normals[j]) - right[i].Distance(right[j]))
					edges[crosses(j)]++
				}
			}
			if across, beside := bend[true]/edges[true], bend[false]/edges[false]; !(across < 1.5*beside+0.005) {
				t.Errorf("slider %d at %g: edges bend by %g across the parts' borders and %g beside them", slider, value, across, beside)
			}
		}
	}
}
