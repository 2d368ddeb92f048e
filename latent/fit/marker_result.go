package fit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/motion"
)

// MarkerResult is a person and their movement, fitted to a trial. Lengths are in metres.
type MarkerResult struct {
	Labelling
	Frame Frame // with no facing

	// Bodies holds each frame of the trial after smoothing. ToWorld takes the trial onto them.
	Bodies  []latent.Avatar
	Clip    *motion.Clip
	ToWorld Similarity

	// First is the first frame that shows enough markers. Those before it only lead up to it.
	First int

	// Modelled holds, for each frame, where the placed markers are on its body.
	Modelled [][]latent.Vec3

	// Mean is the distance from a marker to its place on the body, over all that was
	// seen of the placed markers. Errors holds it for each frame, and Fits for each marker.
	Mean   float32
	Errors []float32
	Fits   []MarkerFit

	// Unadapted is the mean before any marker was moved on the body, in the frames that the shape was found from.
	Unadapted float32

	Warnings []string // whole sentences, for the user
}

// MarkerFit says how well one marker is explained, and how far it was moved from its usual place to that end.
type MarkerFit struct{ Mean, Moved float32 }

// Astray reports whether the marker is probably not where its label says.
func (m MarkerFit) Astray() bool { return m.Mean > 0.05 }

// Overlay returns the skin of a frame in the axes and the unit of the trial.
func (r *MarkerResult) Overlay(model *latent.Model, frame int) *Mesh {
	return (&Result{Avatar: r.Bodies[frame], ToWorld: r.ToWorld}).Overlay(model)
}

// meanMiss gathers distances.
type meanMiss struct{ sum, count float64 }

func (m *meanMiss) add(seen, modelled geom.Vec3) {
	if seen.Finite() {
		m.sum, m.count = m.sum+float64(seen.Distance(modelled)), m.count+1
	}
}

func (m *meanMiss) addFrame(k *markerFrame) {
	for i, seen := range k.seen {
		m.add(seen, k.modelled[i])
	}
}

func (m *meanMiss) mean() float32 { return float32(m.sum / max(m.count, 1)) }

// perform smooths a capture, measures it on the decoded bodies, and stands it on the floor at the origin.
func (r *MarkerResult) perform(ctx context.Context, t *markerTake, rig *markerRig, capture motion.Capture, progress func(done float64)) error {
	var all meanMiss
	each, lows := make([]meanMiss, len(t.markers)), make([]float32, t.Frames())
	upright := geom.Rigid{Rotation: geom.Between(r.Frame.Up.vector(), geom.Vec3{Y: 1})}
	smoothed := capture.Smoothed()
	for f, s := range smoothed {
		if err := ctx.Err(); err != nil {
			return err
		}
		progress(float64(f) / float64(len(smoothed)))
		k := newMarkerFrame(posture{shape: capture.Shape, angles: s.Angles, motion: Similarity{Scale: 1, Rigid: s.Hips}}, t.seen(f))
		placement := latent.PlacementOf(upright.Mul(s.Hips), rig.decode(k))
		code := rig.stateOf(k.posture).code
		var frame meanMiss
		frame.addFrame(k)
		all.addFrame(k)
		for i := range each {
			each[i].add(k.seen[i], k.modelled[i])
		}
		r.Bodies, lows[f] = append(r.Bodies, latent.Avatar{Code: code.Code(), Placement: placement}), placement.Position.Y
		r.Errors, r.Modelled = append(r.Errors, frame.mean()), append(r.Modelled, k.modelled)
	}
	for i := range each {
		r.Fits[i].Mean = each[i].mean()
	}
	if r.Mean = all.mean(); !geom.Finite(r.Mean) {
		return errors.New("the markers are too far from any body")
	}

	r.First = slices.IndexFunc(capture.Sightings, func(s motion.Sighting) bool { return s.Doubt[skeleton.Hips] < 1 })
	first := r.Bodies[r.First].Placement.Position
	const sinking = 0.01 // the most that feet dip into the floor: on stairs, the floor is the lowest step
	upright.Translation = geom.V(-first.X, -min(quantile(lows, 0.25), quantile(lows, 0.02)+sinking), -first.Z)
	r.ToWorld = Similarity{Scale: t.scale, Rigid: upright}
	for f := range smoothed {
		r.Bodies[f].Placement.Position = r.Bodies[f].Placement.Position.Add(upright.Translation)
		capture.Sightings[f].Hips = upright.Mul(capture.Sightings[f].Hips)
		for i, p := range r.Modelled[f] {
			r.Modelled[f][i] = upright.Apply(p)
		}
	}
	r.Clip = capture.Clip(rig.model)
	return nil
}

func (r *MarkerResult) warn(in *MarkerInput, rig *markerRig) {
	const poor = 0.035
	var astray []Marker
	means := make([]float32, len(r.Fits))
	for i, fit := range r.Fits {
		if means[i] = fit.Mean; fit.Astray() {
			astray = append(astray, r.Placed[i])
		}
	}
	if quantile(means, 0.75) > poor { // a few stray markers do not make it so
		r.warnf("The fit is poor: the markers are %.0f mm from their places on average. Check the unit, and that left and right are not exchanged.", 1000*r.Mean)
	} else if len(astray) > 0 {
		r.warnf("Far from where the label says, so place again or leave out: %s.", listLabels(astray))
	}
	unknown := slices.DeleteFunc(slices.Clone(r.Unknown), func(m Marker) bool {
		_, ignored := in.Set[m.Label]
		return ignored || m.Unlabelled()
	})
	if len(unknown) > 0 {
		r.warnf("Left out for want of a place on the body: %s.", listLabels(unknown))
	}
	var bare []string
	for i, name := range [len(skeleton.Limbs)]string{"head", "left arm", "right arm", "left leg", "right leg"} {
		j := [...]skeleton.Joint{skeleton.Neck, skeleton.LeftUpperArm, skeleton.RightUpperArm, skeleton.LeftUpperLeg, skeleton.RightUpperLeg}[i]
		if !rig.reaches(j, func(int) bool { return true }) {
			bare = append(bare, name)
		}
	}
	if len(bare) > 0 {
		r.warnf("With no markers on it, the pose of this part is a guess: %s.", strings.Join(bare, ", "))
	}
	if len(r.Subjects) > 1 && in.Subject == "" {
		r.warnf("The file holds several people (%s), and %q was fitted.", strings.Join(r.Subjects, ", "), r.Subject)
	}
	if height := rig.model.Height(r.Bodies[0].Shape); height < shortest || height > tallest {
		r.warnf("With the unit %v the body is %.0f cm tall, which is outside the range of adults.", r.Frame.Unit, 100*height)
	}
}

func (r *MarkerResult) warnf(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}
