package export

import (
	"maquette/internal/geom"
	"maquette/internal/gltf"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

const boneCount = int(skeleton.BoneCount)

// bones is the rig's tree. Bone b turns about skeleton.Landmark(b).
var bones = func() (bones [boneCount]gltf.Bone) {
	for j := range skeleton.JointCount {
		bones[j] = gltf.Bone{Name: j.String(), Parent: -1}
		if j != skeleton.Hips {
			bones[j].Parent = int(j.Parent())
		}
	}
	fingerNames := [skeleton.FingerCount]string{"Thumb", "Index", "Middle", "Ring", "Little"}
	knuckleNames := [skeleton.Knuckles]string{"Proximal", "Intermediate", "Distal"}
	for _, side := range skeleton.Sides {
		for finger := range skeleton.FingerCount {
			parent := int(skeleton.LeftHand.On(side))
			for n, knuckleName := range knuckleNames {
				b := int(skeleton.Knuckle(side, finger, n))
				bones[b] = gltf.Bone{Name: side.String() + fingerNames[finger] + knuckleName, Parent: parent}
				parent = b
			}
		}
	}
	return bones
}()

// atRest returns an avatar in the T-pose at the origin, where the frame of
// every bone is the world's.
func atRest(model *latent.Model, avatar latent.Avatar) latent.Avatar {
	avatar.Pose, avatar.Placement, avatar.Fingers = model.PoseOf(latent.Angles{}), latent.Placement{}, latent.ModelledFingers()
	return avatar
}

// centres holds where each bone turns, in the T-pose.
type centres [boneCount]geom.Vec3

func centresOf(rest *latent.Body) centres { return centres(rest.Landmarks[:]) }

// A stance holds each bone in its parent's frame.
type stance [boneCount]geom.Rigid

// rest returns the stance in which no bone is turned.
func (c *centres) rest() *stance {
	var s stance
	for b, bone := range bones {
		s[b] = geom.Rigid{Rotation: geom.NoRotation(), Translation: c[b]}
		if bone.Parent >= 0 {
			s[b].Translation = c[b].Sub(c[bone.Parent])
		}
	}
	return &s
}

// posed returns the stance of an avatar that decodes to body. The bones only
// turn, so that clearing their rotations gives the T-pose exactly.
func (c *centres) posed(model *latent.Model, avatar latent.Avatar, body *latent.Body) *stance {
	s, angles := c.rest(), model.Angles(avatar.Pose)
	s[skeleton.Hips] = body.Hips
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		s[j].Rotation = j.Rotation(angles[j])
	}
	knuckles := model.Knuckles(avatar.Fingers)
	for _, side := range skeleton.Sides {
		for finger := range skeleton.FingerCount {
			for n, rotation := range knuckles[side][finger] {
				s[skeleton.Knuckle(side, finger, n)].Rotation = rotation
			}
		}
	}
	return s
}

// A rig is a mesh in the T-pose, bound to the bones.
type rig struct {
	name       string
	mesh       *mesh.Mesh
	centres    centres
	influences []weights.Influences
}

// bind returns the rig of the subject at rest.
func (s subject) bind(rest *latent.Body) *rig {
	r := &rig{name: s.name, mesh: s.meshOf(rest), centres: centresOf(rest)}
	for _, in := range s.influences {
		r.influences = append(r.influences, tidied(in))
	}
	return r
}

// tidied returns influences that sum to one as nearly as float32 can, with bone
// zero in the unused places.
func tidied(in weights.Influences) weights.Influences {
	// Importers drop smaller weights, each at a threshold of its own.
	const least = 1e-3

	sum := in.Weights[0] + in.Weights[1] + in.Weights[2] + in.Weights[3]
	in.Weights[0] = 1
	for i := 1; i < len(in.Weights); i++ {
		if in.Weights[i] /= sum; in.Weights[i] < least {
			in.Indices[i], in.Weights[i] = 0, 0
		}
		in.Weights[0] -= in.Weights[i]
	}
	return in
}

// asset returns the rig with a frame for each stance, and no morph targets yet.
func (r *rig) asset(stances ...*stance) *gltf.Asset {
	asset := &gltf.Asset{Name: r.name, Mesh: r.mesh, Influences: r.influences}
	for b, bone := range bones {
		bone.Centre = r.centres[b]
		asset.Bones = append(asset.Bones, bone)
	}
	for _, s := range stances {
		asset.Frames = append(asset.Frames, gltf.Frame{Bones: s[:]})
	}
	return asset
}
