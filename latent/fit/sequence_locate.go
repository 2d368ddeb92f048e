package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
)

// read takes a glimpse of every frame, with fewer points the more frames there are.
func (s *session) read(ctx context.Context) error {
	const fewest, most, inAll = 2000, 6000, 3000000
	frames := s.recording.frames
	s.glimpses = make([]glimpse, frames)
	failures := make([]error, frames)
	var failed atomic.Bool
	parallel.Each(frames, func(k int) {
		if ctx.Err() != nil || failed.Load() {
			return
		}
		if s.glimpses[k], failures[k] = s.recording.look(ctx, k, min(max(inAll/frames, fewest), most)); failures[k] != nil {
			failed.Store(true)
		}
		s.report(k, frames)
	})
	return cmp.Or(failures...)
}

// Costs of a finding. People cost about 0.06, and round furniture from 0.15.
const convincing, hopeless = 0.14, 0.45

// finding is a person in one thing of one frame.
type finding struct {
	key, thing int
	frame      Frame
	toWorld    Similarity
	floor      floor
	posture
	cost float32
}

// locate finds the person in one frame, which tells the recording's unit and
// axes, and brings the person's points in every frame into the world.
func (s *session) locate(ctx context.Context) error {
	find, keys := s.findInScan, s.keys()
	if s.recording.isDepth {
		find = s.findInRoom
	}
	best := finding{cost: hopeless}
	for _, key := range keys {
		for thing := range s.glimpses[key].things {
			if best.cost < convincing {
				break
			}
			found, err := find(ctx, finding{key: key, thing: thing})
			if err != nil && !errors.Is(err, ErrNotHuman) {
				return fmt.Errorf("%s: %w", s.recording.name(key), err)
			}
			if err == nil && s.measure(&found) < best.cost {
				best = found
			}
		}
	}
	switch {
	case best.cost < hopeless:
	case s.recording.isDepth:
		return fmt.Errorf("%w: nobody was found in the depth images. Check the intrinsics and the depth scale, and that most of an adult is in view, clear of the walls", ErrNotHuman)
	case len(keys) == 0:
		return fmt.Errorf("no frame has enough points to be a body: a fit needs %d that lie together", 2*cloud.LeastPoints)
	default:
		return fmt.Errorf("%w: nobody was found in %s, or in the other frames that were tried", ErrNotHuman, s.recording.name(keys[0]))
	}
	s.adopt(best)
	shot := &s.shots[s.key]
	shot.posture = s.targetOf(shot).settle(ctx, s.puppet, best.posture)
	s.report(s.key, 1)
	return nil
}

// keys returns the frames in which to look for the person, the likeliest first:
// of each third of the recording, the one whose largest thing is most spread out.
func (s *session) keys() (keys []int) {
	const parts = 3
	radii := make([]float32, len(s.glimpses))
	for k, g := range s.glimpses {
		if len(g.things) > 0 {
			radii[k] = cloud.Radius(g.things[0].Points)
		}
	}
	for part := range parts {
		from, to := part*len(radii)/parts, (part+1)*len(radii)/parts
		if from < to && slices.Max(radii[from:to]) > 0 {
			keys = append(keys, from+slices.Index(radii[from:to], slices.Max(radii[from:to])))
		}
	}
	slices.SortStableFunc(keys, func(a, b int) int { return cmp.Compare(radii[b], radii[a]) })
	return keys
}

// findInScan finds a person in points of any unit and orientation.
func (s *session) findInScan(ctx context.Context, found finding) (finding, error) {
	g := &s.glimpses[found.key]
	points := g.things[found.thing]
	scan, err := s.Prepare(ctx, &Mesh{Positions: points.Points, Normals: points.Normals}, s.Frame)
	if err != nil {
		return found, err
	}

	// People who move lean further than those who stand for a scanner.
	axes := scan.ToWorld.Rotation.Inverse().Mat3()
	up, grounded := snapped(axes.Y, 30*geom.Degree), g.underfoot.Dot(axes.Y) > 0.3
	if grounded && s.Frame.Up == 0 {
		up = snapped(g.underfoot, 2*geom.Degree)
	}
	found.toWorld = Similarity{Scale: scan.ToWorld.Scale, Rigid: geom.Rigid{Rotation: standing(up, axes.Z).Inverse()}}
	found.frame, found.posture = scan.Frame, scan.guess
	found.frame.Up, found.motion = nearestAxis(up), found.toWorld.Mul(scan.ToWorld.Inverse()).Mul(found.motion)
	found.motion.Scale = 1
	s.centre(&found)
	return found, nil
}

