package linalg

import (
	"math"
	"testing"
)

func TestShortestMeetsTheBoundsThatAreStrongEnough(t *testing.T) {
	const strong = 1e6
	bound := func(x, y, least, most, strength float32) Bound {
		return Bound{Normal: []float32{x, y}, Least: least, Most: most, Strength: strength}
	}
	for _, test := range []struct {
		name   string
		bounds []Bound
		want   [2]float32
	}{
		{"slack", []Bound{bound(1, 1, -1, 1, strong)}, [2]float32{0, 0}},
		{"one line", []Bound{bound(1, 1, 2, 2, strong)}, [2]float32{1, 1}},
		{"a line and a limit", []Bound{bound(1, 1, 2, 2, strong), bound(1, 0, -9, 0.5, strong)}, [2]float32{0.5, 1.5}},
		{"too weak", []Bound{bound(0, 1, -5, -5, 2)}, [2]float32{0, -2}},
		{"a conflict", []Bound{bound(1, 0, 1, 1, strong), bound(1, 0, 4, 4, 10)}, [2]float32{1, 0}},
		{"a spring", []Bound{{Normal: []float32{1, 0}, Least: 2, Most: 2, Give: 1, Strength: strong}}, [2]float32{1, 0}},
		{"a stale force", []Bound{{Normal: []float32{1, 0}, Least: -1, Most: 1, Strength: strong, Force: 7}}, [2]float32{0, 0}},
		{"no normal", []Bound{bound(0, 0, 1, 1, strong)}, [2]float32{0, 0}},
	} {
		got := []float32{9, 9}
		if Shortest(got, test.bounds); !(math.Hypot(float64(got[0]-test.want[0]), float64(got[1]-test.want[1])) < 1e-3) {
			t.Errorf("%s: got %v, want %v", test.name, got, test.want)
		}
	}
}
