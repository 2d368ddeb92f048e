package prior

import (
	"cmp"
	"slices"
	"sort"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// cores are the rods inside the left limbs that cannot give way as flesh does.
// Each covers a part of a bone's length, which leaves out the armpit, the groin
// and the crooks of the elbow and knee.
var cores = []struct {
	bone     skeleton.Joint
	from, to float32
	radius   float32 // metres
	stations int
}{
	{skeleton.LeftUpperArm, 0.7, 1, 0.005, 3},
	{skeleton.LeftLowerArm, 0.4, 1, 0.015, 6},
	{skeleton.LeftUpperLeg, 0.4, 0.6, 0.015, 3},
	{skeleton.LeftUpperLeg, 0.95, 1, 0.015, 2},
	{skeleton.LeftLowerLeg, 0.4, 1, 0.015, 7},
	{skeleton.LeftFoot, 0.2, 1, 0.01, 4},
}

// penetrates reports whether a limb passes through the body: whether some point
// of a limb's core, or a knuckle, lies inside the skin twice. Flesh may overlap
// flesh, as where a heavy arm hangs against the ribs.
func penetrates(model *latent.Model, body *latent.Body) bool {
	return slices.Max(windingNumbers(model.Weights().Skin, body.Positions, corePoints(body))) > 1
}

func corePoints(body *latent.Body) (points []geom.Vec3) {
	for _, side := range skeleton.Sides {
		for _, core := range cores {
			bone := core.bone.On(side)
			start, end := body.Joints[bone], body.Joints[bone+1]
			across := geom.Between(up, end.Sub(start)).Mat3().Scale(core.radius)
			for n := range core.stations {
				p := start.Lerp(end, geom.Lerp(core.from, core.to, float32(n)/float32(core.stations-1)))
				points = append(points, p.Add(across.X), p.Sub(across.X), p.Add(across.Z), p.Sub(across.Z))
			}
		}
		for finger := range skeleton.FingerCount {
			for n := range skeleton.Knuckles {
				points = append(points, body.Landmarks[skeleton.Knuckle(side, finger, n)])
			}
		}
	}
	return points
}

// windingNumbers sorts points by height, and returns how many times a closed
// mesh encloses each: the faces that a ray along +Z leaves by, less those that
// it enters by.
func windingNumbers(m *mesh.Mesh, positions, points []geom.Vec3) []int {
	slices.SortFunc(points, func(a, b geom.Vec3) int { return cmp.Compare(a.Y, b.Y) })
	windings := make([]int, len(points))
	for f := range m.FaceCount() {
		face := m.Face(f)
		low, high := positions[face[0]].Y, positions[face[0]].Y
		for _, v := range face[1:] {
			low, high = min(low, positions[v].Y), max(high, positions[v].Y)
		}
		first := sort.Search(len(points), func(i int) bool { return points[i].Y >= low })
		for i := first; i < len(points) && points[i].Y <= high; i++ {
			for n := 2; n < len(face); n++ {
				windings[i] += crossing(points[i], positions[face[0]], positions[face[n-1]], positions[face[n]])
			}
		}
	}
	return windings
}

// crossing returns 1 if the ray from p along +Z leaves through a triangle, -1
// if it enters, and 0 if it misses.
func crossing(p, a, b, c geom.Vec3) int {
	a, b, c = a.Sub(p), b.Sub(p), c.Sub(p)
	// Products of float32 are exact in float64, so two triangles agree about the edge between them.
	area := func(a, b geom.Vec3) float64 { return float64(a.X)*float64(b.Y) - float64(a.Y)*float64(b.X) }
	u, v, w := area(b, c), area(c, a), area(a, b)
	depth := u*float64(a.Z) + v*float64(b.Z) + w*float64(c.Z)
	switch {
	case u > 0 && v > 0 && w > 0 && depth > 0:
		return 1
	case u < 0 && v < 0 && w < 0 && depth < 0:
		return -1
	}
	return 0
}
