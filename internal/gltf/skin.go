package gltf

// addSkin adds a node for each bone, posed as in the first frame. They hang
// under one more node, which importers make into the armature.
func (b *builder) addSkin(asset *Asset) {
	const name = "Armature"
	armature := len(b.Nodes)
	b.Nodes = append(b.Nodes, node{Name: name, Translation: b.Nodes[meshNode].Translation})
	b.Nodes[meshNode].Translation = nil
	b.Scenes[0].Nodes = append(b.Scenes[0].Nodes, armature)

	var joints []int
	var inverseBinds []float32
	for i, bone := range asset.Bones {
		parent := armature
		if bone.Parent >= 0 {
			parent = joints[bone.Parent]
		}
		joints = append(joints, len(b.Nodes))
		b.Nodes[parent].Children = append(b.Nodes[parent].Children, joints[i])
		local := asset.Frames[0].Bones[i]
		shift := []float64{float64(local.Translation.X), float64(local.Translation.Y), float64(local.Translation.Z)}
		b.Nodes = append(b.Nodes, node{Name: bone.Name, Translation: shift, Rotation: quaternion(local.Rotation.Unit())})
		inverseBinds = append(inverseBinds, // column by column
			1, 0, 0, 0,
			0, 1, 0, 0,
			0, 0, 1, 0,
			-bone.Centre.X, -bone.Centre.Y, -bone.Centre.Z, 1)
	}
	b.Skins = []skin{{Name: name, InverseBindMatrices: b.addFloats(otherData, "MAT4", inverseBinds), Skeleton: joints[0], Joints: joints}}
	b.Nodes[meshNode].Skin = new(0)
}
