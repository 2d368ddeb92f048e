package ply

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

func TestTheRecordsAreWhatTheHeaderPromises(t *testing.T) {
	m := &mesh.Mesh{
		Positions: []geom.Vec3{{X: 1}, {Y: 2}, {Z: 3}},
		Normals:   []geom.Vec3{{Z: 1}, {X: 1}, {Y: 1}},
		UVs:       []geom.Vec2{{X: 0.25, Y: 0.5}, {X: 1}},
	}
	m.AddFace([]int32{2, 0, 1}, []int32{1, 0, 1})
	var file bytes.Buffer
	if err := Write(&file, m, nil); err != nil {
		t.Fatal(err)
	}
	header, data, _ := strings.Cut(file.String(), "end_header\n")
	if header != "ply\nformat binary_little_endian 1.0\nelement vertex 3\n"+
		"property float x\nproperty float y\nproperty float z\nproperty float nx\nproperty float ny\nproperty float nz\n"+
		"element face 1\nproperty list uchar int vertex_indices\nproperty list uchar float texcoord\n" {
		t.Errorf("the header is\n%s", header)
	}
	type records struct {
		Vertices    [3][6]float32
		CornerCount uint8
		Corners     [3]int32
		UVCount     uint8
		UVs         [6]float32
	}
	want := records{
		[3][6]float32{{1, 0, 0, 0, 0, 1}, {0, 2, 0, 1, 0, 0}, {0, 0, 3, 0, 1, 0}},
		3, [3]int32{2, 0, 1}, 6, [6]float32{1, 0, 0.25, 0.5, 1, 0},
	}
	var got records
	if n, err := binary.Decode([]byte(data), binary.LittleEndian, &got); err != nil || n != len(data) || got != want {
		t.Errorf("%d of %d bytes hold %v (%v)", n, len(data), got, err)
	}
}

func TestAFaceTooLargeToCountIsRefused(t *testing.T) {
	m := &mesh.Mesh{Positions: make([]geom.Vec3, 1)}
	m.AddFace(make([]int32, maxCorners+1), nil)
	if err := Write(io.Discard, m, nil); err == nil {
		t.Error("no error")
	}
}
