package track

import (
	"math/rand/v2"

	"maquette/internal/kernel"
	"maquette/internal/skeleton"
)

// maskOrder lists the joints as tokens. Training masks them from the end: the legs, the trunk, then neck and arms.
var maskOrder = [skeleton.JointCount]skeleton.Joint{
	skeleton.Head, skeleton.LeftHand, skeleton.RightHand,
	skeleton.LeftLowerArm, skeleton.RightLowerArm, skeleton.LeftUpperArm, skeleton.RightUpperArm,
	skeleton.LeftShoulder, skeleton.RightShoulder, skeleton.Neck,
	skeleton.UpperChest, skeleton.Chest, skeleton.Spine, skeleton.Hips,
	skeleton.LeftUpperLeg, skeleton.RightUpperLeg, skeleton.LeftLowerLeg, skeleton.RightLowerLeg,
	skeleton.LeftFoot, skeleton.RightFoot, skeleton.LeftToes, skeleton.RightToes,
}

const (
	// withoutLegs is the number of joints that are shown at first.
	withoutLegs = 14

	// curriculumShare is the part of training after which only the trackers are shown.
	curriculumShare = 0.1

	// asked is how many of its masked joints a sample must predict.
	asked = 3
)

// maskingAt returns the masking when a share of training is done.
func maskingAt(done float32) masking {
	shown := len(tracked) + int(float32(withoutLegs-len(tracked))*max(1-done/curriculumShare, 0)+0.5)
	return masking{shown + asked, shown}
}

// tokens writes those of an example, and for each masked one the description that is to be predicted.
func (e *example) tokens(tokens, answers kernel.Matrix, condition []float32, m masking, rng *rand.Rand) {
	trackerTokens(tokens, condition)
	order := maskOrder
	for i := len(tracked); i < m.tokens; i++ {
		if i >= m.shown {
			k := i + rng.IntN(len(order)-i)
			order[i], order[k] = order[k], order[i]
		}
		j, token := order[i], tokens.Row(i)
		token[trackerDim+int(j)] = 1
		if i >= m.shown {
			token = answers.Row(i - m.shown)
		}
		e.describe(token, Tracker{Rigid: e.stance.bone(j)})
	}
}
