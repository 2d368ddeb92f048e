//go:build !amd64

package sparse

import "maquette/internal/geom"

func multiplyStrip(sums *stripSums, strip [][lanes]float32, cols []int32, work []geom.Vec3) {
	multiplyStripPortable(sums, strip, cols, work)
}
