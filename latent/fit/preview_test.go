package fit

import (
	"math/rand/v2"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
)

// sheet returns a flat mesh, two units wide and one high, with so many rows of vertices.
func sheet(rows int32) *Mesh {
	m, columns := &Mesh{}, 2*rows
	for v := range rows * columns {
		x, y := v%columns, v/columns
		if m.Positions = append(m.Positions, geom.V(float32(x), float32(y), 0).Scale(1/float32(rows))); x > 0 && y > 0 {
			m.AddFace([]int32{v - columns - 1, v - columns, v, v - 1}, nil)
		}
	}
	return m
}

func TestAPreviewIsThePersonAloneAndLightEnoughToDraw(t *testing.T) {
	// The person is the left half of the sheet, at half its size.
	rng := rand.New(rand.NewPCG(1, 1))
	var person cloud.Cloud
	for range 5000 {
		person.Points, person.Normals = append(person.Points, geom.V(rng.Float32(), rng.Float32(), 0).Scale(0.5)), append(person.Normals, geom.Vec3{Z: 1})
	}
	for name, source := range map[string]*Mesh{"light": sheet(40), "heavy": sheet(300), "cloud": {Positions: sheet(40).Positions}} {
		scan := newScan(person)
		scan.Source, scan.ToWorld = source, geom.Scaling(0.5)
		preview := scan.Preview()
		if size := geom.Bounds(preview.Positions).Size(); size.Distance(geom.V(0.5, 0.5, 0)) > 0.04 {
			t.Errorf("%s: the preview measures %v", name, size)
		}
		if len(preview.Positions) > 60000 || len(preview.Normals) != len(preview.Positions) || (preview.FaceCount() == 0) != (name == "cloud") {
			t.Errorf("%s: %d vertices, %d normals and %d faces", name, len(preview.Positions), len(preview.Normals), preview.FaceCount())
		}
	}
}
