package fit

import (
	"cmp"

	"maquette/internal/cloud"
	"maquette/internal/geom"
)

// starts returns the search's first candidates: the encoders' guesses, and plain
// ones in case the scan is unlike any that they know.
func (f *Fitter) starts(points []geom.Vec3, hint Frame) (field []candidate) {
	if !f.Unguided {
		for _, g := range f.newGuesser(points).guesses(hint) {
			field = append(field, candidate{posture: f.puppet.start(g), guesses: g.marks})
		}
	}
	for _, at := range f.puppet.plainStarts(points, hint) {
		field = append(field, candidate{posture: at})
	}
	return field
}

// plainStarts lays the average body in the neutral pose along a cloud's principal axes, every way that is likely.
func (p *puppet) plainStarts(points []geom.Vec3, hint Frame) (starts []posture) {
	s := stance{puppet: p}
	s.pose(posture{angles: p.upright, motion: geom.Scaling(1)}, 0)
	rest, axes := s.vertices(p.spread[:coarse]).Points, cloud.Axes(points)
	add := func(up, facing geom.Vec3) {
		if trunk := standing(up, facing); hint.allows(trunk) {
			at := posture{angles: p.upright, motion: Similarity{Scale: cloud.Radius(points) / cloud.Radius(rest), Rigid: geom.Rigid{Rotation: trunk}}}
			at.motion.Translation = geom.Centroid(points).Sub(at.motion.Apply(geom.Centroid(rest)))
			starts = append(starts, at)
		}
	}
	for _, way := range []float32{1, -1} {
		for _, side := range []float32{1, -1} {
			add(axes.X.Scale(way), axes.Z.Scale(side))
			add(axes.X.Scale(way), axes.Y.Scale(side))
		}
	}
	if len(starts) == 0 { // the hint has ruled out the longest axis
		up := cmp.Or(hint.Up.vector(), hint.Facing.vector().Cross(axes.X).Unit())
		add(up, cmp.Or(hint.Facing.vector(), axes.X))
	}
	return starts
}
