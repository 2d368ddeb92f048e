package makehuman

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

const (
	modelFile      = "public/data/models/human_full_size.json"
	rigFile        = "src/json/rigs/default.json"
	targetListFile = "src/json/targets/target-list.json"
	targetsFile    = "public/data/targets/targets.bin"

	skinVertices = 13380
	decimetre    = 0.1

	// A face is a type, four vertices, a material and four texture coordinates.
	faceLength = 10
)

// Human is the base mesh with its rig and targets.
type Human struct {
	// Vertices holds the skin's vertices, then those of helper shapes that
	// mark the joints and the eyes. They are in metres.
	Vertices []geom.Vec3
	Skin     *mesh.Mesh

	// Eyes lists the vertices of the left and the right eyeball.
	Eyes [2][]int32

	// Weights lists, for each vertex of the skin, the bones that move it.
	Weights [][]BoneWeight
	Bones   map[string]Bone

	targets map[string]target
}

// BoneWeight is a bone's share in a vertex.
type BoneWeight struct {
	Bone   string
	Weight float32
}

// Bone runs from the mean of its Head vertices to that of its Tail vertices.
type Bone struct {
	Parent     string
	Head, Tail []int32
}

// Open reads the package's archive.
func Open(path string) (*Human, error) {
	files, err := unpack(path, modelFile, rigFile, targetListFile, targetsFile)
	if err != nil {
		return nil, err
	}
	// The checksum vouches for the contents, so indices need no checks.
	h := &Human{}
	if err := errors.Join(h.readModel(files[modelFile]), h.readRig(files[rigFile])); err != nil {
		return nil, err
	}
	return h, h.readTargets(files[targetListFile], files[targetsFile])
}

func (h *Human) readModel(data []byte) error {
	var model struct {
		Vertices, SkinWeights []float32
		Faces, SkinIndices    []int32
		UVs                   [][]float32
		Bones                 []struct{ Name string }
		Materials             []struct{ DbgName string }
	}
	if err := json.Unmarshal(data, &model); err != nil {
		return err
	}
	for _, p := range geom.Vectors(model.Vertices) {
		h.Vertices = append(h.Vertices, p.Scale(decimetre))
	}
	h.Skin = &mesh.Mesh{Positions: h.Vertices[:skinVertices]}

	for face := range slices.Chunk(model.Faces, faceLength) {
		switch model.Materials[face[5]].DbgName {
		case "body":
			h.Skin.AddFace(face[1:5], face[6:10])
		case "helper-l-eye":
			h.Eyes[0] = append(h.Eyes[0], face[1:5]...)
		case "helper-r-eye":
			h.Eyes[1] = append(h.Eyes[1], face[1:5]...)
		}
	}
	for side, eye := range h.Eyes {
		h.Eyes[side] = slices.Compact(slices.Sorted(slices.Values(eye)))
	}
	for i := range slices.Max(h.Skin.CornerUVs) + 1 {
		h.Skin.UVs = append(h.Skin.UVs, geom.Vec2{X: model.UVs[0][2*i], Y: model.UVs[0][2*i+1]})
	}

	h.Weights = make([][]BoneWeight, skinVertices)
	for i, weight := range model.SkinWeights[:4*skinVertices] {
		if weight > 0 {
			bone := strings.TrimSuffix(model.Bones[model.SkinIndices[i]].Name, "____head")
			h.Weights[i/4] = append(h.Weights[i/4], BoneWeight{bone, weight})
		}
	}
	return nil
}

func (h *Human) readRig(data []byte) error {
	var rig struct {
		Joints map[string][]int32
		Bones  map[string]struct{ Parent, Head, Tail string }
	}
	if err := json.Unmarshal(data, &rig); err != nil {
		return err
	}
	h.Bones = map[string]Bone{}
	for name, bone := range rig.Bones {
		h.Bones[name] = Bone{bone.Parent, rig.Joints[bone.Head], rig.Joints[bone.Tail]}
	}
	return nil
}
