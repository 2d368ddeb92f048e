package cloud

import (
	"maquette/internal/geom"
	"maquette/internal/parallel"
)

// LeastPoints is the fewest points whose normals can be found.
const LeastPoints = 100

// graph holds the points nearest to each, itself first.
type graph [][12]int32

func newGraph(points []geom.Vec3) graph {
	tree, g := NewTree(Cloud{Points: points}), make(graph, len(points))
	parallel.For(len(points), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			tree.Neighbours(points[i], g[i][:])
		}
	})
	return g
}

// planes returns the normal, of either sign, of the plane through each point's neighbours.
func (g graph) planes(points []geom.Vec3) []geom.Vec3 {
	normals := make([]geom.Vec3, len(points))
	for i, neighbours := range g {
		var around [len(neighbours)]geom.Vec3
		for k, j := range neighbours {
			around[k] = points[j].Sub(points[i])
		}
		_, covariance := Spread(around[:])
		normals[i] = dominant(adjugate(covariance.Scale(1 / (covariance.X.X + covariance.Y.Y + covariance.Z.Z))))
	}
	return normals
}

// Oriented returns the points with normals that face outwards. Those that it
// has are kept if they are consistent, even if all are inside out.
func (t Thinned) Oriented() Cloud {
	g := newGraph(t.Points)
	normals := g.planes(t.Points)
	for i, vote := range g.diffuse(normals, t.outwardness(normals)) {
		if vote < 0 {
			normals[i] = normals[i].Scale(-1)
		}
	}
	var agreement float32
	for i, given := range t.Normals {
		agreement += given.Dot(normals[i]) / float32(len(normals))
	}
	if geom.Abs(agreement) > 0.55 {
		for i, given := range t.Normals {
			if given != (geom.Vec3{}) {
				normals[i] = given.Scale(agreement).Unit()
			}
		}
	}
	return Cloud{t.Points, normals}
}

// outwardness votes on whether each normal faces outwards. The outside of a
// closed surface is the side that can be seen. A surface seen from one side
// shows both, but bulges outwards.
func (t Thinned) outwardness(normals []geom.Vec3) []float32 {
	const views, coarse = 40, 1200
	votes := make([]float32, len(normals))
	for _, towards := range Directions(views) {
		view := NewView(t.Points, towards, 2*t.Cell)
		view.DrawPoints()
		for i, p := range t.Points {
			if facing := normals[i].Dot(towards); geom.Abs(facing) > 0.5 && view.Sees(p, 3*t.Cell) {
				votes[i] += facing * 4 / views
			}
		}
	}

	few := Thin(Cloud{Points: t.Points}, coarse)
	tree, bulges := NewTree(few.Cloud), make([]geom.Vec3, len(few.Points))
	neighbours := make([]int32, min(24, len(few.Points)))
	for i, p := range few.Points {
		tree.Neighbours(p, neighbours)
		for _, j := range neighbours {
			bulges[i] = bulges[i].AddScaled(p.Sub(few.Points[j]), 1/(few.Cell*float32(len(neighbours))))
		}
	}
	for i, owner := range few.Owners {
		votes[i] += 0.5 * geom.Clamp(bulges[owner].Dot(normals[i]), -0.5, 0.5)
	}
	return votes
}

// diffuse shares votes between neighbours on the same smooth sheet.
func (g graph) diffuse(normals []geom.Vec3, votes []float32) []float32 {
	for range 24 {
		for i, neighbours := range g {
			sum, total := float32(0), float32(1e-6)
			for _, j := range neighbours[:7] {
				cos := normals[i].Dot(normals[j])
				weight := cos * cos * cos
				sum, total = sum+weight*votes[j], total+geom.Abs(weight)
			}
			votes[i] = sum / total
		}
	}
	return votes
}
