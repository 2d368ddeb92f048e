package fit

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// markerNoise is how far, in metres, skin and clothes carry a marker about in a movement.
const markerNoise = 0.008

// markerRig poses a body by its markers. Steps are taken on a puppet that has
// the markers for vertices, and each decode tells it how far it is from the body.
type markerRig struct {
	*springs
	decoder *latent.Decoder
	anchors []anchor
	doubts  []float32 // how far from its anchor each marker is expected, in metres
	weights []float32
}

// markerFrame is one frame on its way through a fit.
type markerFrame struct {
	posture
	seen     []geom.Vec3 // not finite in a gap
	modelled []geom.Vec3 // on the body that was last decoded
	defects  []geom.Vec3 // from the puppet's markers to those, in the frames of their bones
}

func newMarkerFrame(at posture, seen []geom.Vec3) *markerFrame {
	return &markerFrame{at, seen, make([]geom.Vec3, len(seen)), make([]geom.Vec3, len(seen))}
}

// anchorsOf fixes markers to the body.
func (f *Fitter) anchorsOf(markers []Marker) []anchor {
	if f.puppet == nil {
		f.puppet = newPuppet(f.sketch)
	}
	anchors := make([]anchor, len(markers))
	for i, m := range markers {
		if m.Vertex >= 0 {
			anchors[i] = f.puppet.anchorOn(m.Vertex)
		} else {
			anchors[i] = f.puppet.anchorAt(m.role.place, m.role.side)
		}
	}
	return anchors
}

func (f *Fitter) newMarkerRig(anchors []anchor) *markerRig {
	const hanging = -1.3 // radians from the T-pose, for an arm that has no markers
	sites := make([]site, len(anchors))
	for i, a := range anchors {
		sites[i] = a.site
	}
	r := &markerRig{springs: f.puppet.reducedTo(sites).newSprings(), decoder: f.decoder, anchors: anchors}
	r.upright[skeleton.LeftUpperArm].Z, r.upright[skeleton.RightUpperArm].Z = hanging, -hanging
	for i, a := range anchors {
		r.rest[0].Points[i] = r.rest[0].Points[i].Add(a.lever)
	}
	r.expect(0.5)
	return r
}

// expect weighs the markers as if each were misplaced by a share of its leeway.
func (r *markerRig) expect(share float32) {
	r.doubts, r.weights = r.doubts[:0], r.weights[:0]
	for _, a := range r.anchors {
		variance := markerNoise*markerNoise + share*a.leeway*share*a.leeway
		r.doubts, r.weights = append(r.doubts, geom.Sqrt(variance)), append(r.weights, 1/variance)
	}
}

// width is the miss at which a marker starts to be taken for a stray one.
func (r *markerRig) width(i int) float32 { return 0.04 + 2*r.doubts[i] }

// trust is the weight that the Geman-McClure loss gives a miss, when it is widened by some factor.
func (r *markerRig) trust(i int, miss geom.Vec3, widening float32) float32 {
	trust := 1 - misfit(miss.Dot(miss), widening*r.width(i))
	return trust * trust
}

// decode finds a frame's markers on the body itself, and returns its skin in the frame of the hips.
func (r *markerRig) decode(k *markerFrame) []geom.Vec3 {
	at := k.posture
	at.angles = at.angles.Clamped()
	r.pose(at, 0)
	skin := r.decoder.Skin(latent.Code{Shape: at.shape, Pose: r.model.PoseOf(at.angles)})
	for i, a := range r.anchors {
		p, _ := r.vertex(int32(i))
		k.modelled[i] = at.motion.Apply(a.on(skin)).Add(r.turns[a.bone].Apply(a.lever))
		k.defects[i] = r.turns[a.bone].Transpose().Apply(k.modelled[i].Sub(p))
	}
	return skin
}

// misses calls visit for each marker that is seen, with where it is on the posed puppet and how far it has to go.
func (r *markerRig) misses(k *markerFrame, visit func(i int, p, miss geom.Vec3)) {
	for i, seen := range k.seen {
		if seen.Finite() {
			p, _ := r.vertex(int32(i))
			visit(i, p, seen.Sub(p).Sub(r.turns[r.anchors[i].bone].Apply(k.defects[i])))
		}
	}
}

