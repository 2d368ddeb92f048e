package fit

import (
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
)

// guessHiddenArm holds an arm that a one-sided scan does not show like the other,
// unless it would then have been seen, or would leave points of the scan unexplained.
func (f *Fitter) guessHiddenArm(s *subject, at state) state {
	const exposure, loss = 0.25, 0.012 // that may be added: shares of a forearm and its hand, and of the scan
	if s.target.view == nil {
		return at
	}
	code := at.code.Code()
	angles := f.model.Angles(code.Pose)
	for _, side := range skeleton.Sides {
		seen, exposed := f.showing(s, at, side)
		if other, _ := f.showing(s, at, 1-side); seen >= 0.6*other {
			continue
		}
		mirrored := angles
		for j := skeleton.LeftShoulder.On(side); j <= skeleton.LeftHand.On(side); j++ {
			mirrored[j] = skeleton.MirrorAngles(angles[j.Mirror()])
		}
		from, to := f.model.PoseOf(angles), f.model.PoseOf(mirrored)
		kernel.Axpy(1, to[:], code.Pose[:])
		kernel.Axpy(-1, from[:], code.Pose[:])
		twin := state{code.Vector(), at.motion}
		if _, now := f.showing(s, twin, side); now < exposed+exposure && f.unexplained(s, twin) < f.unexplained(s, at)+loss {
			s.fingers[side] = s.fingers[1-side]
			return twin
		}
		break
	}
	return at
}

// unexplained returns the share of a scan that is not near the body.
func (f *Fitter) unexplained(s *subject, at state) (share float32) {
	body, points := cloud.NewTree(f.show(at, s.fingers).Cloud), s.target.First(targetPoints).Points
	for _, p := range points {
		if body.Match(p, geom.Vec3{}, 0, 0.04) < 0 {
			share += 1 / float32(len(points))
		}
	}
	return share
}

// showing returns the share of a forearm and its hand that is in the scan, and the share that should be but is not.
func (f *Fitter) showing(s *subject, at state, side skeleton.Side) (seen, exposed float32) {
	const near = 0.02
	body := f.show(at, s.fingers)
	var total float32
	for _, v := range f.puppet.spread {
		if bone := f.puppet.bone(v); bone != skeleton.LeftLowerArm.On(side) && bone != skeleton.LeftHand.On(side) {
			continue
		}
		total++
		switch p, n := body.Points[v], body.Normals[v]; {
		case s.scan.tree.Match(p, n, 2*near, near) >= 0:
			seen++
		case s.target.surelyShows(p, n):
			exposed++
		}
	}
	return seen / total, exposed / total
}

// surelyShows is mayShow with room for error. The view's direction is only estimated,
// and a few degrees decide whether one arm hides the other.
func (t *target) surelyShows(p, normal geom.Vec3) bool {
	const margin = 0.03
	for _, shift := range []geom.Vec3{{}, {X: margin}, {X: -margin}, {Y: margin}, {Y: -margin}, {Z: margin}, {Z: -margin}} {
		if !t.mayShow(p.Add(shift), normal) {
			return false
		}
	}
	return true
}
