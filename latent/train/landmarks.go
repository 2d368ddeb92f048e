package train

import (
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent/corpus"
)

// vertexNoise is the error, in metres, that landmarks are made to tolerate in each vertex.
const vertexNoise = 0.0005

// learnLandmarks regresses each landmark on the vertices around it.
func (r *run) learnLandmarks() error {
	bodies := make([]*corpus.Body, min(r.Survey, 2000))
	err := each(r.ctx, r.progress, "Finding the joints", len(bodies), noScratch, func(_ struct{}, i int) { bodies[i] = r.surveyed(i) })
	if err != nil {
		return err
	}
	average := r.Studio.Average().Pose(corpus.Neutral())
	regressor := weights.Regressor{Starts: []int32{0}}
	for l := range skeleton.LandmarkCount {
		vertices := surrounding(average, l)
		shares, err := regress(bodies, vertices, l)
		if err != nil {
			return fmt.Errorf("landmark %d: %w", l, err)
		}
		regressor.Vertices, regressor.Weights = append(regressor.Vertices, vertices...), append(regressor.Weights, shares...)
		regressor.Starts = append(regressor.Starts, int32(len(regressor.Vertices)))
	}
	r.body.Landmarks = regressor
	return nil
}

// surrounding picks vertices spread evenly over the skin near a landmark.
func surrounding(body *corpus.Body, l skeleton.Landmark) []int32 {
	count, radius := 220, float32(0.2)
	switch carrier := l.Carrier().On(skeleton.Left); {
	case l >= skeleton.Landmark(skeleton.JointCount):
		count, radius = 48, 0.04
	case carrier >= skeleton.LeftLowerArm && carrier != skeleton.LeftUpperLeg:
		count, radius = 96, 0.1
	}
	var near []int32
	for i, p := range body.Skin {
		if p.Distance(body.Landmarks[l]) < radius {
			near = append(near, int32(i))
		}
	}

	// Each pick is the vertex farthest from those before.
	gaps := slices.Repeat([]float32{2 * radius}, len(near))
	picked := make([]int32, min(count, len(near)))
	for n := range picked {
		picked[n] = near[slices.Index(gaps, slices.Max(gaps))]
		for c, i := range near {
			gaps[c] = min(gaps[c], body.Skin[i].Distance(body.Skin[picked[n]]))
		}
	}
	slices.Sort(picked)
	return picked
}

// regress returns weights that add up to 1, so that the landmark moves rigidly with the skin.
func regress(bodies []*corpus.Body, vertices []int32, l skeleton.Landmark) ([]float32, error) {
	x, y := kernel.NewMatrix(3*len(bodies), len(vertices)), kernel.NewMatrix(3*len(bodies), 1)
	points := make([]geom.Vec3, len(vertices))
	for b, body := range bodies {
		for n, i := range vertices {
			points[n] = body.Skin[i]
		}
		centre := geom.Centroid(points)
		for axis, offset := range body.Landmarks[l].Sub(centre).Array() {
			y.Row(3*b + axis)[0] = offset
			for n, p := range points {
				x.Row(3*b + axis)[n] = p.Sub(centre).Array()[axis]
			}
		}
	}
	w, err := linalg.Ridge(x, y, vertexNoise*vertexNoise)
	if err != nil {
		return nil, err
	}
	linalg.Centre(w)
	for n := range w.Data {
		w.Data[n] += 1 / float32(len(vertices))
	}
	return w.Data, nil
}