var poseOnly = wholeBody(0, false)

// step takes a step for each widening of the loss. guide, unless nil, holds angles to keep near.
func (r *markerRig) step(k *markerFrame, free freedomSet, guide *latent.Angles, widenings ...float32) {
	const guidance = 64 // a stiffness: above most of the prior's, and far below a marker's
	for _, widening := range widenings {
		r.begin(k.posture, free)
		r.misses(k, func(i int, p, miss geom.Vec3) {
			r.tie(int32(i), p, p.Add(miss), r.weights[i]*r.trust(i, miss, widening))
		})
		tether{guide, guidance}.pull(r.springs)
		k.posture = r.release()
	}
}

// cost returns what the steps lower, and how many markers they have given up on.
func (r *markerRig) cost(k *markerFrame) (cost float32, lost int) {
	r.pose(k.posture, 0)
	r.misses(k, func(i int, _, miss geom.Vec3) {
		width := r.width(i)
		if cost += r.weights[i] * width * width * misfit(miss.Dot(miss), width); miss.Length() > width {
			lost++
		}
	})
	return cost + r.oddness(), lost
}

// limbStarts holds bends and twists of the left limbs, one of which is near any pose's.
var limbStarts = []struct {
	joint        skeleton.Joint
	upper, lower geom.Vec3
}{
	{skeleton.LeftUpperArm, geom.V(-1.2, -0.4, 0.2), geom.V(0, -1.2, 0)},
	{skeleton.LeftUpperArm, geom.V(0.8, -0.4, -0.8), geom.V(0, -1.2, 0)},
	{skeleton.LeftUpperArm, geom.V(0, -0.8, -0.6), geom.V(-1.2, -1, 0)},
	{skeleton.LeftUpperLeg, geom.V(-1.2, 0.3, 0.3), geom.V(1.6, 0, 0)},
}

// start poses a frame with no help from another. It keeps the shape.
func (r *markerRig) start(k *markerFrame) {
	k.angles, k.motion = r.upright, geom.Scaling(1)
	clear(k.defects)
	r.pose(k.posture, 0)
	var from, to []geom.Vec3
	for _, trunk := range []bool{true, false} {
		if len(from) <= leastOnTrunk {
			r.misses(k, func(i int, p, _ geom.Vec3) {
				if onTrunk(r.anchors[i].bone) == trunk {
					from, to = append(from, p), append(to, k.seen[i])
				}
			})
		}
	}
	k.motion.Rigid = geom.Align(from, to)
	approach := []float32{20, 20, 20, 10, 10, 5, 3, 2, 1, 1}
	r.step(k, poseOnly, nil, approach...)
	least, _ := r.cost(k)
	for _, start := range limbStarts {
		for _, side := range skeleton.Sides {
			other, j := *k, start.joint.On(side)
			if other.angles[j], other.angles[j+1] = start.upper, start.lower; side == skeleton.Right {
				other.angles[j], other.angles[j+1] = skeleton.MirrorAngles(start.upper), skeleton.MirrorAngles(start.lower)
			}
			r.step(&other, freedomSet{}.with(angleAt(j), angleAt(j+3)), nil, approach...)
			if cost, _ := r.cost(&other); cost < least {
				k.posture, least = other.posture, cost
			}
		}
	}
	r.step(k, poseOnly, nil, 2, 1, 1)
}

// settle brings a frame that is near its pose onto the decoded body.
func (r *markerRig) settle(k *markerFrame, free freedomSet) {
	for range 2 {
		r.decode(k)
		r.step(k, free, nil, 1, 1)
	}
	r.decode(k)
}

// reaches reports whether any of some markers is on a joint's bone or beyond it.
func (r *markerRig) reaches(j skeleton.Joint, among func(i int) bool) bool {
	for i := range r.anchors {
		if among(i) && (j == skeleton.Hips || slices.ContainsFunc(r.skin[i].levers, func(s share) bool { return s.joint == j })) {
			return true
		}
	}
	return false
}

func countSeen(seen []geom.Vec3) (count int) {
	for _, p := range seen {
		if p.Finite() {
			count++
		}
	}
	return count
}
