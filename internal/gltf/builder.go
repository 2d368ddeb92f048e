package gltf

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// A builder gathers a file's JSON and its one buffer.
type builder struct {
	document
	data         []byte
	imageIndices map[*mesh.Image]int
}

// meshNode is a root of the scene with no transform, as a skinned node should be.
const meshNode = 0

func build(asset *Asset) (*builder, error) {
	if asset.Mesh.FaceCount() == 0 {
		return nil, errors.New("the mesh has no faces")
	}
	b := &builder{imageIndices: map[*mesh.Image]int{}, document: document{
		Asset:  about{Version: "2.0", Generator: "Maquette", Copyright: asset.Mesh.Credit},
		Scenes: []scene{{Nodes: []int{meshNode}}},
		Nodes:  []node{meshNode: {Name: asset.Name, Mesh: new(0)}},
	}}
	if asset.Mesh.IsFar() {
		b.Nodes[meshNode].Translation = asset.Mesh.Origin[:]
	}
	b.addMesh(asset)
	if len(asset.Bones) > 0 {
		b.addSkin(asset)
	}
	if len(asset.Frames) > 1 {
		b.addAnimation(asset)
	}
	b.Buffers = []buffer{{ByteLength: len(b.data)}}
	return b, nil
}

// addView makes a view of the bytes appended since start, and returns its index.
func (b *builder) addView(start int, use usage) int {
	b.BufferViews = append(b.BufferViews, bufferView{ByteOffset: start, ByteLength: len(b.data) - start, Target: use})
	b.data = append(b.data, make([]byte, -len(b.data)&3)...)
	return len(b.BufferViews) - 1
}

// addAccessor describes the bytes appended since start, and returns the accessor's index.
func (b *builder) addAccessor(start int, use usage, a accessor) int {
	a.BufferView = b.addView(start, use)
	b.Accessors = append(b.Accessors, a)
	return len(b.Accessors) - 1
}

func (b *builder) addFloats(use usage, element string, values []float32) int {
	start := len(b.data)
	for _, x := range values {
		b.data = binary.LittleEndian.AppendUint32(b.data, math.Float32bits(x))
	}
	return b.addAccessor(start, use, accessor{ComponentType: float, Type: element, Count: len(values) / componentCounts[element]})
}

// addIntegers uses 16 bits where they will do. Their largest value is reserved.
func (b *builder) addIntegers(use usage, element string, values []int32) int {
	start, component := len(b.data), unsignedShort
	if slices.Max(values) >= math.MaxUint16 {
		component = unsignedInt
	}
	for _, n := range values {
		if component == unsignedShort {
			b.data = binary.LittleEndian.AppendUint16(b.data, uint16(n))
		} else {
			b.data = binary.LittleEndian.AppendUint32(b.data, uint32(n))
		}
	}
	return b.addAccessor(start, use, accessor{ComponentType: component, Type: element, Count: len(values) / componentCounts[element]})
}

// addPositions also states their bounds, as the specification demands.
func (b *builder) addPositions(positions []geom.Vec3) int {
	index, box := b.addFloats(vertexData, "VEC3", geom.Floats(positions)), geom.Bounds(positions)
	b.Accessors[index].Min, b.Accessors[index].Max = vector(box.Min), vector(box.Max)
	return index
}

func vector(v geom.Vec3) []float32     { return []float32{v.X, v.Y, v.Z} }
func quaternion(q geom.Quat) []float32 { return []float32{q.X, q.Y, q.Z, q.W} }