// findInRoom finds a person in a depth image, whose camera the world's +Z then points at.
func (s *session) findInRoom(ctx context.Context, found finding) (finding, error) {
	g := &s.glimpses[found.key]
	const leastRadius = 0.23 // metres: less than a head and a trunk have
	if cloud.Radius(g.things[found.thing].Points) < leastRadius {
		return found, ErrNotHuman
	}
	up := cmp.Or(s.Frame.Up, MinusY).vector()
	found.toWorld = geom.Scaling(1)
	if ground := g.floor(up); ground != (floor{}) {
		const give = 0.01 // a sole may seem so far under a noisy floor
		up, found.toWorld.Translation.Y, found.floor = ground.up, -ground.level, floor{geom.Vec3{Y: 1}, -give}
	}
	found.toWorld.Rotation, found.frame = standing(up, geom.Vec3{Z: -1}).Inverse(), Frame{Metres, nearestAxis(up), MinusZ}

	s.toWorld, s.floor = found.toWorld, found.floor
	t, upright := s.targetOf(&shot{Cloud: g.things[found.thing].Moved(found.toWorld), sensor: g.sensor}), Frame{Up: PlusY}
	at, err := s.search(ctx, t, upright, s.starts(t.Points, upright))
	const leeway = 1.15 // the search knows the height only roughly
	if height := at.motion.Scale * s.puppet.height(&at.shape); err == nil && !(height > shortest/leeway && height < tallest*leeway) {
		err = ErrNotHuman
	}
	found.posture = s.puppet.unscaled(at)
	s.centre(&found)
	return found, err
}

// centre moves a finding's world until the person stands at its origin.
func (s *session) centre(found *finding) {
	shift := found.motion.Translation.Scale(-1)
	if shift.Y = 0; found.floor == (floor{}) {
		body := stance{puppet: s.puppet}
		body.pose(found.posture, 0)
		shift.Y = -geom.Bounds(body.vertices(body.spread).Points).Min.Y
	}
	found.toWorld.Translation, found.motion.Translation = found.toWorld.Translation.Add(shift), found.motion.Translation.Add(shift)
}

// measure sets and returns a finding's cost, which counts both the points that
// its body misses and the skin that should have been seen. So furniture costs much.
func (s *session) measure(found *finding) float32 {
	g := &s.glimpses[found.key]
	s.toWorld, s.floor = found.toWorld, found.floor
	t := s.targetOf(&shot{Cloud: g.things[found.thing].Moved(found.toWorld), sensor: g.sensor})
	t.clothed = true
	found.cost = t.whole(s.puppet, medium, nil).cost(&stance{puppet: s.puppet}, found.posture)

	// A body can curl up along almost any curve, but then nothing stands out as its head.
	seen := shot{posture: found.posture}
	seen.doubtLimb(s.puppet, t, skeleton.Limbs[0])
	if boxy(t.Normals) || found.cost > convincing && seen.doubt[skeleton.Head] > 0.5 {
		found.cost++
	}
	return found.cost
}

// adopt makes a finding's world the session's, and follows its thing through the frames.
func (s *session) adopt(found finding) {
	glimpses := s.glimpses
	s.unlikeness = found.cost
	s.key, s.frame, s.toWorld, s.floor, s.origin = found.key, found.frame, found.toWorld, found.floor, glimpses[found.key].origin
	s.shots, s.glimpses = make([]shot, len(glimpses)), nil

	// A thing that was not the person in the key is not the person while it stays where it was.
	const still = 0.1
	var furniture []geom.Vec3
	for _, thing := range glimpses[s.key].things {
		furniture = append(furniture, geom.Centroid(thing.Points))
	}
	person := furniture[found.thing]
	furniture = slices.Delete(furniture, found.thing, found.thing+1)
	for _, way := range []int{1, -1} {
		last := person
		for k := s.key; k >= 0 && k < len(glimpses); k += way {
			g, shot := &glimpses[k], &s.shots[k]
			var nearest geom.Vec3
			var points cloud.Cloud
			for _, thing := range g.things {
				centre := geom.Centroid(thing.Points)
				stays := k != s.key && slices.ContainsFunc(furniture, func(p geom.Vec3) bool { return p.Distance(centre) < still })
				if !stays && (points.Points == nil || centre.Distance(last) < nearest.Distance(last)) {
					points, nearest = thing, centre
				}
			}
			if shot.sensor, shot.posture = g.sensor, found.posture; points.Points != nil {
				toKey := geom.Scaling(1)
				toKey.Translation = geom.V(float32(g.origin[0]-s.origin[0]), float32(g.origin[1]-s.origin[1]), float32(g.origin[2]-s.origin[2]))
				shot.Cloud, last = points.Moved(s.toWorld.Mul(toKey)), nearest
			}
		}
	}
}
