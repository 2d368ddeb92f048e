package hierarchy

// deformAVX2 is the twin of deformVertex for the vertices from lo up to hi. It stops at one
// that turns by over a radian from its base, or has none, and returns it; or else hi. It checks nothing.
//
//go:noescape
func deformAVX2(d *deformation, lo, hi int) int
