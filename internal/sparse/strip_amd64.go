package sparse

import (
	"golang.org/x/sys/cpu"

	"maquette/internal/geom"
)

func multiplyStrip(sums *stripSums, strip [][lanes]float32, cols []int32, work []geom.Vec3) {
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		multiplyStripAVX2(sums, strip, cols, work)
	} else {
		multiplyStripPortable(sums, strip, cols, work)
	}
}

//go:noescape
func multiplyStripAVX2(sums *stripSums, strip [][lanes]float32, cols []int32, work []geom.Vec3)
