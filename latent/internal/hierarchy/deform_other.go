//go:build !amd64

package hierarchy

func deformAVX2(*deformation, int, int) int { panic("hierarchy: no AVX2") }
