package mesh

import "maquette/internal/geom"

// The assembly loops check nothing, and need at least one element.

//go:noescape
func measureAVX2(areas []area, quads [][4]int32, positions []geom.Vec3)

//go:noescape
func gatherAVX2(normals []geom.Vec3, starts, around []int32, areas []area)
