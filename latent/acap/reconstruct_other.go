//go:build !amd64

package acap

import "maquette/internal/geom"

func rightHandSideAVX2([]geom.Vec3, int, []geom.Mat3, []int32, []Spoke) { panic("acap: no AVX2") }
