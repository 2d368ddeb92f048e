package gltf

import "encoding/json"

// These types mirror the JSON as other tools write it. Unlike those that the
// writer fills, they tell an absent index from 0 and keep double precision.

type input struct {
	Asset struct {
		Version, Copyright string
		Extras             json.RawMessage
	}
	ExtensionsUsed     []string
	ExtensionsRequired []string
	Scene              int
	Scenes             []scene
	Nodes              []inputNode
	Meshes             []inputMesh
	Materials          []object
	Textures           []inputTexture
	Samplers           []textureSampler
	Images             []inputImage
	Skins              []inputSkin
	Accessors          []inputAccessor
	BufferViews        []inputView
	Buffers            []buffer
}

type inputNode struct {
	Name               string
	Mesh, Skin         *int
	Children           []int
	Matrix             *[16]float64
	Translation, Scale *[3]float64
	Rotation           *[4]float64
	Weights            []float64
}

type inputMesh struct {
	Name       string
	Primitives []inputPrimitive
	Weights    []float64
}

type inputPrimitive struct {
	Attributes              attributes
	Indices, Material, Mode *int
	Targets                 []attributes
}

// The modes of a primitive. Those between are lines.
const (
	pointsMode    = 0
	trianglesMode = 4
	stripMode     = 5
	fanMode       = 6
)

func (p *inputPrimitive) mode() int {
	if p.Mode == nil {
		return trianglesMode
	}
	return *p.Mode
}

type inputTexture struct {
	Sampler, Source *int
	Extensions      struct {
		WebP struct{ Source *int } `json:"EXT_texture_webp"`
	}
}

type inputImage struct {
	Name, URI  string
	BufferView *int
}

type inputSkin struct {
	InverseBindMatrices *int
	Joints              []int
}

// A location is where the elements of an accessor are, or the indices or values of a sparse one.
type location struct {
	BufferView    *int
	ByteOffset    int
	ComponentType int
}

type inputAccessor struct {
	location
	Normalized bool
	Count      int
	Type       string
	Sparse     *struct {
		Count           int
		Indices, Values location
	}
}

type inputView struct {
	Buffer, ByteOffset, ByteLength, ByteStride int
}
