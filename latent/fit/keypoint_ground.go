package fit

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/keypoints"
	"maquette/internal/weights"
)

// ground is gravity and the floor in the camera's frame. A photo shows neither, so
// they are solved for with the pose: cameras are held about level, each pose has
// its usual lean, feet that are near the floor are on it, and people keep their balance.
type ground struct {
	up   geom.Vec3
	drop float32 // from the hips to the floor; zero until the feet count
}

func levelGround() ground { return ground{up: geom.Vec3{Y: 1}} }

// tangents returns the two ways in which up can tip.
func (g *ground) tangents() (a, b geom.Vec3) {
	a = g.up.Cross(geom.Vec3{Z: 1}).Unit()
	return a, a.Cross(g.up)
}

// groundSpring is a quantity that should be zero, in standard deviations, with its slopes.
type groundSpring struct {
	value     float32
	byGround  geom.Vec3 // along the tangents, and by the drop
	byPosture change
}

// groundSprings gathers springs and their cost.
type groundSprings struct {
	ground
	list []groundSpring
	cost float32
}

// add returns the slopes by the posture of a new spring, for the caller to fill.
func (g *groundSprings) add(value float32, byUp geom.Vec3, byDrop float32) *change {
	a, b := g.tangents()
	g.list = append(g.list, groundSpring{value: value, byGround: geom.V(byUp.Dot(a), byUp.Dot(b), byDrop)})
	return &g.list[len(g.list)-1].byPosture
}

// compliance returns the inverse of the Gauss-Newton matrix of the ground alone, and half its gradient.
func (g *groundSprings) compliance() (inverse geom.Mat3, gradient geom.Vec3) {
	h := geom.Identity3()
	for i := range g.list {
		s := &g.list[i]
		h, gradient = h.Add(geom.Outer(s.byGround, s.byGround)), gradient.AddScaled(s.byGround, s.value)
	}
	return h.Inverse(), gradient
}

// stand moves the ground to suit the posture, adds the springs between them, and returns their cost.
func (r *reader) stand(at *ground, kind *poseKind, grounded bool) float32 {
	if grounded && at.drop == 0 {
		for _, p := range r.sites {
			at.drop = max(at.drop, r.motion.Translation.Sub(p).Dot(at.up))
		}
	}
	g := &r.footing
	gather := func() (geom.Mat3, geom.Vec3) {
		*g = groundSprings{ground: *at, list: g.list[:0]}
		g.holdCamera()
		if r.lean(g, kind); grounded {
			r.touchFloor(g)
			r.balance(g)
		}
		return g.compliance()
	}
	inverse, gradient := gather()
	for range 2 {
		step := inverse.Apply(gradient).Scale(-1)
		a, b := at.tangents()
		at.up, at.drop = at.up.AddScaled(a, step.X).AddScaled(b, step.Y).Unit(), at.drop+step.Z
		inverse, gradient = gather()
	}

	// The ground follows any step of the posture, so what it can absorb is taken out of the springs (a Schur complement).
	var coupling [3]change
	for i := range g.list {
		for axis, x := range g.list[i].byGround.Array() {
			kernel.Axpy(x, g.list[i].byPosture[:], coupling[axis][:])
		}
	}
	for i := range g.list {
		s := &g.list[i]
		absorbed := inverse.Apply(s.byGround)
		for axis, x := range absorbed.Array() {
			kernel.Axpy(-x, coupling[axis][:], s.byPosture[:])
		}
		r.strain(&s.byPosture, s.value-absorbed.Dot(gradient))
	}
	return g.cost
}

// holdCamera says that a camera hardly rolls, and more often looks down than up.
func (g *groundSprings) holdCamera() {
	const roll, pitch, usualPitch = 0.11, 0.3, 0.1 // radians
	rolled, pitched := g.up.X/roll, (g.up.Z-usualPitch)/pitch
	g.add(rolled, geom.Vec3{X: 1 / roll}, 0)
	g.add(pitched, geom.Vec3{Z: 1 / pitch}, 0)
	g.cost += rolled*rolled + pitched*pitched
}

