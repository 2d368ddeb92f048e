package render

import (
	"math"

	"maquette/internal/geom"
)

// proxyCell is the size, in metres, of the detail that a proxy leaves out.
const proxyCell = 0.035

// proxyTriangles returns a few thousand triangles over the same vertices that cast much the same
// shadow in any pose. Each cell of a grid keeps one vertex (Rossignac and Borrel 1993).
func proxyTriangles(indices []int32, positions []geom.Vec3) (proxy []int32) {
	kept, stands := map[[3]int]int32{}, make([]int32, len(positions))
	for v, p := range positions {
		var cell [3]int
		for axis, x := range p.Array() {
			cell[axis] = int(math.Floor(float64(x / proxyCell))) // the legs meet at x = 0, so share no cell
		}
		if _, found := kept[cell]; !found {
			kept[cell] = int32(v)
		}
		stands[v] = kept[cell]
	}
	for i := 0; i < len(indices); i += 3 {
		if a, b, c := stands[indices[i]], stands[indices[i+1]], stands[indices[i+2]]; a != b && b != c && c != a {
			proxy = append(proxy, a, b, c)
		}
	}
	return proxy
}
