package fit

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// proportion is one way in which a character may differ from a human: it scales
// some bones on both sides, along axes of the T-pose.
type proportion struct {
	bones  []skeleton.Joint
	axes   geom.Vec3
	spread float32 // the standard deviation of the scale's logarithm

	cartoon float32 // the scale in a figure three heads tall, where the search also starts
}

// proportions scale whole limbs freely but their segments hardly at all, as a
// smooth tube does not show where its elbow is.
var proportions = func() []proportion {
	type bones = []skeleton.Joint
	x, y, z, all := geom.V(1, 0, 0), geom.V(0, 1, 0), geom.V(0, 0, 1), geom.V(1, 1, 1)
	head, neck := bones{skeleton.Head}, bones{skeleton.Neck}
	trunk := bones{skeleton.Hips, skeleton.Spine, skeleton.Chest, skeleton.UpperChest, skeleton.LeftShoulder}
	arm, hand := bones{skeleton.LeftUpperArm, skeleton.LeftLowerArm}, bones{skeleton.LeftHand}
	leg, foot := bones{skeleton.LeftUpperLeg, skeleton.LeftLowerLeg}, bones{skeleton.LeftFoot, skeleton.LeftToes}
	return []proportion{
		{head, all, 0.3, 3.2}, {head, x, 0.12, 1.3}, {head, z, 0.12, 1},
		{neck, y, 0.2, 0.7}, {neck, x.Add(z), 0.15, 1.6},
		{trunk, y, 0.13, 0.7}, {trunk, x, 0.12, 1.3}, {trunk, z, 0.15, 1.7},
		{trunk[:1], x, 0.06, 1}, {trunk[:1], z, 0.06, 1}, {trunk[1:2], x, 0.08, 1.1}, {trunk[1:2], z, 0.08, 1},
		{trunk[2:3], x, 0.08, 1.1}, {trunk[2:3], z, 0.08, 1}, {trunk[3:], z, 0.08, 1}, {trunk[4:], x, 0.06, 1},
		{arm, x, 0.1, 0.7}, {arm[:1], x, 0.02, 1}, {arm, y.Add(z), 0.2, 1.4}, {arm[1:], y.Add(z), 0.1, 1.2},
		{hand, all, 0.08, 1}, {hand, y, 0.12, 1.5}, {hand, z, 0.06, 1.1},
		{leg, y, 0.2, 0.33}, {leg[:1], y, 0.02, 1}, {leg, x.Add(z), 0.15, 1.1}, {leg[1:], x.Add(z), 0.12, 1.3},
		{foot, x, 0.15, 1.5}, {foot, y, 0.1, 1.3}, {foot, z, 0.12, 1},
	}
}()

// A doll's shape holds its proportions, in standard deviations, and then the first numbers of a human shape.

// cartoonShape returns a doll's shape some share of the way from human proportions to a cartoon's.
func cartoonShape(share float32) (shape latent.Shape) {
	for n, p := range proportions {
		shape[n] = share * float32(math.Log(float64(p.cartoon))) / p.spread
	}
	return shape
}

// humanShape returns the shape whose parts a doll's shape scales.
func humanShape(doll latent.Shape) (human latent.Shape) {
	copy(human[:], doll[len(proportions):])
	return human
}

// scales holds how much each bone is scaled along the axes of the T-pose.
type scales [skeleton.JointCount]geom.Vec3

func scalesOf(shape *latent.Shape) (s scales) {
	for n, p := range proportions {
		for _, j := range p.bones {
			s[j] = s[j].AddScaled(p.axes, p.spread*shape[n])
		}
	}
	exp := func(x float32) float32 { return float32(math.Exp(float64(x))) }
	logarithms := s
	for j := range skeleton.JointCount {
		l := logarithms[j.On(skeleton.Left)]
		s[j] = geom.V(exp(l.X), exp(l.Y), exp(l.Z))
	}
	return s
}

// rates returns how fast a proportion changes the scales.
func (s *scales) rates(p proportion) (rates scales) {
	for _, j := range p.bones {
		rates[j] = geom.V(s[j].X*p.axes.X, s[j].Y*p.axes.Y, s[j].Z*p.axes.Z).Scale(p.spread)
		rates[j.Mirror()] = rates[j]
	}
	return rates
}

// stretcher scales the parts of a body in the neutral pose. It is linear in the
// scales and in the body, so it also turns their rates into velocities.
type stretcher struct {
	maps          [skeleton.JointCount]geom.Mat3
	before, after skeleton.Positions // of the point that each bone is scaled about
	joints        skeleton.Positions
}

// newStretcher scales each bone about its joint, except that a head grows from
// its throat, so that a large one sits on the shoulders and not among them.
func (p *puppet) newStretcher(s scales, joints *skeleton.Positions) *stretcher {
	t := &stretcher{before: *joints}
	for j := range skeleton.JointCount {
		axes := p.neutral[j].Mat3()
		t.maps[j] = geom.Mat3{X: axes.X.Scale(s[j].X), Y: axes.Y.Scale(s[j].Y), Z: axes.Z.Scale(s[j].Z)}.Mul(axes.Transpose())
		if j != skeleton.Hips {
			t.joints[j] = t.apply(j.Parent(), joints[j])
		}
		t.after[j] = t.joints[j]
	}
	throat := joints[skeleton.Neck].Lerp(joints[skeleton.Head], 0.5)
	throat.Z = joints[skeleton.Head].Z
	t.before[skeleton.Head], t.after[skeleton.Head] = throat, t.apply(skeleton.Neck, throat)
	return t
}

func (t *stretcher) apply(j skeleton.Joint, p geom.Vec3) geom.Vec3 {
	return t.after[j].Add(t.maps[j].Apply(p.Sub(t.before[j])))
}

func (t *stretcher) vertex(bones []share, p geom.Vec3) (stretched geom.Vec3) {
	for _, bone := range bones {
		stretched = stretched.AddScaled(t.apply(bone.joint, p), bone.weight)
	}
	return stretched
}
