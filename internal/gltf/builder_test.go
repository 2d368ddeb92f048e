package gltf

import (
	"encoding/binary"
	"io"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/weights"
)

// Package export's tests put whole bodies through the Khronos validator, assimp and a player.

func floatsOf(t *testing.T, b *builder, index int) []float32 {
	t.Helper()
	view := b.BufferViews[b.Accessors[index].BufferView]
	values := make([]float32, view.ByteLength/4)
	if _, err := binary.Decode(b.data[view.ByteOffset:], binary.LittleEndian, values); err != nil {
		t.Fatal(err)
	}
	return values
}

func mustBuild(t *testing.T, asset *Asset) *builder {
	t.Helper()
	b, err := build(asset)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func TestOnlyASeamSplitsAVertexAndVPointsDown(t *testing.T) {
	m := &mesh.Mesh{Positions: []geom.Vec3{{}, {X: 1}, {X: 2}, {X: 3}}, UVs: []geom.Vec2{{}, {X: 0.5, Y: 0.25}}}
	m.AddFace([]int32{0, 1, 2}, []int32{0, 0, 0})
	m.AddFace([]int32{0, 2, 3}, []int32{0, 1, 1})
	b := mustBuild(t, &Asset{Mesh: m})
	all := b.Meshes[0].Primitives[0].Attributes
	if got := geom.Vectors(floatsOf(t, b, all["POSITION"])); !slices.Equal(got, []geom.Vec3{{}, {X: 1}, {X: 2}, {X: 3}, {X: 2}}) {
		t.Errorf("positions %v", got)
	}
	if got := floatsOf(t, b, all["TEXCOORD_0"]); !slices.Equal(got, []float32{0, 1, 0, 1, 0, 1, 0.5, 0.75, 0.5, 0.75}) {
		t.Errorf("texture coordinates %v", got)
	}
}

func TestIndicesWidenBeforeTheReservedValue(t *testing.T) {
	for largest, want := range map[int32]int{65534: unsignedShort, 65535: unsignedInt} {
		var b builder
		b.addIntegers(indexData, "SCALAR", []int32{0, 1, largest})
		if got := b.Accessors[0]; got.ComponentType != want || got.Count != 3 || len(b.data)%4 != 0 {
			t.Errorf("up to %d: %+v in %d bytes", largest, got, len(b.data))
		}
	}
}

func TestAnimatedRotationsNeverChangeSign(t *testing.T) {
	asset := &Asset{Mesh: &mesh.Mesh{Positions: make([]geom.Vec3, 1)}, Bones: []Bone{{Parent: -1}}, FrameRate: 24}
	asset.Mesh.AddFace([]int32{0, 0, 0}, nil)
	asset.Influences = make([]weights.Influences, 1)
	for _, w := range []float32{1, -1, 1} {
		asset.Frames = append(asset.Frames, Frame{Bones: []geom.Rigid{{Rotation: geom.Quat{W: w}}}})
	}
	b := mustBuild(t, asset)
	if got := floatsOf(t, b, b.Animations[0].Samplers[0].Output); got[3] != 1 || got[7] != 1 || got[11] != 1 {
		t.Errorf("rotations %v", got)
	}
}

func TestAMeshWithNoFacesIsRefused(t *testing.T) {
	if err := WriteBinary(io.Discard, &Asset{Mesh: &mesh.Mesh{Positions: make([]geom.Vec3, 3)}}); err == nil {
		t.Error("no error")
	}
}
