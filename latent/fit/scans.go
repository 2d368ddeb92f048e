package fit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/latent"
)

// MaxScans is the most scans that can share a shape.
const MaxScans = 24

// Input is a scan, and what is known about it.
type Input struct {
	Scan *Scan

	// Clothed keeps the body inside the scan instead of on it.
	Clothed bool

	Landmarks []Landmark

	// Start, unless nil, is an earlier fit of the same Source to go on from.
	Start *Result
}

// Watcher is shown the body that is being fitted to one of the inputs, in the
// frame of its scan's Points, and the share of all the work that is done.
type Watcher func(input int, avatar latent.Avatar, done float64)

// Scan is [Fitter.Scans] for one scan.
func (f *Fitter) Scan(ctx context.Context, input Input, watch Watcher) (*Result, error) {
	results, err := f.Scans(ctx, []Input{input}, watch)
	if err != nil {
		return nil, err
	}
	return results[0], nil
}

// Scans fits scans of one person: the avatars differ only in pose. watch may be nil.
func (f *Fitter) Scans(ctx context.Context, inputs []Input, watch Watcher) ([]*Result, error) {
	if len(inputs) == 0 || len(inputs) > MaxScans {
		return nil, fmt.Errorf("there are %d scans, and a fit takes from 1 to %d", len(inputs), MaxScans)
	}
	if err := f.readyForScans(); err != nil {
		return nil, err
	}
	const searching = 0.3 // of the work
	subjects, sittings := make([]subject, len(inputs)), make([]sitting, len(inputs))
	report := func(k int, done float64) {
		if watch != nil {
			avatar := f.avatar(sittings[k].state)
			avatar.Fingers = subjects[k].fingers
			watch(k, avatar, done)
		}
	}
	var shape latent.Shape
	for k, input := range inputs {
		if input.Scan == nil || input.Scan.tree == nil {
			return nil, errors.New("a scan must be prepared before it is fitted")
		}
		sittings[k].state = f.puppet.stateOf(input.Scan.guess)
		report(k, searching*float64(k)/float64(len(inputs)))
		var err error
		if subjects[k], sittings[k].state, err = f.approach(ctx, input); err != nil {
			return nil, err
		}
		kernel.Axpy(1/float32(len(inputs)), sittings[k].code[:latent.ShapeDim], shape[:])
	}
	for k := range sittings {
		copy(sittings[k].code[:], shape[:])
	}

	// Each round matches the surfaces anew, the last ones in full detail.
	rounds, evaluations := 12, 5
	if !slices.ContainsFunc(subjects, func(s subject) bool { return s.scan.skin == nil }) {
		rounds, evaluations = 4, 30 // there is nothing to match, and L-BFGS learns from longer runs
	}
	for round := range rounds {
		for k := range sittings {
			report(k, searching+(1-searching)*float64(round)/float64(rounds))
			sittings[k].terms = []term{f.termOf(&subjects[k], sittings[k].state, 5000*(1+round*3/rounds))}
		}
		if err := f.minimiseAll(ctx, sittings, evaluations); err != nil {
			return nil, err
		}
	}
	results := make([]*Result, len(inputs))
	for k := range results {
		sittings[k].state = f.guessHiddenArm(&subjects[k], sittings[k].state)
		report(k, 1)
		results[k] = f.judge(&subjects[k], sittings[k].state)
	}
	return results, nil
}

// subject is an input on its way through a fit.
type subject struct {
	scan    *Scan
	target  *target
	fingers latent.Fingers
}

// approach brings the puppet to an input, and returns the state from which the decoder takes over.
func (f *Fitter) approach(ctx context.Context, input Input) (subject, state, error) {
	scan, at := input.Scan, input.Scan.guess
	marks, err := marksOf(input.Landmarks, scan.ToWorld, len(f.world))
	if err != nil {
		return subject{}, state{}, err
	}
	t := newTarget(scan.cloud(), marks, input.Clothed)
	if t.floor = scan.floor; scan.skin == nil {
		if input.Start != nil {
			at = f.postureOf(input.Start, scan)
		}
		if len(marks) > 0 {
			// Landmarks mean that something went wrong, so everything is open again.
			hint := scan.hint.inWorld()
			if at, err = f.search(ctx, t, hint, append(f.starts(t.Points, hint), candidate{posture: at})); err != nil {
				return subject{}, state{}, err
			}
		}
		at = t.settle(ctx, f.puppet, f.puppet.unscaled(at))
	}
	return subject{scan, t, at.fingers()}, f.puppet.stateOf(at), ctx.Err()
}

// inWorld returns what a hint says of a scan that has been turned upright by it.
func (f Frame) inWorld() (world Frame) {
	if f.Up != 0 {
		world.Up = PlusY
	}
	if f.Facing != 0 {
		world.Facing = PlusZ
	}
	return world
}

// postureOf returns an earlier result as a posture in a scan's world.
func (f *Fitter) postureOf(r *Result, scan *Scan) posture {
	at := posture{shape: r.Avatar.Shape, angles: f.model.Angles(r.Avatar.Pose)}
	motion := Similarity{Scale: 1, Rigid: r.Avatar.Placement.Motion(f.decoder.Skin(r.Avatar.Code))}
	at.motion = scan.ToWorld.Mul(r.ToWorld.Inverse()).Mul(motion)
	for side, hand := range r.Avatar.Fingers {
		at.grips[side] = max(slices.Index(grips[:], hand), 0)
	}
	return at
}

// termOf returns the evidence about a subject, given where its body is now and how many points to use.
func (f *Fitter) termOf(s *subject, at state, points int) term {
	body := f.show(at, s.fingers)
	if s.scan.skin == nil {
		return f.puppet.surfaceTerm(body, s.scan, s.target, points)
	}
	wanted := slices.Clone(s.scan.skin)
	for v := range wanted {
		wanted[v] = wanted[v].Add(body.decoded[v].Sub(body.Points[v]))
	}
	return vertexTerm(wanted)
}

func (f *Fitter) show(at state, fingers latent.Fingers) shown {
	decoded := cloud.Cloud{Points: f.decoder.Skin(at.code.Code())}.Moved(geom.Similarity{Scale: 1, Rigid: at.motion})
	body := f.decoder.Decode(latent.Avatar{Code: at.code.Code(), Fingers: fingers})
	skin := cloud.Cloud{Points: body.Positions, Normals: body.Normals}.First(len(f.world))
	return shown{skin.Moved(geom.Similarity{Scale: 1, Rigid: at.motion.Mul(body.Hips.Inverse())}), decoded.Points}
}
