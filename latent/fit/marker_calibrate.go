package fit

import (
	"context"
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// A trial is calibrated on so many frames, and its shape is solved on some of those.
const keyFrames, shapeFrames = 24, 6

// chooseKeys returns the fullest frame of each part of the trial.
func (t *markerTake) chooseKeys() (keys []*markerFrame) {
	counts := make([]int, t.Frames())
	for f := range counts {
		counts[f] = countSeen(t.seen(f))
	}
	enough := max(leastMarkers, slices.Max(counts)*2/3)
	for part := range keyFrames {
		from, to := part*len(counts)/keyFrames, (part+1)*len(counts)/keyFrames
		if from == to {
			continue
		}
		if most := slices.Max(counts[from:to]); most >= enough {
			keys = append(keys, newMarkerFrame(posture{}, t.seen(from+slices.Index(counts[from:to], most))))
		}
	}
	return keys
}

// statureIn returns about how tall the person is, from the distances between markers that no limb's bend changes much.
func (r *markerRig) statureIn(keys []*markerFrame) float32 {
	var ratios []float32
	for _, near := range []bool{true, false} {
		for _, k := range keys {
			for i, a := range r.anchors {
				for n, b := range r.anchors[:i] {
					linked := a.bone == b.bone || a.bone == b.bone.Parent() || b.bone == a.bone.Parent()
					span, seen := r.rest[0].Points[i].Distance(r.rest[0].Points[n]), k.seen[i].Distance(k.seen[n])
					if linked == near && span > 0.1 && geom.Finite(seen) {
						ratios = append(ratios, seen/span)
					}
				}
			}
		}
		if len(ratios) > 0 {
			return r.stature * quantile(ratios, 0.5)
		}
	}
	return 0
}

func quantile(values []float32, share float32) float32 {
	return slices.Sorted(slices.Values(values))[int(share*float32(len(values)-1))]
}

// nearestUnit returns the unit in which a stature is nearest to an adult's.
func nearestUnit(stature float32) Unit {
	oddness := func(u Unit) float64 { return math.Abs(math.Log(float64(stature * unitLengths[u] / 1.7))) }
	best := Metres
	for u := Metres; u < NoUnit; u++ {
		if oddness(u) < oddness(best) {
			best = u
		}
	}
	return best
}

// findShape gives some frames their poses and one shape, with the markers at their usual places.
func (f *Fitter) findShape(ctx context.Context, r *markerRig, keys []*markerFrame, stature float32) error {
	var start, mean latent.Shape
	kernel.Axpy(geom.Clamp(stature, shortest, tallest)-r.stature, r.growth[:], start[:])
	for _, k := range keys {
		if k.shape = start; ctx.Err() != nil {
			return ctx.Err()
		}
		r.start(k)
		r.step(k, wholeBody(latent.ShapeDim, false), nil, 2, 1, 1)
		kernel.Axpy(1/float32(len(keys)), k.shape[:], mean[:])
	}
	sittings := make([]sitting, min(len(keys), shapeFrames))
	for i := range sittings {
		k := keys[i*len(keys)/len(sittings)]
		k.shape = mean
		r.settle(k, poseOnly)
		sittings[i] = sitting{r.stateOf(k.posture), []term{r.term(k)}}
	}
	if err := f.minimiseAll(ctx, sittings, 12); err != nil {
		return err
	}
	for _, k := range keys {
		k.shape = sittings[0].code.Code().Shape
		r.settle(k, poseOnly)
	}
	return ctx.Err()
}

// adapt moves each marker on the body by what it misses by throughout, as far as its leeway.
// It returns how far each has gone.
func (r *markerRig) adapt(keys []*markerFrame) []geom.Vec3 {
	// Skin moves alike in like poses, so all the frames count as only a few measurements.
	const rounds, mostMeasurements = 3, 4
	moves, perFrame := make([]geom.Vec3, len(r.anchors)), min(1, mostMeasurements/float32(len(keys)))
	for range rounds {
		sums, totals := make([]geom.Vec3, len(moves)), make([]float32, len(moves))
		for _, k := range keys {
			r.pose(k.posture, 0)
			r.misses(k, func(i int, _, miss geom.Vec3) {
				weight := perFrame * r.trust(i, miss, 1) / (markerNoise * markerNoise)
				sums[i] = sums[i].AddScaled(moves[i].Add(r.turns[r.anchors[i].bone].Transpose().Apply(miss)), weight)
				totals[i] += weight
			})
		}
		for i := range moves {
			a := &r.anchors[i]
			move := sums[i].Scale(1 / (totals[i] + 4/(a.leeway*a.leeway)))
			move = move.Unit().Scale(min(move.Length(), a.leeway))
			change := move.Sub(moves[i])
			a.lever, r.rest[0].Points[i], moves[i] = a.lever.Add(change), r.rest[0].Points[i].Add(change), move
		}
		r.expect(0.1)
		for _, k := range keys {
			r.step(k, poseOnly, nil, 1, 1)
			r.decode(k)
		}
	}
	return moves
}

// findUp returns the axis along which the body mostly stands. A floor at zero along
// Y or Z counts for more, so that someone who lies throughout is not stood up.
func (r *markerRig) findUp(keys []*markerFrame) Axis {
	const nearFloor = 0.05 // metres
	var scores [MinusZ + 1]float32
	for _, k := range keys {
		r.pose(k.posture, 0)
		rise := r.centres[skeleton.Neck].Sub(r.centres[skeleton.LeftFoot].Lerp(r.centres[skeleton.RightFoot], 0.5)).Unit()
		for axis := PlusX; axis <= MinusZ; axis++ {
			scores[axis] += rise.Dot(axis.vector())
		}
		lowest := geom.Bounds(k.modelled).Min
		for axis, height := range map[Axis]float32{PlusY: lowest.Y, PlusZ: lowest.Z} {
			if geom.Abs(height-nearFloor/2) < nearFloor {
				scores[axis] += 1.2
			}
		}
	}
	return PlusX + Axis(slices.Index(scores[PlusX:], slices.Max(scores[PlusX:])))
}