// lean asks the hips to lean as they do in such poses. Its loss is Cauchy's, so
// that a person who lies down does not turn the world over.
func (r *reader) lean(g *groundSprings, kind *poseKind) {
	const width = 4 // squared standard deviations
	var f features
	copy(f[:], freedoms(&r.angles))
	*f.up() = r.motion.Rotation.Inverse().Apply(g.up)
	kernel.Axpy(-1, kind.mean[:], f[:])
	var values [3]float32
	for n := range values {
		values[n] = kernel.Dot(kind.leans[n][:], f[:])
	}
	growth := 1 + kernel.Dot(values[:], values[:])/width
	g.cost += width * float32(math.Log(float64(growth)))
	root := 1 / geom.Sqrt(growth)
	for n, value := range values {
		byUp := r.motion.Rotation.Apply(*kind.leans[n].up()).Scale(root)
		slopes := g.add(root*value, byUp, 0)
		kernel.Axpy(root, kind.leans[n][:weights.AngleDim], slopes[anglesAt:swivelAt])
		*slopes.vector(swivelAt) = byUp.Cross(g.up)
	}
}

// touchFloor keeps the body above the floor, and draws down the parts of the soles that are near it.
func (r *reader) touchFloor(g *groundSprings) {
	const give, reach = 0.01, 0.04 // metres
	const reward = 2
	for i, p := range r.sites {
		arm := p.Sub(r.motion.Translation)
		height, root := arm.Dot(g.up)+g.drop, float32(1/give)
		switch {
		case i >= firstSole && height > 0:
			loss, trust := gemanMcClure(height*height, reach)
			g.cost, root = g.cost+reward*loss/(reach*reach), geom.Sqrt(reward*trust)/reach
		case height <= 0:
			g.cost += height * height * root * root
		default:
			continue
		}
		slopes := g.add(root*height, arm.Scale(root), root)
		r.addSlopes(slopes, i, g.up.Scale(root))
		*slopes.vector(travelAt) = geom.Vec3{}
	}
}

// masses shares a body's weight among some of its keypoints, roughly.
var masses = [...]struct {
	name  keypoints.Name
	share float32
}{
	{keypoints.MidHip, 0.38}, {keypoints.MidShoulder, 0.29}, {keypoints.Neck, 0.08},
	{keypoints.LeftKnee, 0.07}, {keypoints.RightKnee, 0.07}, {keypoints.LeftAnkle, 0.03}, {keypoints.RightAnkle, 0.03},
	{keypoints.LeftWrist, 0.025}, {keypoints.RightWrist, 0.025},
}

// balance draws the centre of mass over the feet that are on the floor. Its loss
// is bounded, so that a person may still run, or sit on what the fit cannot see.
func (r *reader) balance(g *groundSprings) {
	const reach, lifted = 0.15, 0.1 // metres
	const reward = 6
	var mass geom.Vec3
	for _, m := range masses {
		mass = mass.AddScaled(r.sites[m.name], m.share)
	}
	left, right := r.sites[firstSole].Lerp(r.sites[firstSole+1], 0.5), r.sites[firstSole+2].Lerp(r.sites[firstSole+3], 0.5)
	rise := right.Sub(left).Dot(g.up)
	stride, raised := right.Sub(left).AddScaled(g.up, -rise), misfit(rise*rise, lifted)
	along := geom.Clamp(mass.Sub(left).Dot(stride)/max(stride.Dot(stride), 1e-6), 0, 1)
	if rise > 0 {
		along = min(along, 1-raised)
	} else {
		along = max(along, raised)
	}
	offset := mass.Sub(left.Lerp(right, along))
	height := offset.Dot(g.up)
	loss, trust := gemanMcClure(max(offset.Dot(offset)-height*height, 0), reach)
	g.cost += reward * loss / (reach * reach)
	a, b := g.tangents()
	for _, way := range [...]geom.Vec3{a, b} {
		way = way.Scale(geom.Sqrt(reward*trust) / reach)
		slopes := g.add(offset.Dot(way), way.Scale(-height), 0)
		for _, m := range masses {
			r.addSlopes(slopes, int(m.name), way.Scale(m.share))
		}
		for sole, share := range [...]float32{1 - along, 1 - along, along, along} {
			r.addSlopes(slopes, firstSole+sole, way.Scale(-share/2))
		}
	}
}
