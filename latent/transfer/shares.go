package transfer

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
)

// shares holds how much each bone moves a place, and last how much of the body
// model's own deformation it takes.
type shares [boneCount + 1]float32

const fleshShare = boneCount

func (s *shares) add(other *shares, weight float32) { kernel.Axpy(weight, other[:], s[:]) }

// joints returns the shares of the joints, with the fingers counted as their hand.
func (s *shares) joints() (joints [skeleton.JointCount]float32) {
	for bone, share := range s[:boneCount] {
		joints[skeleton.Landmark(bone).Carrier()] += share
	}
	return joints
}

// main returns the joint with the largest share, and that share.
func (s *shares) main() (skeleton.Joint, float32) {
	joints := s.joints()
	most := slices.Max(joints[:])
	return skeleton.Joint(slices.Index(joints[:], most)), most
}

// onTrunk gives the shares of the legs to the hips, and those of the arms to the upper chest.
func (s *shares) onTrunk() (trunk shares) {
	for j, share := range s.joints() {
		joint := skeleton.Joint(j)
		switch {
		case joint.InLeg():
			joint = skeleton.Hips
		case !joint.Central():
			joint = skeleton.UpperChest
		}
		trunk[joint] += share
	}
	return trunk
}

func isLeg(bone int) bool {
	return skeleton.Landmark(bone).Carrier().InLeg()
}

// onLegs returns the share of both legs.
func (s *shares) onLegs() (sum float32) {
	for bone, share := range s[:boneCount] {
		if isLeg(bone) {
			sum += share
		}
	}
	return sum
}

// raiseLegs brings the share of the legs up to least, at the cost of the other bones.
func (s *shares) raiseLegs(least float32) {
	legs := s.onLegs()
	if legs >= min(least, 0.999) || legs < 1e-3 {
		return
	}
	for bone := range s[:boneCount] {
		if isLeg(bone) {
			s[bone] *= least / legs
		} else {
			s[bone] *= max(1-least, 0) / (1 - legs)
		}
	}
}

// near returns the share of a joint and those next to it.
func (s *shares) near(j skeleton.Joint) (sum float32) {
	for k, share := range s.joints() {
		if adjoin(j, skeleton.Joint(k)) {
			sum += share
		}
	}
	return sum
}

// leadingTo is near with all the joints above j in its limb.
func (s *shares) leadingTo(j skeleton.Joint) (sum float32) {
	for k, share := range s.joints() {
		above := skeleton.Joint(k)
		if adjoin(j, above) || above < j && !above.Central() && slices.ContainsFunc(skeleton.Limbs[:], func(l skeleton.Limb) bool { return l.Holds(j) && l.Holds(above) }) {
			sum += share
		}
	}
	return sum
}

// adjoin reports whether the skin of two joints meets.
func adjoin(a, b skeleton.Joint) bool {
	a, b = min(a, b), max(a, b)
	return a == b || b.Parent() == a || a != skeleton.Hips && a.Parent() == b.Parent() || b.Parent() != skeleton.Hips && b.Parent().Parent() == a && a.Central()
}

// influences keeps the four largest bones. The fifth's share is taken from each,
// so that weights stay continuous where one bone takes another's place.
func (s *shares) influences() (in weights.Influences) {
	bones := slices.Clone(s[:boneCount])
	for k := range in.Indices {
		in.Weights[k] = slices.Max(bones)
		in.Indices[k] = int32(slices.Index(bones, in.Weights[k]))
		bones[in.Indices[k]] = -1
	}
	floor, sum := max(slices.Max(bones), 0.002*in.Weights[0]), float32(0)
	for k := range in.Weights {
		in.Weights[k] = max(in.Weights[k]-floor, 0)
		sum += in.Weights[k]
	}
	if !(sum > 0) {
		return weights.Influences{Indices: [4]int32{in.Indices[0]}, Weights: [4]float32{1}}
	}
	for k := range in.Weights {
		if in.Weights[k] /= sum; in.Weights[k] == 0 {
			in.Indices[k] = 0
		}
	}
	return in
}

// spread blurs shares along the web: see [web.newBlur].
func (w *web) spread(given []shares, trust []float32, radius float32, cut func(link) bool) ([]shares, error) {
	b, err := w.newBlur(trust, radius, cut)
	if err != nil {
		return nil, err
	}
	spread := make([]shares, len(given))
	parallel.Each((len(shares{})+2)/3, func(batch int) {
		x, first, end := make([]geom.Vec3, len(given)), 3*batch, min(3*batch+3, len(shares{}))
		for v := range x {
			copy(geom.Floats(x[v:v+1]), given[v][first:end])
		}
		b.apply(b.factor.NewSolver(), x)
		for v := range x {
			copy(spread[v][first:end], geom.Floats(x[v:v+1]))
		}
	})
	return spread, nil
}
