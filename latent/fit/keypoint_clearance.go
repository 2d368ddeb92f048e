package fit

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/keypoints"
)

// clearance keeps a keypoint some metres from the line between two others.
type clearance struct {
	point, from, to keypoints.Name
	gap             float32
}

// clearances keep arms out of the trunk and the head, and legs out of each other. Each holds on both sides.
var clearances = [...]clearance{
	{keypoints.LeftWrist, keypoints.MidHip, keypoints.MidShoulder, 0.15},
	{keypoints.LeftElbow, keypoints.MidHip, keypoints.MidShoulder, 0.17},
	{keypoints.LeftWrist, keypoints.Neck, keypoints.Crown, 0.12},
	{keypoints.LeftWrist, keypoints.LeftHip, keypoints.LeftKnee, 0.1},
	{keypoints.LeftKnee, keypoints.RightHip, keypoints.RightKnee, 0.11},
	{keypoints.LeftKnee, keypoints.RightKnee, keypoints.RightAnkle, 0.1},
	{keypoints.LeftAnkle, keypoints.RightKnee, keypoints.RightAnkle, 0.08},
}

// keepApart adds a spring for each clearance that is broken, and returns their cost.
func (r *reader) keepApart() (cost float32) {
	for _, c := range clearances {
		cost += r.keepClear(c) + r.keepClear(clearance{c.point.Mirror(), c.from.Mirror(), c.to.Mirror(), c.gap})
	}
	return cost
}

func (r *reader) keepClear(c clearance) float32 {
	const give = 0.02 // metres
	p, from, to := r.sites[c.point], r.sites[c.from], r.sites[c.to]
	along := geom.Clamp(p.Sub(from).Dot(to.Sub(from))/to.Sub(from).Dot(to.Sub(from)), 0, 1)
	away := p.Sub(from.Lerp(to, along))
	overlap := (c.gap - away.Length()) / give
	if !(overlap > 0) {
		return 0
	}
	var slopes change
	r.addSlopes(&slopes, int(c.point), away.Unit().Scale(-1/give))
	r.addSlopes(&slopes, int(c.from), away.Unit().Scale((1-along)/give))
	r.addSlopes(&slopes, int(c.to), away.Unit().Scale(along/give))
	r.strain(&slopes, overlap)
	return overlap * overlap
}

// addSlopes adds to sum how fast each freedom moves a site along a direction.
func (r *reader) addSlopes(sum *change, site int, direction geom.Vec3) {
	var row change
	r.slope(&row, int32(site), r.sites[site], direction, r.shapes > 0)
	kernel.Axpy(1, row[:], sum[:])
}
