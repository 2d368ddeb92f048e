package fit

import (
	"context"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/keypoints"
	"maquette/internal/parallel"
	"maquette/internal/weights"
)

// keypointWidth is the width of ρ in Eq. 16 for a wrist, in metres at the person's distance.
const keypointWidth = 0.08

// ray is a keypoint in the camera's frame, which has +Y up and looks along -Z.
type ray struct {
	name   keypoints.Name
	x, y   float32 // at a depth of 1
	weight float32
}

func (r ray) direction() geom.Vec3 { return geom.V(r.x, r.y, -1) }

// sighting is one person's keypoints as the search sees them.
type sighting struct {
	*keypointRig
	rays []ray
	free freedomSet

	// distance is about how far the person is. It turns a miss in the photo into metres.
	distance float32
}

// miss returns how far the ray passes from p, to the right and upwards, and the gradients of both by p.
func (s *sighting) miss(r ray, p geom.Vec3) (miss [2]float32, slopes [2]geom.Vec3) {
	const nearest = 0.1 // metres
	depth := max(-p.Z, nearest)
	x, y, zoom := p.X/depth, p.Y/depth, s.distance/depth
	return [2]float32{(x - r.x) * s.distance, (y - r.y) * s.distance}, [2]geom.Vec3{geom.V(zoom, 0, zoom*x), geom.V(0, zoom, zoom*y)}
}

// gemanMcClure returns ρ of Eq. 16 for a squared miss, and its derivative by that square.
func gemanMcClure(squared, width float32) (cost, slope float32) {
	share := misfit(squared, width)
	return width * width * share, (1 - share) * (1 - share)
}

// reading is one way to explain the keypoints.
type reading struct {
	candidate
	ground ground
}

// reader improves readings. Each goroutine needs its own.
type reader struct {
	*sighting
	springs
	sites   [siteCount]geom.Vec3
	footing groundSprings
}

func (s *sighting) newReader() *reader {
	own := *s.puppet // its prior changes with the kind of pose
	return &reader{sighting: s, springs: *own.newSprings()}
}

// load puts on the springs of a reading, and returns their cost. It also moves the ground to suit the posture.
func (r *reader) load(at *reading, width float32, grounded bool) float32 {
	kind, cost := r.prior.likeliest(&at.angles)
	r.stiffness = kind.stiffness
	copy(freedoms(&r.upright), kind.mean[:weights.AngleDim])
	r.begin(at.posture, r.sighting.free)
	for i := range r.sites {
		r.sites[i], _ = r.vertex(int32(i))
	}
	for _, ray := range r.rays {
		p := r.sites[ray.name]
		miss, slopes := r.miss(ray, p)
		loss, trust := gemanMcClure(miss[0]*miss[0]+miss[1]*miss[1], width*vagueness(ray.name))
		cost += ray.weight * loss
		for axis, slope := range slopes {
			r.pull(int32(ray.name), p, slope, -miss[axis], ray.weight*trust)
		}
	}
	return cost + kernel.Dot(at.shape[:], at.shape[:]) + r.keepApart() + r.stand(&at.ground, kind, grounded)
}

// improve takes steps while the loss narrows from some multiple of its width.
func (r *reader) improve(at reading, steps int, widening float32, grounded bool) reading {
	for step := range steps {
		r.load(&at, keypointWidth*geom.Lerp(widening, 1, float32(step)/float32(steps)), grounded)
		at.posture = r.release()
	}
	at.cost, at.joints = r.load(&at, keypointWidth, grounded), r.centres
	for j := range at.joints {
		at.joints[j] = at.joints[j].Sub(at.motion.Translation)
	}
	return at
}

// search returns the best reading from some starts. Each round drops those that fall behind.
func (s *sighting) search(ctx context.Context, starts []likeness) (reading, error) {
	field := make([]reading, len(starts))
	for i, start := range starts {
		field[i] = reading{candidate{posture: start.posture}, levelGround()}
	}
	round := func(most int, improve func(r *reader, at reading) reading) {
		parallel.Each(len(field), func(i int) {
			if ctx.Err() == nil {
				field[i] = improve(s.newReader(), field[i])
			}
		})
		field = bestReadings(field, most)
	}
	round(5, func(r *reader, at reading) reading { return r.improve(at, 10, 6, false) })
	s.distance = -field[0].motion.Translation.Z
	round(1, func(r *reader, at reading) reading { return r.improve(at, 10, 1.5, true) })
	return field[0], ctx.Err()
}

// bestReadings returns at most a few readings that differ, the best first.
func bestReadings(field []reading, most int) (kept []reading) {
	const margin = 40
	candidates := make([]candidate, len(field))
	for i := range field {
		candidates[i] = field[i].candidate
	}
	for _, leader := range leaders(candidates, margin, most) {
		kept = append(kept, field[max(slices.IndexFunc(field, func(r reading) bool { return r.posture == leader.posture }), 0)])
	}
	return kept
}
