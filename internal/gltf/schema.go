package gltf

// These types mirror the JSON of the specification, as far as it is used here.

type document struct {
	Asset       about            `json:"asset"`
	Scene       int              `json:"scene"`
	Scenes      []scene          `json:"scenes"`
	Nodes       []node           `json:"nodes"`
	Meshes      []meshEntry      `json:"meshes"`
	Materials   []object         `json:"materials"`
	Textures    []texture        `json:"textures,omitempty"`
	Samplers    []textureSampler `json:"samplers,omitempty"`
	Images      []imageEntry     `json:"images,omitempty"`
	Skins       []skin           `json:"skins,omitempty"`
	Animations  []animation      `json:"animations,omitempty"`
	Accessors   []accessor       `json:"accessors"`
	BufferViews []bufferView     `json:"bufferViews"`
	Buffers     []buffer         `json:"buffers"`

	ExtensionsUsed []string `json:"extensionsUsed,omitempty"`
}

type about struct {
	Version   string `json:"version"`
	Generator string `json:"generator"`
	Copyright string `json:"copyright,omitempty"`
}

type scene struct {
	Nodes []int `json:"nodes"`
}

type node struct {
	Name        string    `json:"name,omitempty"`
	Mesh        *int      `json:"mesh,omitempty"`
	Skin        *int      `json:"skin,omitempty"`
	Children    []int     `json:"children,omitempty"`
	Translation []float64 `json:"translation,omitempty"`
	Rotation    []float32 `json:"rotation,omitempty"`
}

type meshEntry struct {
	Name       string      `json:"name,omitempty"`
	Primitives []primitive `json:"primitives"`
	Weights    []float32   `json:"weights,omitempty"`

	// The names of targets are no part of the specification, but importers look for them here.
	Extras struct {
		TargetNames []string `json:"targetNames"`
	} `json:"extras,omitzero"`
}

// attributes maps a name such as POSITION to an accessor.
type attributes map[string]int

type primitive struct {
	Attributes attributes   `json:"attributes"`
	Indices    int          `json:"indices"`
	Material   int          `json:"material"`
	Targets    []attributes `json:"targets,omitempty"`
}

type texture struct {
	Sampler int `json:"sampler"`
	Source  int `json:"source"`
}

type textureSampler struct {
	MagFilter int `json:"magFilter"`
	MinFilter int `json:"minFilter"`
	WrapS     int `json:"wrapS"`
	WrapT     int `json:"wrapT"`
}

type textureTransform struct {
	Offset   [2]float32 `json:"offset"`
	Scale    [2]float32 `json:"scale"`
	Rotation float32    `json:"rotation"`
	TexCoord int        `json:"texCoord,omitempty"`
}

type imageEntry struct {
	Name       string `json:"name,omitempty"`
	MimeType   string `json:"mimeType"`
	BufferView int    `json:"bufferView"`
}

type skin struct {
	Name                string `json:"name"`
	InverseBindMatrices int    `json:"inverseBindMatrices"`
	Skeleton            int    `json:"skeleton"`
	Joints              []int  `json:"joints"`
}

type animation struct {
	Name     string    `json:"name"`
	Channels []channel `json:"channels"`
	Samplers []sampler `json:"samplers"`
}

type channel struct {
	Sampler int      `json:"sampler"`
	Target  property `json:"target"`
}

type property struct {
	Node int    `json:"node"`
	Path string `json:"path"`
}

// A sampler interpolates linearly.
type sampler struct {
	Input  int `json:"input"`
	Output int `json:"output"`
}

type accessor struct {
	BufferView    int       `json:"bufferView"`
	ComponentType int       `json:"componentType"`
	Count         int       `json:"count"`
	Type          string    `json:"type"`
	Min           []float32 `json:"min,omitempty"`
	Max           []float32 `json:"max,omitempty"`
}

// Component types.
const (
	unsignedShort = 5123
	unsignedInt   = 5125
	float         = 5126
)

var componentCounts = map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}

type bufferView struct {
	Buffer     int   `json:"buffer"`
	ByteOffset int   `json:"byteOffset"`
	ByteLength int   `json:"byteLength"`
	Target     usage `json:"target,omitempty"`
}

// usage says which kind of GPU buffer a view is meant for.
type usage int

const (
	otherData  usage = 0
	vertexData usage = 34962
	indexData  usage = 34963
)

type buffer struct {
	ByteLength int    `json:"byteLength"`
	URI        string `json:"uri,omitempty"`
}
