package obj

import (
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

func TestWriteKeepsPolygonsOrderAndOnlyWhatTheMeshHas(t *testing.T) {
	const vertices = "v 0 0 0\nv 1.5 0 0\nv 1 1 0.0000001\nv 0 -1 0\n"
	normals, normalLines := []geom.Vec3{{Z: 1}, {Z: 1}, {Z: 1}, {Y: -1}}, "vn 0 0 1\nvn 0 0 1\nvn 0 0 1\nvn 0 -1 0\ns 1\n"
	uvs, cornerUVs, uvLines := []geom.Vec2{{X: 0.25}, {Y: 1}}, []int32{0, 1, 1, 0, 1, 1, 0}, "vt 0.25 0\nvt 0 1\n"
	for _, test := range []struct {
		name string
		mesh mesh.Mesh
		want string
	}{
		{"bare", mesh.Mesh{}, "f 1 2 3 4\nf 4 3 1\n"},
		{"normals", mesh.Mesh{Normals: normals}, normalLines + "f 1//1 2//2 3//3 4//4\nf 4//4 3//3 1//1\n"},
		{"UVs", mesh.Mesh{UVs: uvs, CornerUVs: cornerUVs}, uvLines + "f 1/1 2/2 3/2 4/1\nf 4/2 3/2 1/1\n"},
		{
			"both", mesh.Mesh{Normals: normals, UVs: uvs, CornerUVs: cornerUVs},
			uvLines + normalLines + "f 1/1/1 2/2/2 3/2/3 4/1/4\nf 4/2/4 3/2/3 1/1/1\n",
		},
		{
			"groups", mesh.Mesh{Groups: []mesh.Group{{Name: "Skin", EndFace: 1}, {Name: "left eye\nv 1", EndFace: 2}}},
			"g Skin\nf 1 2 3 4\ng left_eye_v_1\nf 4 3 1\n",
		},
	} {
		m := test.mesh
		m.Positions = []geom.Vec3{{}, {X: 1.5}, {X: 1, Y: 1, Z: 1e-7}, {Y: -1}}
		m.AddFace([]int32{0, 1, 2, 3}, nil)
		m.AddFace([]int32{3, 2, 0}, nil)
		var got strings.Builder
		if err := Write(&got, &m, ""); err != nil || got.String() != vertices+test.want {
			t.Errorf("%s: error %v, text\n%s", test.name, err, &got)
		}
	}
}
