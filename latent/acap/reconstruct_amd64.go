package acap

import "maquette/internal/geom"

// rightHandSideAVX2 is the twin of rightHandSidePortable for the vertices from
// first on, one for each of vectors. It checks nothing, and needs at least one.
//
//go:noescape
func rightHandSideAVX2(vectors []geom.Vec3, first int, transforms []geom.Mat3, starts []int32, spokes []Spoke)
