package cloud

import (
	"math"
	"math/rand/v2"

	"maquette/internal/geom"
)

// Scatter calls visit for about count places spread over triangles by area,
// each with its triangle and that triangle's unit normal.
func Scatter(rng *rand.Rand, positions []geom.Vec3, triangles [][3]int32, count int, visit func(triangle int, p, normal geom.Vec3)) {
	areaOf := func(t [3]int32) geom.Vec3 {
		return positions[t[1]].Sub(positions[t[0]]).Cross(positions[t[2]].Sub(positions[t[0]]))
	}
	var total float64
	for _, t := range triangles {
		total += float64(areaOf(t).Length())
	}
	if !(total > 0) || math.IsInf(total, 0) {
		return
	}
	due := rng.Float64()
	for i, t := range triangles {
		area := areaOf(t)
		for due += float64(area.Length()) / total * float64(count); due >= 1; due-- {
			u, v := rng.Float32(), rng.Float32()
			if u+v > 1 {
				u, v = 1-u, 1-v
			}
			a := positions[t[0]]
			visit(i, a.AddScaled(positions[t[1]].Sub(a), u).AddScaled(positions[t[2]].Sub(a), v), area.Unit())
		}
	}
}

// Thinned is a cloud with one point in each occupied cell of a grid.
type Thinned struct {
	Cloud
	Cell   float32 // the side of a cell
	Owners []int32 // for each original point, the one that stands for it
}

// Thin averages the points in each cell of a grid that leaves about count of
// them, or fewer if there are few. That evens their density and calms their noise.
func Thin(c Cloud, count int) Thinned {
	count = min(count, max(len(c.Points)*2/3, 1))
	t := Thinned{Cell: max(4*Radius(c.Points)/geom.Sqrt(float32(count)), 1e-12), Owners: make([]int32, len(c.Points))}
	cells := make(map[[3]int32]int32, 2*count)
	for try := 0; ; try++ {
		clear(cells)
		for i, p := range c.Points {
			key := cellOf(p, t.Cell)
			owner, seen := cells[key]
			if !seen {
				owner = int32(len(cells))
				cells[key] = owner
			}
			t.Owners[i] = owner
		}
		excess := float32(len(cells)) / float32(count)
		if try == 8 || geom.Abs(excess-1) < 0.12 {
			break
		}
		t.Cell *= geom.Sqrt(excess)
	}

	t.Points = make([]geom.Vec3, len(cells))
	members := make([]float32, len(cells))
	for i, owner := range t.Owners {
		members[owner]++
		t.Points[owner] = t.Points[owner].Lerp(c.Points[i], 1/members[owner])
	}
	if c.Normals != nil {
		t.Normals = make([]geom.Vec3, len(cells))
		for i, owner := range t.Owners {
			t.Normals[owner] = t.Normals[owner].Add(c.Normals[i])
		}
		for i, n := range t.Normals {
			t.Normals[i] = n.Unit()
		}
	}
	return t
}

func cellOf(p geom.Vec3, side float32) (cell [3]int32) {
	for a, x := range p.Array() {
		cell[a] = int32(math.Floor(float64(geom.Clamp(x/side, -1e9, 1e9))))
	}
	return cell
}

// Farthest returns count indices of points, each as far as can be from those
// before it. If there are too few points, the first repeats.
func Farthest(points []geom.Vec3, count int) []int32 {
	chosen, gaps := make([]int32, count), make([]float32, len(points))
	for i := range gaps {
		gaps[i] = math.MaxFloat32
	}
	for k := 1; k < count; k++ {
		last, widest := points[chosen[k-1]], float32(0)
		for i, p := range points {
			gap := gaps[i]
			if d := squaredDistance(p, last); d < gap {
				gap, gaps[i] = d, d
			}
			if gap > widest {
				widest, chosen[k] = gap, int32(i)
			}
		}
	}
	return chosen
}
