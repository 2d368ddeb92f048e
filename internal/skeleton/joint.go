// Package skeleton is the humanoid skeleton that the body model carries: its
// joints, their angles and limits, and forward kinematics.
//
// With all angles zero the body stands in a T-pose, +Y up, facing +Z, its left
// side at +X, palms down. There the frame of every bone is the world's frame,
// whatever the body's shape.
package skeleton

import "maquette/internal/geom"

// Joint names a joint and the bone that it turns. Parents come before children.
type Joint int

// The joints, named as Unity, Godot and VRM importers expect.
const (
	Hips Joint = iota
	Spine
	Chest
	UpperChest
	Neck
	Head
	LeftShoulder
	LeftUpperArm
	LeftLowerArm
	LeftHand
	LeftUpperLeg
	LeftLowerLeg
	LeftFoot
	LeftToes
	RightShoulder
	RightUpperArm
	RightLowerArm
	RightHand
	RightUpperLeg
	RightLowerLeg
	RightFoot
	RightToes

	// JointCount is the number of joints, fingers aside.
	JointCount
)

// Side is the left or the right of the body.
type Side int

// The two sides.
const (
	Left Side = iota
	Right
)

// Sides lists both sides.
var Sides = [2]Side{Left, Right}

func (s Side) String() string { return [...]string{"Left", "Right"}[s] }

const sideStride = RightShoulder - LeftShoulder

type description struct {
	name   string
	parent Joint
	axis   geom.Vec3
	limit  Limit
}

var (
	up      = geom.V(0, 1, 0)
	down    = geom.V(0, -1, 0)
	outward = geom.V(1, 0, 0)
	forward = geom.V(0, 0, 1)
)

// leftHalf describes the trunk and the left limbs; the right ones mirror them.
var leftHalf = [RightShoulder]description{
	Hips:         {"Hips", -1, up, Limit{}},
	Spine:        {"Spine", Hips, up, degrees(-25, 45, -20, 20, -25, 25, 50)},
	Chest:        {"Chest", Spine, up, degrees(-20, 35, -25, 25, -22, 22, 40)},
	UpperChest:   {"UpperChest", Chest, up, degrees(-18, 25, -20, 20, -15, 15, 30)},
	Neck:         {"Neck", UpperChest, up, degrees(-35, 45, -40, 40, -30, 30, 50)},
	Head:         {"Head", Neck, up, degrees(-40, 35, -45, 45, -25, 25, 45)},
	LeftShoulder: {"Shoulder", UpperChest, outward, degrees(-12, 12, -28, 22, -12, 40, 45)},
	LeftUpperArm: {"UpperArm", LeftShoulder, outward, degrees(-125, 110, -125, 65, -105, 75, 130)},
	LeftLowerArm: {"LowerArm", LeftUpperArm, outward, degrees(-95, 100, -148, 4, -8, 8, 150)},
	LeftHand:     {"Hand", LeftLowerArm, outward, degrees(-12, 12, -28, 40, -75, 75, 80)},
	LeftUpperLeg: {"UpperLeg", Hips, down, degrees(-125, 40, -45, 60, -30, 75, 130)},
	LeftLowerLeg: {"LowerLeg", LeftUpperLeg, down, degrees(-4, 148, -20, 20, -8, 8, 150)},
	LeftFoot:     {"Foot", LeftLowerLeg, forward, degrees(-42, 58, -30, 30, -30, 30, 60)},
	LeftToes:     {"Toes", LeftFoot, forward, degrees(-60, 30, -8, 8, -8, 8, 62)},
}

// Central reports whether j lies on the body's midline.
func (j Joint) Central() bool { return j < LeftShoulder }

// Side returns the side of a limb joint. Central joints count as left.
func (j Joint) Side() Side {
	if j >= RightShoulder {
		return Right
	}
	return Left
}

// On returns the same joint on the given side.
func (j Joint) On(side Side) Joint {
	if j.Central() {
		return j
	}
	return j + sideStride*Joint(side-j.Side())
}

// Mirror returns the same joint on the other side.
func (j Joint) Mirror() Joint { return j.On(1 - j.Side()) }

// Parent returns the joint above j, or -1 for the hips.
func (j Joint) Parent() Joint { return leftHalf[j.On(Left)].parent.On(j.Side()) }

// Axis returns the direction of j's bone in the T-pose, about which it twists.
func (j Joint) Axis() geom.Vec3 {
	axis := leftHalf[j.On(Left)].axis
	if j.Side() == Right {
		axis.X = -axis.X
	}
	return axis
}

func (j Joint) String() string {
	if j.Central() {
		return leftHalf[j].name
	}
	return j.Side().String() + leftHalf[j.On(Left)].name
}

// InLeg reports whether j is a hip, a knee, an ankle or the toes.
func (j Joint) InLeg() bool { return j.On(Left) >= LeftUpperLeg }
