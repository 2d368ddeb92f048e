package ray

import (
	"math/rand/v2"
	"testing"

	"maquette/internal/geom"
)

func TestARayCrossesEachSheetWithinReachInOrder(t *testing.T) {
	// Sheet k lies at z = k, and faces +Z if k is even.
	const sheets, side = 3, 9
	var positions []geom.Vec3
	var triangles [][3]int32
	for cell := range sheets * side * side {
		x, y, z := float32(cell%side), float32(cell/side%side), cell/(side*side)
		v, flip := int32(len(positions)), int32(z%2)
		positions = append(positions, geom.V(x, y, float32(z)), geom.V(x+1, y, float32(z)), geom.V(x, y+1, float32(z)), geom.V(x+1, y+1, float32(z)))
		triangles = append(triangles, [3]int32{v, v + 1 + flip, v + 2 - flip}, [3]int32{v + 3, v + 2 - flip, v + 1 + flip})
	}
	target, rng := NewTarget(positions, triangles), rand.New(rand.NewPCG(1, 2))
	for range 100 {
		origin, direction := geom.V(2+5*rng.Float32(), 2+5*rng.Float32(), -0.5), geom.V(rng.Float32()-0.5, rng.Float32()-0.5, 1).Unit()
		hits := target.Cast(origin, direction, 2/direction.Z)
		if len(hits) != 2 || !hits[0].Leaving || hits[1].Leaving || geom.Abs(hits[0].Distance*direction.Z-0.5)+geom.Abs(hits[1].Distance*direction.Z-1.5) > 1e-4 {
			t.Fatalf("from %v along %v: %v", origin, direction, hits)
		}
		if hits := target.Cast(origin, direction.Scale(-1), 10); hits != nil {
			t.Fatalf("hits behind the ray: %v", hits)
		}
	}
	if hits := NewTarget(nil, nil).Cast(geom.Vec3{}, geom.V(0, 0, 1), 1); hits != nil {
		t.Errorf("hits on nothing: %v", hits)
	}
}
