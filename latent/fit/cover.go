package fit

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// cover is what may lie between a part of the skin and a scanner.
type cover uint8

const (
	bare cover = iota
	hair
	clothes
)

// In the last stage of a fit, cloth has a thickness in metres, and is so many times firmer against the body than a bare scan.
const clothThickness, clothFirmness = 0.003, 4

// coverOf returns the cover of a vertex, from its bone and its offset from an eye in the neutral pose.
func coverOf(bone skeleton.Joint, fromEye geom.Vec3) cover {
	switch bone.On(skeleton.Left) {
	case skeleton.Head, skeleton.Neck:
		if fromEye.Y > 0.035 || fromEye.Z < -0.09 {
			return hair
		}
		return bare
	case skeleton.LeftHand:
		return bare
	}
	return clothes
}

// pullOutwards returns how strongly a scan that lies outside the skin draws it,
// where one that lies inside has strength 1. The body so comes to rest against
// the inside of its cover.
func (c cover) pullOutwards(clothed bool) float32 {
	switch {
	case c == hair:
		return 0.15
	case c == clothes && clothed:
		return 0.06
	}
	return 1
}

// misfit is the Geman-McClure loss of a squared distance, which rises from 0 to
// 1 and is a half at width. Its weight in reweighted least squares is (1 - misfit)².
func misfit(squared, width float32) float32 { return squared / (squared + width*width) }
