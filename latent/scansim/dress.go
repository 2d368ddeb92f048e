package scansim

import (
	"math"
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/internal/weights"
)

// tailoring is where hair and clothes go on the skin.
type tailoring struct {
	boneOf     []skeleton.Joint
	scalp      []float32 // from 0 to 1
	nape       int32
	neighbours [][]int32
}

func newTailoring(w *weights.Body) tailoring {
	t := tailoring{neighbours: w.Skin.Neighbours()}
	eye := w.Landmarks.Find(skeleton.Eye(skeleton.Left), w.Skin.Positions)
	for v, p := range w.Skin.Positions {
		bone, scalp := w.Rig[v].Carrier(), float32(0)
		if bone == skeleton.Head {
			hairline := eye.Y + 0.04 - 0.7*(eye.Z-p.Z)
			scalp = geom.Clamp((p.Y-hairline)/0.03, 0, 1)
		}
		t.boneOf, t.scalp = append(t.boneOf, bone), append(t.scalp, scalp)
	}
	t.nape = int32(cloud.NewTree(cloud.Cloud{Points: w.Skin.Positions}).Nearest(geom.V(0, eye.Y, eye.Z-0.18)))
	return t
}

// dress swells the skin into hair and clothes.
func (s *Simulator) dress(rng *rand.Rand, set *scene, c Conditions) {
	skin := set.positions
	normals := make([]geom.Vec3, len(skin))
	s.model.Weights().Skin.VertexNormals(normals, skin)
	for v, scalp := range s.scalp {
		skin[v] = skin[v].AddScaled(normals[v], c.Hair*scalp)
	}
	if c.Looseness > 0 {
		s.clothe(rng, skin, normals, c.Looseness)
	}
	if c.Webbing > 0 {
		web(skin, normals, c.Webbing)
	}
	if c.Hair > 0 && chance(rng, 0.4) {
		// A bun, or hair down to the shoulders.
		length := between(rng, 0.04, 0.16)
		shape := set.bones[skeleton.Head].Mat3().Mul(stretch(0.03+0.4*length, length, 0.05))
		set.lathe(ball, shape, skin[s.nape].AddScaled(shape.Y, -4*length), func(geom.Vec3) int32 { return s.nape })
	}
	if c.Skirt > 0 {
		s.addSkirt(set, c.Skirt)
	}
	if c.Bag {
		set.addBag(rng)
	}
}

// web closes narrow gaps, as surface reconstruction does: skin that faces other skin meets it halfway.
func web(skin, normals []geom.Vec3, widest float32) {
	before := slices.Clone(skin)
	tree := cloud.NewTree(cloud.Cloud{Points: before, Normals: normals})
	for v, p := range before {
		if u := tree.Match(p, normals[v].Scale(-1), widest, widest); u >= 0 {
			if gap := before[u].Sub(p).Dot(normals[v]); gap > 0 {
				skin[v] = p.AddScaled(normals[v], gap/2)
			}
		}
	}
}

func (s *scene) addBag(rng *rand.Rand) {
	size := geom.V(between(rng, 0.04, 0.16), between(rng, 0.08, 0.22), between(rng, 0.04, 0.14))
	frame := geom.Exp(geom.Vec3{Y: between(rng, 0, math.Pi)})
	centre := s.joints[skeleton.LeftHand.On(skeleton.Sides[rng.IntN(2)])].Sub(geom.Vec3{Y: size.Y + 0.08})
	if chance(rng, 0.4) {
		frame = s.bones[skeleton.Chest]
		centre = s.joints[skeleton.UpperChest].Add(frame.Apply(geom.Vec3{Z: -0.1 - size.Z/2}))
	}
	s.lathe(ball, frame.Mat3().Mul(stretch(size.X, size.Y, size.Z)), centre, unowned)
}

// clothe adds a top, trousers and shoes. Cloth stands off the skin, in folds, and spans its hollows.
func (s *Simulator) clothe(rng *rand.Rand, skin, normals []geom.Vec3, looseness float32) {
	top, trousers := looseness*between(rng, 0.5, 1.2), looseness*between(rng, 0.5, 1.2)
	gaps := [skeleton.RightShoulder]float32{
		skeleton.Hips: top, skeleton.Spine: 1.2 * top, skeleton.Chest: top, skeleton.UpperChest: 0.5 * top,
		skeleton.LeftShoulder: 0.3 * top, skeleton.LeftUpperArm: 0.7 * top, skeleton.LeftUpperLeg: 0.7 * trousers,
		skeleton.LeftFoot: 0.008, skeleton.LeftToes: 0.008,
	}
	if chance(rng, 0.5) {
		gaps[skeleton.LeftLowerArm] = 0.7 * top
	}
	if chance(rng, 0.8) {
		gaps[skeleton.LeftLowerLeg] = 1.2 * trousers
	}
	across, along := stats.NormalVector(rng).Scale(35), stats.NormalVector(rng).Scale(10)
	cloth, least := make([]geom.Vec3, len(skin)), make([]float32, len(skin))
	for v, p := range skin {
		rig := &s.model.Weights().Rig[v]
		for k, bone := range rig.Indices {
			least[v] += rig.Weights[k] * gaps[skeleton.Landmark(bone).Carrier().On(skeleton.Left)]
		}
		fold, _ := geom.Sincos(p.Dot(across))
		sag, _ := geom.Sincos(p.Dot(along))
		least[v] *= 0.85 + 0.35*fold + 0.45*sag
		cloth[v] = p.AddScaled(normals[v], least[v])
	}
	for range 4 {
		for v, neighbours := range s.neighbours {
			if least[v] > 0.001 {
				var mean geom.Vec3
				for _, u := range neighbours {
					mean = mean.AddScaled(cloth[u], 1/float32(len(neighbours)))
				}
				cloth[v] = mean.AddScaled(normals[v], max(least[v]-mean.Sub(skin[v]).Dot(normals[v]), 0))
			}
		}
	}
	copy(skin, cloth)
}

// addSkirt hangs a cone from the waist around both thighs.
func (s *Simulator) addSkirt(set *scene, length float32) {
	left, right := set.joints[skeleton.LeftLowerLeg], set.joints[skeleton.RightLowerLeg]
	waist, frame := set.joints[skeleton.Spine], set.bones[skeleton.Hips].Mat3()
	drop := left.Lerp(right, 0.5).Sub(waist).Scale(length)
	frame = geom.Between(frame.Y, drop.Scale(-1)).Mat3().Mul(frame)
	hem := min(0.1+0.05*length*length+left.Distance(right)/2, 0.35)
	profile := []geom.Vec2{{X: 0.12}}
	for k := range 6 {
		profile = append(profile, geom.Vec2{X: geom.Lerp(0.19, hem, float32(k)/5), Y: -0.25 - 0.15*float32(k)})
	}
	legs := cloud.Cloud{}
	var vertices []int32
	for v, bone := range s.boneOf {
		if bone <= skeleton.Spine || bone.On(skeleton.Left) == skeleton.LeftUpperLeg || bone.On(skeleton.Left) == skeleton.LeftLowerLeg {
			legs.Points, vertices = append(legs.Points, set.positions[v]), append(vertices, int32(v))
		}
	}
	tree := cloud.NewTree(legs)
	set.lathe(profile, frame.Mul(stretch(1, drop.Length(), 0.85)), waist, func(p geom.Vec3) int32 { return vertices[tree.Nearest(p)] })
}
