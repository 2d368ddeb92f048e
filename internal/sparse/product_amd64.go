package sparse

// applyAVX2 checks nothing. It needs at least one strip, and a row for every lane.
//
//go:noescape
func applyAVX2(work []cell, weights [][lanes]float32, rows, cols []int32)
