package corpus

import (
	"fmt"
	"path/filepath"
	"strings"

	"maquette/internal/bvh"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// Clip is a motion-capture recording on our skeleton.
type Clip struct {
	// Name is the file's, without extensions: the subject, an underscore and the trial.
	Name   string
	Frames []Frame
}

// Frame is one captured pose, within the joints' limits.
type Frame struct {
	Hips   geom.Quat // in the capture's world, +Y up
	Angles skeleton.Angles
}

// cmuJoints names the joint of the CMU skeleton that gives each bone of the
// trunk and the left limbs its rotation. CMU's Hand twists the forearm, and its
// FingerBase is the wrist.
var cmuJoints = [skeleton.RightShoulder]string{
	"Hips", "LowerBack", "Spine", "Spine1", "Neck1", "Head",
	"Shoulder", "Arm", "Hand", "FingerBase", "UpLeg", "Leg", "Foot", "ToeBase",
}

// ReadMocap reads every BVH clip in a folder. They must have the CMU skeleton,
// with a T-pose as their first frame.
func ReadMocap(dir string) ([]Clip, error) { return bvh.ReadFolder(dir, readClip) }

func readClip(path string) (Clip, error) {
	source, err := bvh.Read(path)
	if err != nil {
		return Clip{}, err
	}
	if source.Frames() < 2 {
		return Clip{}, fmt.Errorf("%s has no motion after its first frame", path)
	}
	var joints [skeleton.JointCount]int
	for j := range skeleton.JointCount {
		name := cmuJoints[j.On(skeleton.Left)]
		if !j.Central() {
			name = j.Side().String() + name
		}
		if joints[j] = source.Find(name); joints[j] < 0 {
			return Clip{}, fmt.Errorf("%s has no joint %s: the clips must have the CMU skeleton", path, name)
		}
	}
	poses := make([][]geom.Rigid, source.Frames())
	for f := range poses {
		poses[f] = source.Pose(f)
	}
	frames := boneFrames(poses, &joints)

	name, _, _ := strings.Cut(filepath.Base(path), ".")
	clip := Clip{Name: name}
	for _, pose := range poses[1:] {
		var rotations skeleton.Rotations
		for j, joint := range joints {
			rotations[j] = pose[joint].Rotation.Mul(frames[j])
		}
		clip.Frames = append(clip.Frames, Frame{rotations[skeleton.Hips], withShoulders(rotations.Angles())})
	}
	return clip, nil
}

// withShoulders moves the collarbones, which the capture holds still, with the arms.
func withShoulders(angles skeleton.Angles) skeleton.Angles {
	for _, side := range skeleton.Sides {
		angles.SetShoulder(side, angles.NaturalShoulder(side))
	}
	return angles.Clamped()
}

// boneFrames returns, for each bone, the rotation from its frame in our T-pose
// to the frame of the source's joint.
func boneFrames(poses [][]geom.Rigid, joints *[skeleton.JointCount]int) skeleton.Rotations {
	var frames skeleton.Rotations
	for j, joint := range joints {
		frames[j] = poses[0][joint].Rotation.Inverse()
	}
	for _, side := range skeleton.Sides {
		// A limb's first frame is only roughly a T-pose, so its bones are aimed exactly.
		for _, j := range []skeleton.Joint{skeleton.LeftUpperArm, skeleton.LeftLowerArm, skeleton.LeftUpperLeg, skeleton.LeftLowerLeg} {
			j = j.On(side)
			along := poses[0][joints[j+1]].Translation.Sub(poses[0][joints[j]].Translation)
			frames[j] = frames[j].Mul(geom.Between(j.Axis(), along))
		}
		upperArm := skeleton.LeftUpperArm.On(side)
		frames[upperArm+2] = poses[0][joints[upperArm+2]].Rotation.Inverse().Mul(poses[0][joints[upperArm+1]].Rotation).Mul(frames[upperArm+1])
		frames[upperArm] = elbowForward(poses, joints, upperArm, frames[upperArm])
	}
	return frames
}

// elbowForward rolls an upper arm's frame until the elbow bends straight
// forward, as ours does. CMU's hinge is tilted by some 30 degrees.
func elbowForward(poses [][]geom.Rigid, joints *[skeleton.JointCount]int, upperArm skeleton.Joint, frame geom.Quat) geom.Quat {
	bend := frame.Apply(geom.Vec3{Z: 1e-3})
	for _, pose := range poses {
		forearm := pose[joints[upperArm+2]].Translation.Sub(pose[joints[upperArm+1]].Translation)
		bend = bend.Add(pose[joints[upperArm]].Rotation.Inverse().Apply(forearm.Unit()))
	}
	return aim(upperArm, frame.Apply(upperArm.Axis()), bend)
}
