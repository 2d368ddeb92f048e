package neural

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/parallel"
)

// A point's motion is fitted to the points within fitReach, and moves the vertices within blendReach.
const fitReach, blendReach = 0.075 * stature, 0.04 * stature

// motions returns a rigid motion for each of the figure's points, given where they go.
// That keeps the mesh's detail, and evens out the network's noise.
func (f *Figure) motions(moved []geom.Vec3) []geom.Rigid {
	motions := make([]geom.Rigid, len(moved))
	parallel.Each(len(moved), func(i int) { motions[i] = f.localMotion(f.proxies[i], moved) })
	return motions
}

// carry returns the figure's distinct vertices after its points' motions, in the network's frame.
func (f *Figure) carry(motions []geom.Rigid) []geom.Vec3 {
	points := f.reading.cloud.Points
	carried := make([]geom.Vec3, len(f.surface.vertices))
	parallel.For(len(carried), func(lo, hi int) {
		for v := lo; v < hi; v++ {
			p, owner := f.toNetwork.Apply(f.surface.vertices[v]), f.web.owners[v]
			reach := blendReach + p.Distance(points[owner])
			var total float32
			for _, i := range f.surroundings[owner] {
				if weight := fade(p.Distance(points[i]), reach); weight > 0 {
					total += weight
					carried[v] = carried[v].Lerp(motions[i].Apply(p), weight/total)
				}
			}
		}
	})
	return carried
}

// localMotion returns the rigid motion that best fits the trusted points around point i that are in the same part.
func (f *Figure) localMotion(i int32, moved []geom.Vec3) geom.Rigid {
	points, shares := f.reading.cloud.Points, f.reading.division().shares
	var total float32
	var before, after geom.Vec3
	var covariance geom.Mat3
	for _, j := range f.surroundings[i] {
		weight := fade(points[i].Distance(points[j]), fitReach) * kernel.Dot(shares.Row(int(i)), shares.Row(int(j)))
		if weight > 0 && f.proxies[j] == j {
			total += weight
			offset := points[j].Sub(before)
			before, after = before.Lerp(points[j], weight/total), after.Lerp(moved[j], weight/total)
			covariance = covariance.Add(geom.Outer(moved[j].Sub(after), offset).Scale(weight))
		}
	}
	rotation := geom.NearestRotation(covariance)
	return geom.Rigid{Rotation: rotation, Translation: after.Sub(rotation.Apply(before))}
}

// fade falls smoothly from one to zero at reach.
func fade(distance, reach float32) float32 {
	left := max(1-distance/reach, 0)
	return left * left
}
