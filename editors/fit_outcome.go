package editors

import (
	"slices"

	"maquette/latent"
	"maquette/latent/fit"
	"maquette/render"
)

// fitOutcome is a finished fit of one scan. It never changes.
type fitOutcome struct {
	bare, refined *fitStage // refined may be nil
	scale         float32   // metres, at the end of the legend and of the curves
}

// fitStage is a result, ready to show.
type fitStage struct {
	*fit.Result
	sorted  []float32 // Distances
	preview scanPreview
	heat    *render.Mesh
}

func (o *fitOutcome) best() *fitStage {
	if o.refined != nil {
		return o.refined
	}
	return o.bare
}

func (s *fitScan) newStage(model *latent.Model, fitter *fit.Fitter, result *fit.Result, scale float32) (*fitStage, error) {
	errors, err := fitter.VertexErrors(s.prepared, result)
	if err != nil {
		return nil, err
	}
	return &fitStage{
		Result: result, sorted: slices.Sorted(slices.Values(result.Distances)),
		preview: s.preview.moved(result.ToWorld.Mul(s.prepared.ToWorld.Inverse())), heat: heatMap(model, result.Avatar, errors, scale),
	}, nil
}

// shareWithin is the cumulative distribution of the distances.
func (s *fitStage) shareWithin(distance float32) float32 {
	count, _ := slices.BinarySearch(s.sorted, distance)
	return float32(count) / float32(len(s.sorted))
}

// roundScale returns the least length that holds most of the distances and has round quarters.
func roundScale(distances []float32) (scale float32) {
	most := slices.Sorted(slices.Values(distances))[len(distances)*19/20]
	for _, scale = range []float32{0.004, 0.008, 0.012, 0.02, 0.04, 0.1} {
		if scale >= most {
			break
		}
	}
	return scale
}
