package meshfile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// A sample is a file, and either the mesh as [describe] gives it or a part of the error.
type sample struct{ name, content, want string }

func save(t testing.TB, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func (s sample) mustRead(t *testing.T, folder string) {
	t.Helper()
	m, err := Read(t.Context(), save(t, folder, s.name, s.content))
	if err != nil {
		t.Fatal(err)
	}
	checkPromises(t, m)
	if got := describe(m); got != s.want {
		t.Errorf("got  %s\nwant %s", got, s.want)
	}
}

func (s sample) mustFail(t *testing.T, folder string) {
	t.Helper()
	path := save(t, folder, s.name, s.content)
	_, err := Read(t.Context(), path)
	if err == nil || !strings.HasPrefix(err.Error(), path+": ") || strings.Count(err.Error(), path) > 1 || !strings.Contains(err.Error(), s.want) {
		t.Errorf("got  %v\nwant the path and %s", err, s.want)
	}
}

// describe lists positions, normals, faces, the UV of each corner and groups, to four decimal places.
func describe(m *mesh.Mesh) string {
	numbers := func(values ...float32) string {
		var words []string
		for _, x := range values {
			word := strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%.4f", x), "0"), ".")
			if word == "-0" {
				word = "0"
			}
			words = append(words, word)
		}
		return strings.Join(words, ",")
	}
	var words []string
	for _, p := range m.Positions {
		words = append(words, numbers(p.X, p.Y, p.Z))
	}
	for _, n := range m.Normals {
		words = append(words, "n"+numbers(n.X, n.Y, n.Z))
	}
	for f := range m.FaceCount() {
		words = append(words, fmt.Sprint(m.Face(f)))
	}
	for _, uv := range m.CornerUVs {
		words = append(words, "t"+numbers(m.UVs[uv].X, m.UVs[uv].Y))
	}
	for _, g := range m.Groups {
		words = append(words, fmt.Sprintf("%s:%d", g.Name, g.EndFace))
	}
	return strings.Join(words, " ")
}

// checkPromises checks what [Read] says of every mesh.
func checkPromises(t *testing.T, m *mesh.Mesh) {
	t.Helper()
	outside := func(indices []int32, count int) bool {
		return slices.ContainsFunc(indices, func(i int32) bool { return i < 0 || int(i) >= count })
	}
	for fault, found := range map[string]bool{
		"no points":          len(m.Positions) == 0,
		"a bad position":     slices.ContainsFunc(m.Positions, func(p geom.Vec3) bool { return !p.Finite() }),
		"a bad normal":       slices.ContainsFunc(m.Normals, func(n geom.Vec3) bool { return n != geom.Vec3{} && !(geom.Abs(n.Length()-1) < 1e-3) }),
		"a bad UV":           slices.ContainsFunc(m.UVs, func(uv geom.Vec2) bool { return !geom.V(uv.X, uv.Y, 0).Finite() }),
		"too few normals":    len(m.Normals) > 0 && len(m.Normals) != len(m.Positions),
		"too few UVs":        len(m.CornerUVs) > 0 && len(m.CornerUVs) != len(m.Corners),
		"a bad index":        outside(m.Corners, len(m.Positions)) || outside(m.CornerUVs, len(m.UVs)),
		"faces in no group":  m.Runs()[len(m.Runs())-1].EndFace != m.FaceCount(),
		"a degenerate count": len(m.Corners) < 3*m.FaceCount(),
	} {
		if found {
			t.Errorf("the mesh has %s", fault)
		}
	}
}

func pack[Number int8 | uint8 | int16 | uint16 | int32 | uint32 | float32 | float64](order binary.ByteOrder, values ...Number) string {
	data, err := binary.Append(nil, order, values)
	if err != nil {
		panic(err)
	}
	return string(data)
}

var (
	little = binary.LittleEndian
	big    = binary.BigEndian
)

func compress(content string) string {
	var data bytes.Buffer
	w := gzip.NewWriter(&data)
	_, _ = w.Write([]byte(content))
	_ = w.Close()
	return data.String()
}
