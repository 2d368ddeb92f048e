package fit

import "maquette/internal/cloud"

// Unseen is the error of a vertex that no part of the scan is near.
const Unseen = -1

// VertexErrors returns a result's Distances as they fall on the skin, for a heat
// map: at each vertex, the mean over the scan's points that are about it.
func (f *Fitter) VertexErrors(scan *Scan, r *Result) ([]float32, error) {
	const reach = 0.02 // metres
	if err := f.readyForScans(); err != nil {
		return nil, err
	}
	surface, points := f.surfaceOf(r), scan.cloud().Moved(r.ToWorld.Mul(scan.ToWorld.Inverse()))
	sums, counts := make([]float32, len(surface.Points)), make([]float32, len(surface.Points))
	add := func(v, i int) { sums[v], counts[v] = sums[v]+r.Distances[i], counts[v]+1 }
	for i, p := range points.Points {
		add(surface.Nearest(p), i)
	}
	// Where vertices are denser than points, most would otherwise get none.
	tree := cloud.NewTree(points)
	for v, p := range surface.Points {
		if i := tree.Match(p, surface.Normals[v], reach/2, reach); i >= 0 {
			add(v, i)
		}
	}

	errors := make([]float32, len(sums))
	for v := range errors {
		sum, count := 3*sums[v], 3*counts[v]
		for _, spoke := range f.model.Reference().Ring(v) {
			sum, count = sum+sums[spoke.Neighbour], count+counts[spoke.Neighbour]
		}
		if errors[v] = Unseen; count > 0 {
			errors[v] = sum / count
		}
	}
	return errors, nil
}
