package fit

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// A place is where a marker goes on the left of the average body: where a ray from
// inside a bone leaves the skin. With no direction, it is the bone's joint.
type place struct {
	bone          skeleton.Joint
	from, towards geom.Vec3 // from the joint, in centimetres, along the axes of the T-pose
	mount
}

// mount says how a marker is fixed, in metres.
type mount struct {
	standOff float32 // of its centre from the skin
	leeway   float32 // the furthest that a fit may move it
}

var (
	onBone   = mount{0.010, 0.025} // over a landmark that can be felt
	onFlesh  = mount{0.010, 0.040}
	onBand   = mount{0.018, 0.040} // over hair
	onBar    = mount{0.020, 0.070} // across the wrist, of any length
	anywhere = mount{0.015, 0.120} // along a limb, on a plate or on a wand
	inside   = mount{0, 0.040}
)

// The directions. An arm's palm faces down, so its outer side faces up.
var (
	outwards, inwards  = geom.Vec3{X: 1}, geom.Vec3{X: -1}
	upwards, downwards = geom.Vec3{Y: 1}, geom.Vec3{Y: -1}
	ahead, behind      = geom.Vec3{Z: 1}, geom.Vec3{Z: -1}
)

// The places are model-labelled, from the anatomical landmarks that the conventions name.
var (
	crownPlace     = &place{skeleton.Head, geom.V(0, 8, 4), upwards, onBand}
	nosePlace      = &place{skeleton.Head, geom.V(0, 0, 12), ahead, mount{0, 0.040}}
	templePlace    = &place{skeleton.Head, geom.V(0, 7, 4.5), geom.V(0.65, 0, 0.75), onBand}
	backHeadPlace  = &place{skeleton.Head, geom.V(0, 6, 4.5), geom.V(0.65, 0, -0.75), onBand}
	c7Place        = &place{skeleton.UpperChest, geom.V(0, 16.5, 3), geom.V(0, 0.3, -1), onBone}
	t10Place       = &place{skeleton.Chest, geom.V(0, 8, 0), behind, onFlesh}
	notchPlace     = &place{skeleton.UpperChest, geom.V(0, 10, 5), geom.V(0, 0.2, 1), onBone}
	sternumPlace   = &place{skeleton.UpperChest, geom.V(0, 3, 5), ahead, anywhere}
	xiphoidPlace   = &place{skeleton.Chest, geom.V(0, 11, 5), ahead, onFlesh}
	collarPlace    = &place{skeleton.UpperChest, geom.V(3, 10, 5), geom.V(0, 0.2, 1), onFlesh}
	bladePlace     = &place{skeleton.UpperChest, geom.V(9, 2, 2), behind, anywhere}
	bladeTipPlace  = &place{skeleton.UpperChest, geom.V(8.5, -5, 2), behind, onFlesh}
	bladeRootPlace = &place{skeleton.UpperChest, geom.V(7.5, 6.5, 2), behind, onFlesh}

	asisPlace       = &place{skeleton.Hips, geom.V(11.5, 3.5, 2), ahead, onFlesh}
	psisPlace       = &place{skeleton.Hips, geom.V(4.5, 5.5, 0), behind, onFlesh}
	sacrumPlace     = &place{skeleton.Hips, geom.V(0, 4.5, 0), behind, onFlesh}
	frontWaistPlace = &place{skeleton.Hips, geom.V(10, 4, 2), geom.V(0.4, 0, 1), anywhere}
	backWaistPlace  = &place{skeleton.Hips, geom.V(6, 6, 0), geom.V(0.3, 0, -1), anywhere}

	acromionPlace      = &place{skeleton.LeftShoulder, geom.V(13.5, 0, -5.5), geom.V(0.1, 1, 0), onBone}
	acromionBackPlace  = &place{skeleton.LeftShoulder, geom.V(13.5, 0, -6), geom.V(0.2, 0.7, -0.7), onBone}
	shoulderFrontPlace = &place{skeleton.LeftUpperArm, geom.V(1, 0, 0), ahead, onFlesh}
	shoulderBackPlace  = &place{skeleton.LeftUpperArm, geom.V(1, 0, 0), behind, onFlesh}
	upperArmPlace      = &place{skeleton.LeftUpperArm, geom.V(15, 0, 0), upwards, anywhere}
	outerElbowPlace    = &place{skeleton.LeftUpperArm, geom.V(25.5, 0, -0.5), upwards, onBone}
	innerElbowPlace    = &place{skeleton.LeftUpperArm, geom.V(25.5, 0, -0.5), downwards, onBone}
	elbowTipPlace      = &place{skeleton.LeftLowerArm, geom.V(0.5, 0, 0), behind, onBone}
	forearmPlace       = &place{skeleton.LeftLowerArm, geom.V(14, 0, 0), upwards, anywhere}
	radiusPlace        = &place{skeleton.LeftLowerArm, geom.V(24, 0, 0), geom.V(0, 0.2, 1), onBone}
	ulnaPlace          = &place{skeleton.LeftLowerArm, geom.V(23.5, 0, 0), geom.V(0, 0.4, -1), onBone}
	radialBarPlace     = &place{skeleton.LeftLowerArm, geom.V(23.5, 0, 0), geom.V(0, 0.5, 1), onBar}
	ulnarBarPlace      = &place{skeleton.LeftLowerArm, geom.V(23.5, 0, 0), geom.V(0, 0.5, -1), onBar}
	wristPlace         = &place{skeleton.LeftLowerArm, geom.V(23.5, 0, 0), upwards, onFlesh}
	handPlace          = &place{skeleton.LeftHand, geom.V(8, -0.5, 1), upwards, onBone}
	indexKnucklePlace  = &place{skeleton.LeftHand, geom.V(9.5, -0.5, 2.5), upwards, onBone}
	littleKnucklePlace = &place{skeleton.LeftHand, geom.V(8.5, -0.7, -3.3), upwards, onBone}

	trochanterPlace = &place{skeleton.LeftUpperLeg, geom.V(0, -1, -1), outwards, onFlesh}
	thighPlace      = &place{skeleton.LeftUpperLeg, geom.V(0, -21, 1), outwards, anywhere}
	frontThighPlace = &place{skeleton.LeftUpperLeg, geom.V(0, -23, 1), geom.V(0.5, 0, 1), anywhere}
	outerKneePlace  = &place{skeleton.LeftUpperLeg, geom.V(0, -39, -0.5), outwards, onBone}
	innerKneePlace  = &place{skeleton.LeftUpperLeg, geom.V(0, -39, -0.5), inwards, onBone}
	fibulaPlace     = &place{skeleton.LeftLowerLeg, geom.V(0, -6, -2), outwards, onBone}
	tuberosityPlace = &place{skeleton.LeftLowerLeg, geom.V(0.5, -7, -1), ahead, onBone}
	calfPlace       = &place{skeleton.LeftLowerLeg, geom.V(0, -20, -2), outwards, anywhere}
	shinPlace       = &place{skeleton.LeftLowerLeg, geom.V(0, -18, -2), geom.V(0.4, 0, 1), anywhere}
	outerAnklePlace = &place{skeleton.LeftLowerLeg, geom.V(0, -42.7, -0.5), outwards, onBone}
	innerAnklePlace = &place{skeleton.LeftLowerLeg, geom.V(0, -41.5, 0.5), inwards, onBone}
	heelPlace       = &place{skeleton.LeftFoot, geom.V(0, -3.5, 0), behind, onBone}
	instepPlace     = &place{skeleton.LeftFoot, geom.V(0, -4, 7), upwards, onFlesh}
	outerFootPlace  = &place{skeleton.LeftFoot, geom.V(1, -4.5, 6), geom.V(1, 0.3, 0), onFlesh}
	firstBallPlace  = &place{skeleton.LeftFoot, geom.V(-2, -5.2, 12.5), geom.V(-0.7, 0.7, 0), onBone}
	secondBallPlace = &place{skeleton.LeftFoot, geom.V(0.3, -5.2, 12.5), upwards, onBone}
	fifthBallPlace  = &place{skeleton.LeftFoot, geom.V(3, -5.4, 10.5), geom.V(0.7, 0.7, 0), onBone}
	toePlace        = &place{skeleton.LeftToes, geom.V(-2, -0.3, 2.5), geom.V(0, 1, 0.3), onFlesh}
)

