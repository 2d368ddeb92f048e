package fit

import (
	"cmp"
	"slices"

	"maquette/internal/geom"
	"maquette/latent"
)

// MarkersOn returns where some placed markers usually are on a body in the neutral pose.
func (f *Fitter) MarkersOn(skin []latent.Vec3, markers []Marker) []latent.Vec3 {
	points := make([]geom.Vec3, len(markers))
	for i, a := range f.anchorsOf(markers) {
		points[i] = a.on(skin).Add(a.lever)
	}
	return points
}

// Showing returns the fullest of the frames in which the marker is seen.
func (m *Marker) Showing(trial *MarkerTrial) (frame int) {
	most := 0
	for f := range trial.Frames() {
		if samples := trial.Frame(f); m.In(samples).Finite() {
			if count := countSeen(samples); count > most {
				frame, most = f, count
			}
		}
	}
	return frame
}

// Upright returns a motion that stands a frame of markers at the origin, as tall as a
// person, for a trial that cannot be fitted yet. Unless there is a hint, its longest side is up.
func Upright(frame []latent.Vec3, hint Axis) Similarity {
	const height = 1.6
	box := geom.Bounds(slices.DeleteFunc(slices.Clone(frame), func(p geom.Vec3) bool { return !p.Finite() }))
	size := box.Size()
	up := cmp.Or(hint, nearestAxis(size)).vector()
	motion := Similarity{Scale: height / cmp.Or(max(size.X, size.Y, size.Z), 1), Rigid: geom.Rigid{Rotation: geom.Between(up, upwards)}}
	motion.Translation = motion.Apply(box.Min.Lerp(box.Max, 0.5).AddScaled(up, -geom.Abs(size.Dot(up))/2)).Scale(-1)
	return motion
}

// FacingFront returns the body of a frame at the origin, turned to face +Z, and the motion that takes the trial onto it.
func (r *MarkerResult) FacingFront(frame int) (latent.Avatar, Similarity) {
	body := r.Bodies[frame]
	at := &body.Placement
	left := at.Rotation.Apply(outwards)
	turn := geom.AxisAngle(upwards, geom.Atan2(left.Z, left.X))
	motion := Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: turn, Translation: turn.Apply(geom.V(-at.Position.X, 0, -at.Position.Z))}}
	at.Rotation, at.Position = turn.Mul(at.Rotation), motion.Apply(at.Position)
	return body, motion.Mul(r.ToWorld)
}
