package meshfile

import (
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

type writer struct {
	name          string
	polygons, uvs bool // what the format keeps, beyond the triangles' positions
}

var writers = []writer{{"a.obj", true, true}, {"a.ply", true, true}, {"a.stl", false, false}, {"a.glb", false, true}, {"a.gltf", false, true}}

func (w writer) save(t testing.TB, folder string, m *mesh.Mesh) string {
	path := filepath.Join(folder, w.name)
	if err := Write(path, m); err != nil {
		t.Fatal(err)
	}
	return path
}

func drawMesh(t *rapid.T) *mesh.Mesh {
	coordinate, unit := rapid.Float32Range(-2000, 2000), rapid.Float32Range(0, 1)
	m := &mesh.Mesh{Positions: []geom.Vec3{{X: -1}, {X: 1}}}
	for range rapid.IntRange(1, 12).Draw(t, "points") {
		m.Positions = append(m.Positions, geom.V(coordinate.Draw(t, "x"), coordinate.Draw(t, "y"), coordinate.Draw(t, "z")))
	}
	textured := rapid.Bool().Draw(t, "textured")
	for range rapid.IntRange(1, 8).Draw(t, "faces") {
		face := rapid.SliceOfN(rapid.Int32Range(0, int32(len(m.Positions)-1)), 3, 6).Draw(t, "face")
		var uvs []int32
		for textured && len(uvs) < len(face) {
			uvs, m.UVs = append(uvs, int32(len(m.UVs))), append(m.UVs, geom.Vec2{X: unit.Draw(t, "u"), Y: unit.Draw(t, "v")})
		}
		m.AddFace(face, uvs)
	}
	return m
}

func samePolygons(a, b *mesh.Mesh) bool {
	return slices.Equal(a.Positions, b.Positions) && slices.Equal(a.Corners, b.Corners) && slices.Equal(a.FaceStarts, b.FaceStarts)
}

func sameTriangles(a, b *mesh.Mesh, withUVs bool) bool {
	sameCorner := func(i, j int32) bool {
		var p, q geom.Vec2
		if withUVs {
			p, q = a.UVs[a.CornerUVs[i]], b.UVs[b.CornerUVs[j]]
		}
		return a.Positions[a.Corners[i]] == b.Positions[b.Corners[j]] && p.X == q.X && geom.Abs(p.Y-q.Y) <= 1e-7
	}
	return slices.EqualFunc(a.TriangleCorners(0, a.FaceCount()), b.TriangleCorners(0, b.FaceCount()), func(s, t [3]int32) bool {
		return slices.EqualFunc(s[:], t[:], sameCorner)
	})
}

func TestReadingUndoesWriting(t *testing.T) {
	for _, w := range writers {
		t.Run(w.name, func(t *testing.T) {
			folder := t.TempDir()
			rapid.Check(t, func(rt *rapid.T) {
				want := drawMesh(rt)
				got, err := Read(t.Context(), w.save(t, folder, want))
				if err != nil {
					rt.Fatal(err)
				}
				if w.uvs && !slices.Equal(got.Positions[:len(want.Positions)], want.Positions) {
					rt.Fatalf("the vertices changed their order: %s", describe(got))
				}
				if w.polygons && !samePolygons(got, want) || !sameTriangles(got, want, w.uvs && len(want.UVs) > 0) {
					rt.Fatalf("got  %s\nwant %s", describe(got), describe(want))
				}
			})
		})
	}
}

func BenchmarkReadTwoMillionTriangles(b *testing.B) {
	const side = 1001
	m := new(mesh.Mesh)
	for v := range int32(side * side) {
		x, y := v%side, v/side
		m.Positions = append(m.Positions, geom.V(float32(x)/777, float32(y)/555, float32(x*y)/999_999))
		if x > 0 && y > 0 {
			m.AddFace([]int32{v, v - 1, v - side}, nil)
			m.AddFace([]int32{v - side, v - 1, v - side - 1}, nil)
		}
	}
	for _, w := range writers {
		b.Run(w.name, func(b *testing.B) {
			path := w.save(b, b.TempDir(), m)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Read(b.Context(), path); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
