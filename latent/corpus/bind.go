package corpus

import (
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
)

// binding ties a vertex to a joint.
type binding struct {
	joint  skeleton.Joint
	weight float32

	// The vertex stays behind the bone's twist by the share lag, and follows the
	// sliding of the bone's flesh by the share slide.
	lag, slide float32
}

// fleshyBones are the bones that flesh slides around, with the share of its
// twist that the skin at the start of each bone stays behind.
var fleshyBones = [fleshDim]struct {
	joint skeleton.Joint
	lag   float32
}{
	{skeleton.Spine, 0},
	{skeleton.LeftUpperArm, 0.8}, {skeleton.LeftLowerArm, 1}, {skeleton.LeftUpperLeg, 0.6}, {skeleton.LeftLowerLeg, 1},
	{skeleton.RightUpperArm, 0.8}, {skeleton.RightLowerArm, 1}, {skeleton.RightUpperLeg, 0.6}, {skeleton.RightLowerLeg, 1},
}

var bony = []skeleton.Joint{skeleton.Head, skeleton.LeftHand, skeleton.LeftFoot, skeleton.LeftToes}

// bind finds the bindings of every vertex, and the vertices near a joint.
func (s *Studio) bind() {
	const negligible = 0.003
	marks := s.findLandmarks(s.human.Vertices)
	s.bindings = make([][]binding, len(s.neighbours))
	for i, p := range s.human.Skin.Positions {
		var sum float32
		for j, weight := range s.JointShares(i) {
			if weight <= negligible {
				continue
			}
			b := binding{joint: skeleton.Joint(j), weight: weight - negligible}
			for _, fleshy := range fleshyBones {
				if fleshy.joint == b.joint {
					bone := marks[j+1].Sub(marks[j])
					along := geom.Clamp(p.Sub(marks[j]).Dot(bone)/bone.Dot(bone), 0, 1)
					b.lag, b.slide = fleshy.lag*(1-along), 16*along*along*(1-along)*(1-along)
				}
			}
			s.bindings[i], sum = append(s.bindings[i], b), sum+b.weight
		}
		for n := range s.bindings[i] {
			s.bindings[i][n].weight /= sum
		}
	}
	for i, ring := range s.neighbours {
		if slices.ContainsFunc(ring, func(j int32) bool { return len(s.bindings[j]) > 1 }) {
			s.supple = append(s.supple, int32(i))
		}
		if !slices.ContainsFunc(s.bindings[i], func(b binding) bool { return b.weight > 0.5 && slices.Contains(bony, b.joint.On(skeleton.Left)) }) {
			s.fleshy = append(s.fleshy, int32(i))
		}
	}
}

// findPivots gives each vertex between joints a centre of rotation: the mean of
// the surface that is bound as it is, which is the middle of the limb there
// (Le and Hodgins, "Real-time Skeletal Skinning with Optimized Centers of
// Rotation", 2016). Turning about it keeps a joint from collapsing or bulging.
func (s *Studio) findPivots() {
	areas := s.human.Skin.VertexAreas()
	dense := make([][skeleton.JointCount]float32, len(areas))
	for i, list := range s.bindings {
		for _, b := range list {
			dense[i][b.joint] = b.weight
		}
	}
	s.pivots = make([][]share, len(areas))
	parallel.Each(len(s.supple), func(n int) {
		i := s.supple[n]
		var shares []share
		var total float32
		for _, j := range s.supple {
			if weight := similarity(s.bindings[i], &dense[j]) * areas[j]; weight > 0 {
				shares, total = append(shares, share{j, weight}), total+weight
			}
		}
		for n := range shares {
			shares[n].weight /= total
		}
		s.pivots[i] = shares
	})
}

// similarity is Eq. 1 of Le and Hodgins.
func similarity(a []binding, b *[skeleton.JointCount]float32) (sum float32) {
	const width = 0.1
	for n, first := range a {
		for _, second := range a[:n] {
			product := first.weight * second.weight * b[first.joint] * b[second.joint]
			gap := (first.weight*b[second.joint] - second.weight*b[first.joint]) / width
			if product > 0 && geom.Abs(gap) < 3 {
				sum += product * float32(math.Exp(float64(-gap*gap)))
			}
		}
	}
	return sum
}
