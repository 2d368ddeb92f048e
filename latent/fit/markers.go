package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/marker"
	"maquette/latent/motion"
)

// MarkerCutoff is the usual [MarkerInput.Cutoff].
const MarkerCutoff = 10

// MarkerInput is a trial, and what is known about it.
type MarkerInput struct {
	Trial *MarkerTrial
	Frame Frame // a hint of the unit and of up
	Set   MarkerSet

	// Subject is the prefix of one person's labels. If it is empty, the person with the most markers is fitted.
	Subject string

	// Cutoff is the frequency, in hertz, of which smoothing keeps half. Zero keeps all.
	Cutoff float64

	// Fixed keeps each marker at its usual place on the body.
	Fixed bool
}

// markerTake is a trial's placed markers in metres, still along the file's axes.
type markerTake struct {
	*MarkerTrial
	markers []Marker
	scale   float32
	reach   float32 // beyond this, a number is some program's way to write a gap
}

func (t *markerTake) seen(frame int) []geom.Vec3 {
	seen := make([]geom.Vec3, len(t.markers))
	for i := range seen {
		if seen[i] = t.markers[i].In(t.Frame(frame)).Scale(t.scale); seen[i].Length() > t.reach {
			seen[i] = marker.Gap()
		}
	}
	return seen
}

// Markers fits one shape and a movement to a trial. If too few markers have a place, the
// error is a [PlacementError]. progress, unless nil, is told the share of the work that is done.
func (f *Fitter) Markers(ctx context.Context, in MarkerInput, progress func(done float64)) (*MarkerResult, error) {
	if progress == nil {
		progress = func(float64) {}
	}
	result := &MarkerResult{}
	r, err := f.rigFor(&in, &result.Labelling)
	if err != nil {
		return nil, err
	}
	t := &markerTake{in.Trial, result.Placed, 1, math.MaxFloat32} // until the unit is known
	keys := t.chooseKeys()
	stature := r.statureIn(keys)
	if !(stature > 0 && geom.Finite(stature)) {
		return nil, fmt.Errorf("no frame shows %d markers with a known place, apart from each other", leastMarkers)
	}
	result.Warnings = slices.Clone(in.Trial.Warnings)
	const kilometre = 1000
	t.scale, t.reach = result.chooseUnit(&in, stature, r.stature), kilometre
	if height := stature * t.scale; height < shortest/2 || height > 1.5*tallest {
		return nil, fmt.Errorf("in the unit %v the person would be about %.3g m tall: the nearest to an adult is %v", result.Frame.Unit, height, nearestUnit(stature))
	}
	if keys = t.chooseKeys(); len(keys) == 0 {
		return nil, fmt.Errorf("in the unit %v the markers are over a kilometre from the origin", result.Frame.Unit)
	}
	if err := f.findShape(ctx, r, keys, stature*t.scale); err != nil {
		return nil, err
	}
	var unadapted meanMiss
	for _, k := range keys {
		unadapted.addFrame(k)
	}
	result.Unadapted, result.Fits = unadapted.mean(), make([]MarkerFit, len(t.markers))
	if !in.Fixed {
		for i, move := range r.adapt(keys) {
			result.Fits[i].Moved = move.Length()
		}
	}
	result.Frame.Up = cmp.Or(in.Frame.Up, r.findUp(keys))

	const calibrating, following = 0.1, 0.6 // of the work
	capture := motion.Capture{Shape: keys[0].shape, Rate: t.Rate, Cutoff: in.Cutoff}
	if capture.Sightings, err = t.follow(ctx, r, keys[0], func(done float64) { progress(calibrating + following*done) }); err != nil {
		return nil, err
	}
	if err := t.bridge(ctx, r, keys[0], capture.Sightings); err != nil {
		return nil, err
	}
	err = result.perform(ctx, t, r, capture, func(done float64) { progress(calibrating + following + (1-calibrating-following)*done) })
	if err != nil {
		return nil, err
	}
	result.warn(&in, r)
	return result, nil
}

// rigFor checks an input, labels it, and returns the rig of its markers.
func (f *Fitter) rigFor(in *MarkerInput, l *Labelling) (*markerRig, error) {
	if err := errors.Join(in.Trial.Check(), in.Frame.Check()); err != nil {
		return nil, err
	}
	if !f.model.Weights().Anchored {
		return nil, errors.New("this body model cannot fit markers: it needs a pose code made of joint angles")
	}
	for label, place := range in.Set {
		if place.Vertex >= len(f.world) {
			return nil, fmt.Errorf("%s is placed on vertex %d, and the skin's run from 0 to %d", label, place.Vertex, len(f.world)-1)
		}
	}
	if *l = in.Labelling(); in.Subject != "" && l.Subject == "" {
		return nil, fmt.Errorf("no label has the prefix %q; the subjects are: %s", in.Subject, cmp.Or(strings.Join(l.Subjects, ", "), "one with no prefix"))
	}
	anchors, trunk := f.anchorsOf(l.Placed), 0
	for _, a := range anchors {
		if onTrunk(a.bone) {
			trunk++
		}
	}
	if len(anchors) < leastMarkers || trunk < leastOnTrunk {
		return nil, &PlacementError{*l, trunk}
	}
	return f.newMarkerRig(anchors), nil
}

// chooseUnit returns the metres in a unit of the file, given the person's stature in it and the average one.
func (r *MarkerResult) chooseUnit(in *MarkerInput, stature, average float32) float32 {
	r.Frame.Unit = cmp.Or(in.Frame.Unit, nearestUnit(stature))
	var named Unit
	if in.Frame.Unit == 0 && named.Set(in.Trial.Unit) == nil && named > 0 && named < NoUnit && named != r.Frame.Unit {
		r.warnf("The file gives its unit as %v, but the markers span a person only in %v, which was used.", named, r.Frame.Unit)
	}
	if r.Frame.Unit == NoUnit {
		return average / stature
	}
	return unitLengths[r.Frame.Unit]
}
