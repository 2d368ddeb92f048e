package neural

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
)

func TestAnIslandOfAnotherPartFollowsItsNeighbours(t *testing.T) {
	const hand, forearm, head = skeleton.LeftHand, skeleton.LeftLowerArm, skeleton.Head
	// Two strings of points: an arm whose forearm comes in two regions, and a head with a patch that looks like a hand.
	labels := []skeleton.Joint{forearm, forearm, hand, hand, hand, forearm, head, head, head, hand, hand, head}
	w, points, shares := &web{rings: make([][]int32, len(labels))}, make([]geom.Vec3, len(labels)), kernel.NewMatrix(len(labels), parts)
	for i, label := range labels {
		points[i].X, shares.Row(i)[label] = float32(i), 1
		if i != 0 && i != 6 {
			w.join(int32(i-1), int32(i))
		}
	}
	shares.Row(6)[head], shares.Row(6)[hand] = 0.6, 0.4
	if got, want := w.proxies(points, shares), []int32{0, 1, 2, 3, 4, 5, 7, 7, 8, 8, 8, 8}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
