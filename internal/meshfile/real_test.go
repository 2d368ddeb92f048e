package meshfile

import (
	"path/filepath"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/testfiles"
)

func TestFilesOfOtherToolsHaveTheirPublishedSizes(t *testing.T) {
	root := testfiles.Root(t)
	for _, c := range []struct {
		file             string
		vertices, pieces int // 0 pieces where none are published
		height           float32
	}{
		{"scans/mean_woman_apose.obj", 23752, 1, 1.662},
		{"scans/mean_adult_apose.stl", 3 * 47500, 1, 1.72},
		{"scans/mean_adult_tpose.obj", 23752, 1, 1.72},
		{"scans/statue_woman_long_dress.ply", 14551, 2, 1.88},
		{"characters/mannequin_male.glb", 7399, 61, 1.83},
		{"characters/zombie_big_head.glb", 1029, 1, 2.56},
		{"characters/sintel.glb", 25413, 27, 1.82},
		{"characters/cesium_man.glb", 3273, 0, 1.51},
		{"characters/knight.glb", 7024, 0, 2.47},
		{"characters/base_female_apose.glb", 8049, 3, 1.77},
		{"characters/base_male_rigged.glb", 11436, 3, 508}, // 513 as bound, but its joints hold another pose
	} {
		t.Run(c.file, func(t *testing.T) {
			m, err := Read(t.Context(), filepath.Join(root, "real", c.file))
			if err != nil {
				t.Fatal(err)
			}
			checkPromises(t, m)
			welded, _ := m.Weld()
			_, pieces := welded.Pieces()
			height := geom.Bounds(m.Positions).Size().Y
			if len(m.Positions) != c.vertices || c.pieces > 0 && pieces != c.pieces || geom.Abs(height/c.height-1) > 0.003 {
				t.Errorf("%d vertices in %d pieces, %g high", len(m.Positions), pieces, height)
			}
			// A closed surface that faces outwards has a positive volume.
			var volume float32
			for _, f := range m.Triangles() {
				volume += m.Positions[f[0]].Dot(m.Positions[f[1]].Cross(m.Positions[f[2]]))
			}
			if volume <= 0 {
				t.Errorf("the faces point inwards")
			}
		})
	}
}
