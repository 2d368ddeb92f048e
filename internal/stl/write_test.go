package stl

import (
	"bytes"
	"encoding/binary"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

func TestAQuadBecomesTwoTrianglesThatFaceOutwards(t *testing.T) {
	p := []geom.Vec3{{}, {X: 2}, {X: 2, Y: 3}, {Y: 3}}
	m := &mesh.Mesh{Positions: p}
	m.AddFace([]int32{0, 1, 2, 3}, nil)
	var file bytes.Buffer
	if err := Write(&file, m); err != nil {
		t.Fatal(err)
	}
	if bytes.HasPrefix(file.Bytes(), []byte("solid")) {
		t.Error("the file starts as a text one does")
	}
	type facet struct {
		Normal, A, B, C geom.Vec3
		Attributes      uint16
	}
	var got struct {
		Header [80]byte
		Count  uint32
		Facets [2]facet
	}
	want := [2]facet{{geom.V(0, 0, 1), p[0], p[1], p[2], 0}, {geom.V(0, 0, 1), p[0], p[2], p[3], 0}}
	if err := binary.Read(&file, binary.LittleEndian, &got); err != nil || file.Len() > 0 || got.Count != 2 || got.Facets != want {
		t.Errorf("%d facets %v, %d bytes more, error %v", got.Count, got.Facets, file.Len(), err)
	}
}
