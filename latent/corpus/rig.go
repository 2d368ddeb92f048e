package corpus

import (
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/makehuman"
	"maquette/internal/skeleton"
)

// jointBones names the MakeHuman bone that starts at each joint of the trunk and the left limbs.
var jointBones = [skeleton.RightShoulder]string{
	"spine05", "spine04", "spine02", "spine01", "neck01", "head",
	"clavicle", "upperarm01", "lowerarm01", "wrist", "upperleg01", "lowerleg01", "foot", "toe3-1",
}

// bridges are MakeHuman bones between two of our joints, with the share that they give to the later.
var bridges = map[string]struct {
	joint skeleton.Joint
	share float32
}{
	"spine03": {skeleton.Chest, 0.25},
	"neck02":  {skeleton.Head, 0.2},
	"neck03":  {skeleton.Head, 0.55},
}

func boneName(stem string, side skeleton.Side) string { return stem + "." + side.String()[:1] }

func jointBone(j skeleton.Joint) string {
	if j.Central() {
		return jointBones[j]
	}
	return boneName(jointBones[j.On(skeleton.Left)], j.Side())
}

func fingerBone(side skeleton.Side, finger skeleton.Finger, n int) string {
	return boneName(fmt.Sprintf("finger%d-%d", finger+1, n+1), side)
}

// weighBones merges the weights of MakeHuman's 163 bones into those of our rig.
func (s *Studio) weighBones() {
	ours := map[string]skeleton.Landmark{"root": skeleton.Landmark(skeleton.Hips)}
	for j := range skeleton.JointCount {
		ours[jointBone(j)] = skeleton.Landmark(j)
	}
	for _, side := range skeleton.Sides {
		for finger := range skeleton.FingerCount {
			ours[boneName(fmt.Sprintf("toe%d-1", finger+1), side)] = skeleton.Landmark(skeleton.LeftToes.On(side))
			for n := range skeleton.Knuckles {
				ours[fingerBone(side, finger, n)] = skeleton.Knuckle(side, finger, n)
			}
		}
	}
	s.boneShares = make([][skeleton.BoneCount]float32, len(s.human.Weights))
	for i, list := range s.human.Weights {
		var sum float32
		for _, w := range list {
			sum += w.Weight
		}
		for _, w := range list {
			bridge, name := bridges[w.Bone], w.Bone
			bone, found := ours[name]
			for ; !found; bone, found = ours[name] {
				name = s.human.Bones[name].Parent
			}
			s.boneShares[i][bone] += w.Weight / sum * (1 - bridge.share)
			s.boneShares[i][bridge.joint] += w.Weight / sum * bridge.share
		}
	}

	// MakeHuman's weights change abruptly at the large joints, and would crease there.
	for range 3 {
		smoothed := slices.Clone(s.boneShares)
		for i, ring := range s.neighbours {
			if slices.Max(s.boneShares[i][skeleton.JointCount:]) > 0 {
				continue
			}
			for _, j := range ring {
				for bone := range smoothed[i] {
					smoothed[i][bone] += 0.5 * (s.boneShares[j][bone] - s.boneShares[i][bone]) / float32(len(ring))
				}
			}
		}
		s.boneShares = smoothed
	}
}

// BoneShares returns the weight of every bone, fingers included, in vertex i.
func (s *Studio) BoneShares(i int) []float32 { return s.boneShares[i][:] }

// JointShares is [Studio.BoneShares] with the fingers counted as part of the hands.
func (s *Studio) JointShares(i int) [skeleton.JointCount]float32 {
	shares := [skeleton.JointCount]float32(s.boneShares[i][:])
	for _, side := range skeleton.Sides {
		first := skeleton.Knuckle(side, skeleton.Thumb, 0)
		for _, share := range s.boneShares[i][first:][:int(skeleton.FingerCount)*skeleton.Knuckles] {
			shares[skeleton.LeftHand.On(side)] += share
		}
	}
	return shares
}

// findLandmarks returns the landmarks of a morphed base mesh.
func (s *Studio) findLandmarks(vertices []geom.Vec3) Landmarks {
	var marks Landmarks
	for j, shares := range s.joints {
		marks[j] = combine(vertices, shares)
	}
	for _, side := range skeleton.Sides {
		for finger := range skeleton.FingerCount {
			for n := range skeleton.Knuckles {
				bone := s.human.Bones[fingerBone(side, finger, n)]
				marks[skeleton.Knuckle(side, finger, n)] = makehuman.Mean(vertices, bone.Head)
				marks[skeleton.Knuckle(side, finger, n+1)] = makehuman.Mean(vertices, bone.Tail)
			}
		}
		eyeball := s.human.Eyes[side]
		centre := makehuman.Mean(vertices, eyeball)
		var radius float32
		for _, v := range eyeball {
			radius += vertices[v].Distance(centre) / float32(len(eyeball))
		}
		copy(marks[skeleton.Eye(side):], []geom.Vec3{centre, centre.Add(geom.Vec3{X: radius}), centre.Add(geom.Vec3{Y: radius}), centre.Add(geom.Vec3{Z: radius})})
	}
	return marks
}

// restFrames returns the rotation of each bone from the T-pose to a person as
// modelled. Posing from these frames gives every person the same limb directions.
func restFrames(marks *Landmarks) skeleton.Rotations {
	var frames skeleton.Rotations
	for j := range frames {
		frames[j] = geom.NoRotation()
	}
	for _, side := range skeleton.Sides {
		upperArm, lowerArm, hand := skeleton.LeftUpperArm.On(side), skeleton.LeftLowerArm.On(side), skeleton.LeftHand.On(side)
		knuckle := func(finger skeleton.Finger) geom.Vec3 { return marks[skeleton.Knuckle(side, finger, 0)] }
		forearm, thumbwards := marks[hand].Sub(marks[lowerArm]), knuckle(skeleton.Index).Sub(knuckle(skeleton.Little))
		frames[upperArm] = aim(upperArm, marks[lowerArm].Sub(marks[upperArm]), forearm)
		frames[lowerArm] = aim(lowerArm, forearm, thumbwards)
		frames[hand] = aim(hand, knuckle(skeleton.Middle).Sub(marks[hand]), thumbwards)
		for _, j := range []skeleton.Joint{skeleton.LeftUpperLeg.On(side), skeleton.LeftLowerLeg.On(side)} {
			frames[j] = geom.Between(j.Axis(), marks[j+1].Sub(marks[j]))
		}
	}
	return frames
}

// aim returns the rotation that points a limb's bone along direction, with the
// side that faces forward in the T-pose as near as can be to front.
func aim(j skeleton.Joint, direction, front geom.Vec3) geom.Quat {
	frame := func(along, front geom.Vec3) geom.Mat3 {
		across := front.Cross(along).Unit()
		return geom.Mat3{X: along, Y: across, Z: along.Cross(across)}
	}
	return frame(direction.Unit(), front).Mul(frame(j.Axis(), geom.Vec3{Z: 1}).Transpose()).Quat().Near(geom.NoRotation())
}
