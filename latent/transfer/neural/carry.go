package neural

import (
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/parallel"
)

// carry moves a mesh's vertices with the points that the network read on it. Each point's
// surroundings move rigidly, which keeps the mesh's detail and evens out the network's noise.
func carry(vertices cloud.Cloud, from *reading, moved []geom.Vec3) []geom.Vec3 {
	tree, motions := cloud.NewTree(cloud.Cloud{Points: from.cloud.Points}), make([]geom.Rigid, len(moved))
	parallel.Each(len(moved), func(i int) { motions[i] = localMotion(from, tree, moved, i) })

	carried := make([]geom.Vec3, len(vertices.Points))
	parallel.For(len(carried), func(lo, hi int) {
		var near [16]int32
		for v := lo; v < hi; v++ {
			p := vertices.Points[v]
			tree.Neighbours(p, near[:])
			var total float32
			reach := p.Distance(from.cloud.Points[near[len(near)-1]])
			for _, i := range near {
				facing := 1.1 + vertices.Normals[v].Dot(from.cloud.Normals[i])
				weight := fade(p.Distance(from.cloud.Points[i]), reach) * facing * facing
				total += weight
				carried[v] = carried[v].Lerp(motions[i].Apply(p), weight/total)
			}
		}
	})
	return carried
}

// localMotion returns the rigid motion that best fits the points near point i that are in the same part.
func localMotion(from *reading, tree *cloud.Tree, moved []geom.Vec3, i int) geom.Rigid {
	var near [cloud.MaxNeighbours]int32
	points, shares := from.cloud.Points, from.division().shares
	tree.Neighbours(points[i], near[:])
	reach := 1.5 * points[i].Distance(points[near[len(near)-1]])

	var weights [len(near)]float32
	var total float32
	var before, after geom.Vec3
	for n, j := range near {
		weights[n] = fade(points[i].Distance(points[j]), reach) * (kernel.Dot(shares.Row(i), shares.Row(int(j))) + 1e-4)
		total += weights[n]
		before, after = before.Lerp(points[j], weights[n]/total), after.Lerp(moved[j], weights[n]/total)
	}
	var covariance geom.Mat3
	for n, j := range near {
		covariance = covariance.Add(geom.Outer(moved[j].Sub(after), points[j].Sub(before)).Scale(weights[n]))
	}
	rotation := geom.NearestRotation(covariance)
	return geom.Rigid{Rotation: rotation, Translation: after.Sub(rotation.Apply(before))}
}

// fade falls smoothly from one to almost zero at reach, so that it hardly matters which point was the last neighbour.
func fade(distance, reach float32) float32 {
	left := 1 - distance/(reach+1e-9)
	return left*left + 1e-9
}
