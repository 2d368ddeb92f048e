package wardrobe

import (
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func TestOffsetsReachTheClothAndLeaveBareSkin(t *testing.T) {
	model, look := builtIn(t), latent.Look{latent.SlotOutfit: "jacket"}
	shape := latent.Shape{1, -1}
	offsets, err := Offsets(model, shape, look)
	check(t, err)
	d := dresserOf(t, look)
	body := d.Dress(latent.Avatar{Code: latent.Code{Shape: shape}})
	var moved []geom.Vec3
	var length float32
	for v, offset := range offsets {
		p := body.Positions[v]
		if bare := p.Y > body.Joints[skeleton.Head].Y+0.02 || p.Y < 0.02; bare && offset != (geom.Vec3{}) {
			t.Fatalf("vertex %d of the head or the soles moves by %v", v, offset)
		}
		if offset.Length() > 0.002 {
			moved, length = append(moved, p.Add(offset)), length+offset.Length()
		}
	}
	cloth := cloud.NewSurface(cloud.Cloud{Points: body.Positions[d.bare:]}, cloud.NewFans(len(body.Positions), d.pieceTriangles()))
	_, miss := cloth.Distances(moved)
	length /= float32(len(moved))
	t.Logf("%d vertices move by %.1f mm, and end %.1f mm from the cloth", len(moved), 1000*length, 1000*miss)
	if len(moved) < 3000 || length < 0.01 || miss > 0.003 {
		t.Error("they do not follow a loose jacket")
	}
}

// pieceTriangles is cloth, numbered from the first vertex that is worn.
func (d *Dresser) pieceTriangles() [][3]int32 {
	triangles := d.cloth()
	for i, t := range triangles {
		triangles[i] = [3]int32{t[0] - d.bare, t[1] - d.bare, t[2] - d.bare}
	}
	return triangles
}