func centreOf(j skeleton.Joint) *place { return &place{bone: j, mount: inside} }

// paired reports whether the place has a twin on the right.
func (at *place) paired() bool { return !at.bone.Central() || at.from.X != 0 || at.towards.X != 0 }

// An anchor fixes a marker to the body. Its lever runs from the site to the marker, in the neutral pose.
type anchor struct {
	site
	lever  geom.Vec3
	leeway float32
}

func (p *puppet) anchorAt(at *place, side skeleton.Side) anchor {
	bone, from, towards := at.bone.On(side), at.from.Scale(0.01), at.towards.Unit()
	if towards == (geom.Vec3{}) {
		centre := landmarkSite(p.model, skeleton.Landmark(bone))
		centre.bone = max(bone.Parent(), skeleton.Hips)
		return anchor{site: centre, leeway: at.leeway}
	}
	if side == skeleton.Right {
		from.X, towards.X = -from.X, -towards.X
	}
	from, towards = p.joints[bone].Add(p.neutral[bone].Apply(from)), p.neutral[bone].Apply(towards)

	// Of the vertices that face along the ray, take one that is near it and comes early.
	const haste = 0.1
	rest, vertex, least := &p.rest[0], 0, float32(math.Inf(1))
	for v, point := range rest.Points {
		offset := point.Sub(from)
		along := offset.Dot(towards)
		if cost := offset.Cross(towards).Length() + haste*along; along > 0 && rest.Normals[v].Dot(towards) > 0.3 && cost < least {
			vertex, least = v, cost
		}
	}
	normal, offset := rest.Normals[vertex], rest.Points[vertex].Sub(from)
	slide := towards.Scale(offset.Dot(normal) / towards.Dot(normal)).Sub(offset)
	return anchor{vertexSite(bone, vertex), slide.AddScaled(normal, at.standOff), at.leeway}
}

// anchorOn is for a marker that the user has placed.
func (p *puppet) anchorOn(vertex int) anchor {
	return anchor{vertexSite(p.bone(int32(vertex)), vertex), p.rest[0].Normals[vertex].Scale(onFlesh.standOff), onFlesh.leeway}
}
