package hierarchy

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

// deformation is what Eq. 7 reads and writes at the vertices.
type deformation struct {
	parts    Parts
	skinning []weights.Influences

	// A slot is the difference at one vertex of one basis. Vertex i has those
	// listed in vertexSlots from vertexStarts[i] on.
	slots                     []acap.Feature
	vertexStarts, vertexSlots []int32

	rotations  []geom.Quat
	transforms []geom.Mat3
}

func (d *deformation) deformVertices(lo, hi int) {
	for i := lo; i < hi; i++ {
		if kernel.HasAVX2() {
			if i = deformAVX2(d, i, hi); i == hi {
				return
			}
		}
		d.deformVertex(i)
	}
}

// deformVertex puts a vertex's difference on top of its base.
func (d *deformation) deformVertex(i int) {
	rotation, stretch := d.parts.Blend(&d.skinning[i])
	turn := d.addDifference(i, &stretch)
	d.rotations[i] = rotation.Unit().Mul(geom.Exp(turn))
	acap.Compose(&d.transforms[i], d.rotations[i], stretch)
}

// addDifference adds the stretch of vertex i's difference, and returns its rotation vector.
func (d *deformation) addDifference(i int, stretch *acap.Stretch) (turn geom.Vec3) {
	for _, slot := range d.slotsOf(i) {
		f := &d.slots[slot]
		turn = turn.Add(f.Rotation)
		stretch.Scale, stretch.Shear = stretch.Scale.Add(f.Stretch.Scale), stretch.Shear.Add(f.Stretch.Shear)
	}
	return turn
}

func (d *deformation) slotsOf(i int) []int32 {
	return d.vertexSlots[d.vertexStarts[i]:d.vertexStarts[i+1]]
}
