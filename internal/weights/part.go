package weights

import "maquette/internal/skeleton"

// PartCount is the number of anatomical parts that have a coarse feature.
const PartCount = 16

// Part is a piece of the body that moves nearly as one.
type Part struct {
	Parent int // -1 for the pelvis
	Joints []skeleton.Joint
}

// Parts lists the parts, parents first.
var Parts = [PartCount]Part{
	{-1, joints(skeleton.Hips)},
	{0, joints(skeleton.Spine, skeleton.Chest)},
	{1, joints(skeleton.UpperChest, skeleton.Neck, skeleton.LeftShoulder, skeleton.RightShoulder)},
	{2, joints(skeleton.Head)},
	{2, joints(skeleton.LeftUpperArm)},
	{4, joints(skeleton.LeftLowerArm)},
	{5, joints(skeleton.LeftHand)},
	{0, joints(skeleton.LeftUpperLeg)},
	{7, joints(skeleton.LeftLowerLeg)},
	{8, joints(skeleton.LeftFoot, skeleton.LeftToes)},
	{2, joints(skeleton.RightUpperArm)},
	{10, joints(skeleton.RightLowerArm)},
	{11, joints(skeleton.RightHand)},
	{0, joints(skeleton.RightUpperLeg)},
	{13, joints(skeleton.RightLowerLeg)},
	{14, joints(skeleton.RightFoot, skeleton.RightToes)},
}

func joints(list ...skeleton.Joint) []skeleton.Joint { return list }
