//go:build !amd64

package sparse

func applyAVX2([]cell, [][lanes]float32, []int32, []int32) { panic("sparse: no AVX2") }
