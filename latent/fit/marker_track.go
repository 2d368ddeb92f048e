package fit

import (
	"context"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent/motion"
)

// leastToFollow is the fewest markers by which a frame is posed from the one before.
const leastToFollow = 4

// follow poses each frame from the one before, and afresh wherever that loses markers.
func (t *markerTake) follow(ctx context.Context, r *markerRig, from *markerFrame, progress func(done float64)) ([]motion.Sighting, error) {
	const patience = 0.25 // seconds between fresh starts, as a stray marker stays lost
	sightings := make([]motion.Sighting, t.Frames())
	k, following, lastStart, lostBefore := newMarkerFrame(from.posture, from.seen), false, 0, 0
	for f := range sightings {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		progress(float64(f) / float64(len(sightings)))
		k.seen = t.seen(f)
		count := countSeen(k.seen)
		if following = following && count >= leastToFollow; following {
			r.step(k, poseOnly, nil, 4, 1.5, 1)
		}
		cost, lost := r.cost(k)
		if overdue := float64(f-lastStart) > patience*t.Rate; count >= leastMarkers && (!following || lost > lostBefore+1 || lost > 0 && overdue) {
			fresh := newMarkerFrame(k.posture, k.seen)
			r.start(fresh)
			r.settle(fresh, poseOnly)
			if freshCost, freshLost := r.cost(fresh); !following || freshLost < lost && freshCost < cost {
				k, lost = fresh, freshLost
			}
			following, lastStart = true, f
		}
		if lostBefore = lost; following {
			r.decode(k)
			r.step(k, poseOnly, nil, 1)
		}
		sightings[f] = motion.Sighting{Angles: k.angles, Hips: k.motion.Rigid}
		for j := range sightings[f].Doubt {
			if !following {
				sightings[f].Doubt[j] = 1
			}
		}
	}
	return sightings, nil
}

// bridge poses the frames with gaps again. What their missing markers decided
// comes from the frames around, and the markers that are left still hold.
func (t *markerTake) bridge(ctx context.Context, r *markerRig, from *markerFrame, sightings []motion.Sighting) error {
	doubted := motion.Capture{Rate: t.Rate, Sightings: slices.Clone(sightings)}
	for f := range sightings {
		doubt, seen := &doubted.Sightings[f].Doubt, t.seen(f)
		for i, a := range r.anchors {
			if seen[i].Finite() || t.markers[i].Seen < len(sightings)/2 {
				continue
			}
			// A joint is in doubt up to the first that a marker beyond it still holds, and its parent, which it could stand in for.
			j := a.bone
			for ; j != skeleton.Hips && !r.reaches(j, func(n int) bool { return seen[n].Finite() }); j = j.Parent() {
				doubt[j] = 1
			}
			for _, j := range []skeleton.Joint{j, j.Parent()} {
				if j > skeleton.Hips {
					doubt[j] = 1
				}
			}
		}
	}
	k := newMarkerFrame(from.posture, from.seen)
	for f, bridged := range doubted.Smoothed() {
		if s := &sightings[f]; doubted.Sightings[f].Doubt != s.Doubt && ctx.Err() == nil {
			k.seen, k.angles, k.motion = t.seen(f), s.Angles, geom.Similarity{Scale: 1, Rigid: s.Hips}
			r.step(k, poseOnly, &bridged.Angles, 2, 2)
			r.decode(k)
			r.step(k, poseOnly, &bridged.Angles, 1, 1)
			s.Angles, s.Hips = k.angles, k.motion.Rigid
		}
	}
	return ctx.Err()
}
