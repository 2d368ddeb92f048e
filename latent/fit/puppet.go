package fit

import (
	"cmp"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

// grips lists the ways of holding a hand that a fit chooses between.
var grips = [...]latent.Hand{{}, {Modelled: 1}, {Curl: -1}, {Curl: 0.5}, {Curl: 1}}

// puppet is the sketch made poseable: a linear shape space, skinned. It is a
// few millimetres from the decoder's body and a hundred times cheaper, so a
// search can afford thousands of steps with it.
type puppet struct {
	model   *latent.Model
	neutral skeleton.Rotations
	rest    [len(grips)]cloud.Cloud
	joints  skeleton.Positions
	skin    []puppetVertex
	fans    cloud.Fans

	// spread lists vertices that a scanner can see, so that any first few are evenly spaced.
	spread []int32
	area   float32

	jointSlopes [skeleton.JointCount]slopes
	growth      latent.Shape // the least change that makes a body a metre taller
	stature     float32      // of the average body

	// The prior |pose code|², as a quadratic form in the angles' change from upright.
	upright   latent.Angles
	stiffness kernel.Matrix
}

// slopes holds what each number of the shape code does to the x, y and z of a point.
type slopes [3]latent.Shape

func (s *slopes) set(n int, v geom.Vec3) { s[0][n], s[1][n], s[2][n] = v.X, v.Y, v.Z }
func (s *slopes) at(n int) geom.Vec3     { return geom.V(s[0][n], s[1][n], s[2][n]) }

func (s *slopes) apply(shape *latent.Shape) geom.Vec3 {
	return geom.V(kernel.Dot(s[0][:], shape[:]), kernel.Dot(s[1][:], shape[:]), kernel.Dot(s[2][:], shape[:]))
}

// addAlong adds to row the slopes of the point's component along a direction.
func (s *slopes) addAlong(row []float32, direction geom.Vec3) {
	for axis, x := range direction.Array() {
		kernel.Axpy(x, s[axis][:], row)
	}
}

type puppetVertex struct {
	slopes slopes
	bones  []share // that carry it, the main one first
	levers []share // the joints whose turning moves it
	cover  cover
}

type share struct {
	joint  skeleton.Joint
	weight float32
}

func addShare(shares []share, joint skeleton.Joint, weight float32) []share {
	if i := slices.IndexFunc(shares, func(s share) bool { return s.joint == joint }); i >= 0 {
		shares[i].weight += weight
		return shares
	}
	return append(shares, share{joint, weight})
}

func newPuppet(s *sketch) *puppet {
	w, average := s.model.Weights(), s.figure(latent.Vector{})
	p := &puppet{model: s.model, neutral: s.neutral, joints: average.joints, skin: make([]puppetVertex, len(average.vertices))}
	triangles := w.Skin.Triangles()
	p.fans = cloud.NewFans(len(p.skin), triangles)
	for g, hand := range grips {
		body := s.decoder.Decode(latent.Avatar{Fingers: latent.Fingers{hand, hand}})
		p.rest[g] = cloud.Cloud{Points: body.Positions, Normals: body.Normals}.First(len(p.skin)).Moved(geom.Similarity{Scale: 1, Rigid: body.Hips.Inverse()})
	}
	p.area = areaOf(average.vertices, triangles)
	p.bind(w, w.Landmarks.Find(skeleton.Eye(skeleton.Left), average.vertices))
	p.measureShapes(s.velocities[:latent.ShapeDim], average.vertices)
	p.measurePrior()
	p.spread = spreadOver(p.rest[0], triangles)
	return p
}

func (p *puppet) bind(w *weights.Body, eye geom.Vec3) {
	for v := range p.skin {
		vertex := &p.skin[v]
		for n, weight := range w.Rig[v].Weights {
			if bone := skeleton.Landmark(w.Rig[v].Indices[n]).Carrier(); weight > 0 {
				vertex.bones = addShare(vertex.bones, bone, weight)
				for j := bone; j != skeleton.Hips; j = j.Parent() {
					vertex.levers = addShare(vertex.levers, j, weight)
				}
			}
		}
		vertex.cover = coverOf(p.bone(int32(v)), p.rest[0].Points[v].Sub(eye))
	}
}

func (p *puppet) bone(v int32) skeleton.Joint { return p.skin[v].bones[0].joint }

func (p *puppet) measureShapes(velocities []figure, average []geom.Vec3) {
	byHeight := func(a, b geom.Vec3) int { return cmp.Compare(a.Y, b.Y) }
	crown, sole := slices.Index(average, slices.MaxFunc(average, byHeight)), slices.Index(average, slices.MinFunc(average, byHeight))
	for n, change := range velocities {
		for v, velocity := range change.vertices {
			p.skin[v].slopes.set(n, velocity)
		}
		for j, velocity := range change.joints {
			p.jointSlopes[j].set(n, velocity)
		}
		p.growth[n] = change.vertices[crown].Y - change.vertices[sole].Y
	}
	p.stature = average[crown].Y - average[sole].Y
	kernel.Scale(1/kernel.Dot(p.growth[:], p.growth[:]), p.growth[:])
}

// height returns how tall a shape stands.
func (p *puppet) height(shape *latent.Shape) float32 {
	return p.stature + kernel.Dot(p.growth[:], shape[:])/kernel.Dot(p.growth[:], p.growth[:])
}

func (p *puppet) measurePrior() {
	p.upright = p.model.FreeAngles(latent.Pose{})
	codes := kernel.NewMatrix(weights.AngleDim, latent.PoseDim)
	for n := range codes.Rows {
		angles := p.upright
		freedoms(&angles)[n]++
		pose := p.model.PoseOf(angles)
		copy(codes.Row(n), pose[:])
	}
	p.stiffness = linalg.Product(kernel.Plain, kernel.Transposed, codes, codes)
}

// freedoms views the angles of the joints below the hips as one list.
func freedoms(angles *latent.Angles) []float32 { return geom.Floats(angles[1:]) }

// spreadOver leaves out the insides of the mouth and the eye sockets, and orders the rest.
func spreadOver(skin cloud.Cloud, triangles [][3]int32) []int32 {
	const count = 3600
	seen := make([]bool, len(skin.Points))
	for _, towards := range cloud.Directions(16) {
		view := cloud.NewView(skin.Points, towards, 0.004)
		view.DrawTriangles(triangles)
		for v, p := range skin.Points {
			seen[v] = seen[v] || skin.Normals[v].Dot(towards) > 0.5 && view.Sees(p, 0.006)
		}
	}
	var visible []int32
	for v := range seen {
		if seen[v] {
			visible = append(visible, int32(v))
		}
	}
	spread := cloud.Farthest(skin.Filter(func(v int) bool { return seen[v] }).Points, count)
	for k, i := range spread {
		spread[k] = visible[i]
	}
	return spread
}
