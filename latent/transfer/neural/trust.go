package neural

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
)

// related reports whether two parts can meet on the skin: whether their bones are at most two steps apart.
func related(a, b skeleton.Joint) bool {
	line := func(j skeleton.Joint) [3]skeleton.Joint {
		parent := max(j.Parent(), skeleton.Hips)
		return [3]skeleton.Joint{j, parent, max(parent.Parent(), skeleton.Hips)}
	}
	p, q := line(a), line(b)
	return slices.Contains(p[:], b) || slices.Contains(q[:], a) || p[1] == q[1]
}

// proxies returns, for each point, the nearest along the surface whose part can be
// trusted, which is mostly itself. The network sees no faces, so where limbs touch it may
// take a cheek for a hand, or waver between them. Along the surface that hand is an island.
func (w *web) proxies(points []geom.Vec3, shares kernel.Matrix) []int32 {
	const unsure, leastShare = -1, 0.9
	labels := make([]skeleton.Joint, len(points))
	for i := range labels {
		row := shares.Row(i)
		labels[i] = skeleton.Joint(max(slices.Index(row, slices.Max(row)), 0))
		var consistent float32
		for k, share := range row {
			if related(labels[i], skeleton.Joint(k)) {
				consistent += share
			}
		}
		if consistent < leastShare {
			labels[i] = unsure
		}
	}

	// Trust starts in the largest region of each part, and spreads to the regions of related parts that touch it.
	var largest [parts][]int32
	met := make([]bool, len(points))
	for i, label := range labels {
		if met[i] || label == unsure {
			continue
		}
		region := w.region(int32(i), func(j int32) bool { return labels[j] == label })
		for _, j := range region {
			met[j] = true
		}
		if len(region) > len(largest[label]) {
			largest[label] = region
		}
	}
	nearest := newFlood(len(points))
	for _, i := range slices.Concat(largest[:]...) {
		nearest.offer(i, i, 0)
	}
	for n := 0; n != len(nearest.queue); n++ { // the queue grows
		i := nearest.queue[n]
		for _, j := range w.rings[i] {
			if labels[j] != unsure && related(labels[i], labels[j]) {
				nearest.offer(j, j, 0)
			}
		}
	}

	proxies := nearest.run(w.rings, points)
	for i, proxy := range proxies {
		if proxy < 0 {
			proxies[i] = int32(i)
		}
	}
	return proxies
}
