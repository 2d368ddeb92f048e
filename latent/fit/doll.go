package fit

import (
	"context"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

// doll returns a puppet whose shape also scales its parts, so that the search
// for scans serves for characters too. A puppet is linear in its shape, so the
// doll is exact at one shape, and must be made again as a fit leaves that behind.
func (p *puppet) doll(shape latent.Shape, atRest bool) *puppet {
	d := *p
	d.skin, d.stiffness = slices.Clone(p.skin), dollStiffness(atRest)
	human, sizes := humanShape(shape), scalesOf(&shape)
	joints := p.jointsOf(&human)
	whole := p.newStretcher(sizes, &joints)

	// A proportion moves the body by the rates of its scales, and a human shape by its own slopes, scaled.
	var changes [latent.ShapeDim]*stretcher
	for n := range changes {
		if n < len(proportions) {
			changes[n] = p.newStretcher(sizes.rates(proportions[n]), &joints)
			continue
		}
		var velocities skeleton.Positions
		for j := range velocities {
			velocities[j] = p.jointSlopes[j].at(n - len(proportions))
		}
		changes[n] = p.newStretcher(sizes, &velocities)
	}
	for j := range d.joints {
		for n, change := range changes {
			d.jointSlopes[j].set(n, change.joints[j])
		}
		d.joints[j] = whole.joints[j].Sub(d.jointSlopes[j].apply(&shape))
	}
	swell := make([]geom.Vec3, len(p.skin))
	for v := range d.skin {
		swell[v], d.skin[v].cover = p.skin[v].slopes.apply(&human), bare
		for n, change := range changes {
			at := p.rest[0].Points[v].Add(swell[v])
			if n >= len(proportions) {
				at = p.skin[v].slopes.at(n - len(proportions))
			}
			d.skin[v].slopes.set(n, change.vertex(p.skin[v].bones, at))
		}
	}

	skin := p.model.Weights().Skin
	for g, rest := range p.rest {
		points, normals := make([]geom.Vec3, len(swell)), make([]geom.Vec3, len(swell))
		for v := range points {
			points[v] = whole.vertex(p.skin[v].bones, rest.Points[v].Add(swell[v]))
		}
		if skin.VertexNormals(normals, points); g == 0 {
			d.area, d.stature, d.spread = areaOf(points, skin.Triangles()), geom.Bounds(points).Size().Y, respread(p.spread, points)
		}
		for v := range points {
			points[v] = points[v].Sub(d.skin[v].slopes.apply(&shape))
		}
		d.rest[g] = cloud.Cloud{Points: points, Normals: normals}
	}
	return &d
}

func (p *puppet) jointsOf(shape *latent.Shape) (joints skeleton.Positions) {
	for j := range joints {
		joints[j] = p.joints[j].Add(p.jointSlopes[j].apply(shape))
	}
	return joints
}

// respread orders some vertices so that any first few are evenly spaced at their new places.
func respread(vertices []int32, positions []geom.Vec3) []int32 {
	points := make([]geom.Vec3, len(vertices))
	for k, v := range vertices {
		points[k] = positions[v]
	}
	order := cloud.Farthest(points, len(points))
	for k, i := range order {
		order[k] = vertices[i]
	}
	return order
}

// firmness holds the prior's cost of a radian at each joint of a doll. Bending a
// spine to follow a tunic, or rolling an arm to follow a sleeve, would spoil every
// pose that the character is given, so only the swing of limbs comes cheaply.
var firmness = [skeleton.RightShoulder]geom.Vec3{
	skeleton.Spine:        {X: 3000, Y: 1000, Z: 1000},
	skeleton.Chest:        {X: 3000, Y: 1000, Z: 1000},
	skeleton.UpperChest:   {X: 3000, Y: 1000, Z: 1000},
	skeleton.Neck:         {X: 2000, Y: 300, Z: 1000},
	skeleton.Head:         {X: 2000, Y: 300, Z: 1000},
	skeleton.LeftShoulder: {X: 3000, Y: 1000, Z: 1000},
	skeleton.LeftUpperArm: {X: 60, Y: 10, Z: 3},
	skeleton.LeftLowerArm: {X: 15, Y: 10, Z: 1000},
	skeleton.LeftHand:     {X: 300, Y: 100, Z: 60},
	skeleton.LeftUpperLeg: {X: 30, Y: 100, Z: 30},
	skeleton.LeftLowerLeg: {X: 30, Y: 300, Z: 1000},
	skeleton.LeftFoot:     {X: 60, Y: 100, Z: 200},
	skeleton.LeftToes:     {X: 500, Y: 1000, Z: 1000},
}

// dollStiffness returns a doll's prior on its angles. At rest its back is
// straight and left mirrors right; otherwise its limbs are much freer.
func dollStiffness(atRest bool) kernel.Matrix {
	const mirroring, erect, limber = 3000, 5, 0.12
	stiffness := kernel.NewMatrix(weights.AngleDim, weights.AngleDim)
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		left := j.On(skeleton.Left)
		firm := firmness[left]
		switch back := left <= skeleton.LeftShoulder; {
		case atRest && back:
			firm = firm.Scale(erect)
		case !atRest && !back:
			firm = firm.Scale(limber)
		}
		for axis, sign := range skeleton.MirrorAngles(geom.V(1, 1, 1)).Array() {
			n, opposite := angleAt(j)-anglesAt+axis, angleAt(j.Mirror())-anglesAt+axis
			row := stiffness.Row(n)
			if row[n] = firm.Array()[axis]; atRest {
				row[n] += mirroring
				row[opposite] -= mirroring * sign
			}
		}
	}
	return stiffness
}

// avatarLike returns the human who stands as a doll does. Its angles alone would
// decode to a pose that is a little different.
func (f *Fitter) avatarLike(ctx context.Context, doll posture) (latent.Avatar, error) {
	const modelled = 1 // of the grips
	s, skin := stance{puppet: f.puppet}, make([]geom.Vec3, len(f.world))
	at := posture{shape: humanShape(doll.shape), angles: doll.angles.Clamped(), grips: [2]int{modelled, modelled}, motion: doll.motion}
	at.motion.Scale = 1
	s.pose(at, 0)
	for v := range skin {
		skin[v], _ = s.vertex(int32(v))
	}
	best, err := f.minimise(ctx, f.puppet.stateOf(at), vertexTerm(skin))
	avatar := f.avatar(best)
	avatar.Fingers = doll.fingers()
	return avatar, err
}

// dollBody returns the skin and the landmarks of a doll made from p.
func (f *Fitter) dollBody(doll *puppet, at posture) latent.Body {
	s, human := stance{puppet: doll}, humanShape(at.shape)
	s.pose(at, 0)
	body := latent.Body{Positions: make([]geom.Vec3, len(doll.skin)), Normals: make([]geom.Vec3, len(doll.skin)), Joints: s.centres, Hips: at.motion.Rigid}
	for v := range body.Positions {
		body.Positions[v], body.Normals[v] = s.vertex(int32(v))
	}
	natural := f.decoder.Decode(latent.Avatar{Code: latent.Code{Shape: human}, Fingers: at.fingers()})
	stretch := f.puppet.newStretcher(scalesOf(&at.shape), &natural.Joints)
	for l, mark := range natural.Landmarks {
		j := skeleton.Landmark(l).Carrier()
		body.Landmarks[l] = s.centres[j].Add(s.turns[j].Apply(stretch.maps[j].Apply(mark.Sub(natural.Joints[j]))))
	}
	return body
}
