package fit

import (
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// recognise returns the posture of a mesh after a motion, if its first vertices are the model's own in their order.
func (f *Fitter) recognise(source *Mesh, toWork Similarity) (at posture, own bool) {
	if len(source.Positions) < len(f.world) {
		return at, false
	}

	// The encoder expects metres, and the skin's area tells the scale well enough.
	skin := cloud.Cloud{Points: source.Positions[:len(f.world)]}.Moved(toWork)
	zoom := geom.Sqrt(f.puppet.area / areaOf(skin.Points, f.model.Weights().Skin.Triangles()))
	skin = skin.Moved(geom.Scaling(zoom))

	// In another order the vertices span a vast area, and shrink to a speck, as the encoder's body for them may too.
	const leastRadius, alike = 0.15, 0.1
	if !(cloud.Radius(skin.Points) > leastRadius) {
		return at, false
	}
	code, miss, err := f.startFor(skin.Points)
	if err != nil || !(miss < alike) {
		return at, false
	}
	decoded := f.decoder.Skin(code)
	at = posture{shape: code.Shape, angles: f.model.Angles(code.Pose)}
	at.motion = geom.Scaling(1 / zoom).Mul(Similarity{Scale: 1, Rigid: geom.Align(decoded, skin.Points)})
	for _, side := range skeleton.Sides {
		at.grips[side] = f.puppet.gripOf(skin.Points, side)
	}
	return at, true
}

func areaOf(positions []geom.Vec3, triangles [][3]int32) (area float32) {
	for _, t := range triangles {
		area += positions[t[1]].Sub(positions[t[0]]).Cross(positions[t[2]].Sub(positions[t[0]])).Length() / 2
	}
	return area
}

// gripOf returns the grip that is most like a skin's on one side.
func (p *puppet) gripOf(skin []geom.Vec3, side skeleton.Side) int {
	hand := func(points []geom.Vec3) []geom.Vec3 {
		c := cloud.Cloud{Points: points}.Filter(func(v int) bool { return p.bone(int32(v)) == skeleton.LeftHand.On(side) })
		return c.Points
	}
	var distances []float32
	for _, rest := range p.rest {
		distances = append(distances, geom.AlignedDistance(hand(rest.Points), hand(skin)))
	}
	return slices.Index(distances, slices.Min(distances))
}
