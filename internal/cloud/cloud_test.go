package cloud

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/internal/geom"
)

func random(rng *rand.Rand) geom.Vec3 {
	return geom.V(float32(rng.NormFloat64()), float32(rng.NormFloat64()), float32(rng.NormFloat64()))
}

// egg returns points on an ellipsoid that stands on y = 0, and their normals.
func egg(rng *rand.Rand, count int) (c Cloud) {
	for range count {
		d := random(rng).Unit()
		c.Points = append(c.Points, geom.V(0.2*d.X, 0.9+0.9*d.Y, 0.15*d.Z))
		c.Normals = append(c.Normals, geom.V(d.X/0.2, d.Y/0.9, d.Z/0.15).Unit())
	}
	return c
}

func TestTreeAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	c := egg(rng, 700)
	tree := NewTree(c)
	for range 100 {
		p, n := random(rng), random(rng).Unit()
		ranked := func(detour float32) []int32 {
			cost := func(i int32) float32 { return squaredDistance(p, c.Points[i]) + detour*detour*(1-n.Dot(c.Normals[i])) }
			order := make([]int32, len(c.Points))
			for i := range order {
				order[i] = int32(i)
			}
			slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(cost(a), cost(b)) })
			return order
		}
		var found [5]int32
		tree.Neighbours(p, found[:])
		if want := ranked(0); !slices.Equal(found[:], want[:5]) || tree.Nearest(p) != int(want[0]) {
			t.Fatalf("near %v: found %v, want %v", p, found, want[:5])
		}
		if got, want := tree.Match(p, n, 0.5, 100), ranked(0.5)[0]; got != int(want) {
			t.Fatalf("near %v facing %v: found %d, want %d", p, n, got, want)
		}
	}
	if got := tree.Match(geom.V(5, 0, 0), geom.Vec3{}, 0, 1); got != -1 {
		t.Errorf("found point %d out of reach", got)
	}
}

func TestNormalsFaceOutwardsWhateverWasGiven(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for name, spoil := range map[string]func(Cloud) Cloud{
		"none": func(c Cloud) Cloud { return Cloud{Points: c.Points} },
		"one side": func(c Cloud) Cloud {
			return Cloud{Points: c.Filter(func(i int) bool { return c.Normals[i].Z > 0.2 }).Points}
		},
		"inside out": func(c Cloud) Cloud { return Cloud{c.Points, Cloud{Points: c.Normals}.Moved(geom.Scaling(-1)).Points} },
		"random":     func(c Cloud) Cloud { return Cloud{c.Points, egg(rng, len(c.Points)).Normals} },
	} {
		c, wrong := Thin(spoil(egg(rng, 20000)), 4000).Oriented(), 0
		for i, p := range c.Points {
			if c.Normals[i].Dot(geom.V(p.X/0.04, (p.Y-0.9)/0.81, p.Z/0.0225).Unit()) < 0.8 {
				wrong++
			}
		}
		if wrong > len(c.Points)/100 {
			t.Errorf("%s: %d of %d normals are wrong", name, wrong, len(c.Points))
		}
	}
}

func TestIsolateDropsTheFloorAndStraysInAnyFrame(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	const own = 15000
	points := egg(rng, own).Points
	for range 30000 {
		points = append(points, geom.V(3*rng.Float32()-1.5, 0.002*random(rng).Y, 3*rng.Float32()-1.5))
	}
	for range 300 {
		points = append(points, geom.V(1.2, 1.5, 0).AddScaled(random(rng).Unit(), 0.08))
	}
	frame := geom.Similarity{Scale: 37, Rigid: geom.Rigid{Rotation: geom.Exp(geom.V(1, 2, 0.3)), Translation: geom.V(5, 6, 7)}}
	object, up := Isolate(rng, Cloud{Points: points}.Moved(frame))
	size := geom.Bounds(object.Moved(frame.Inverse()).Points).Size()
	if len(object.Points) < own*95/100 || size.X > 0.41 || size.Z > 0.31 {
		t.Errorf("kept %d points of %d, in a box of %v", len(object.Points), own, size)
	}
	if up.Dot(frame.Rotation.Apply(geom.Vec3{Y: 1})) < 0.999 {
		t.Errorf("up is %v", up)
	}
}

func TestClosestSpotIsOnTheFaceTheEdgeOrTheCorner(t *testing.T) {
	square := []geom.Vec3{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}}
	surface := NewSurface(Cloud{Points: square}, NewFans(4, [][3]int32{{0, 1, 2}, {0, 2, 3}}))
	for p, want := range map[geom.Vec3]geom.Vec3{
		{X: 0.2, Y: 0.7, Z: 3}: {X: 0.2, Y: 0.7},
		{X: 2, Y: 0.4, Z: -1}:  {X: 1, Y: 0.4},
		{X: -1, Y: -2}:         {},
	} {
		if got := surface.Closest(p).Blend(square); got.Distance(want) > 1e-6 {
			t.Errorf("nearest to %v is %v, want %v", p, got, want)
		}
	}
}
