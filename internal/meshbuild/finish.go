package meshbuild

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// roundingTolerance is the share of a mesh's size that rounding may cost: 0.2 mm of a person.
const roundingTolerance = 1e-4

// Finish returns the mesh, which has at least one point and only finite numbers.
func (b *Builder) Finish() (*mesh.Mesh, error) {
	b.file.Take(1) // a compressed file's checksum is tested only once its end is reached
	if err := b.file.Err(); err != nil {
		return nil, err
	}
	m := b.mesh // a copy, so that the mesh does not keep the builder alive
	if len(m.Normals) != len(m.Positions) || !slices.ContainsFunc(m.Normals, func(n geom.Vec3) bool { return n != geom.Vec3{} }) {
		m.Normals = nil
	}
	if len(m.Colours) > 0 {
		m.Colours = padded(m.Colours, len(m.Positions), mesh.White)
	}
	if b.notFinite != nil {
		if m.FaceCount() > 0 || !slices.ContainsFunc(m.Positions, geom.Vec3.Finite) {
			return nil, b.notFinite
		}
		m.Normals, b.residuals = whereFinite(m.Normals, m.Positions), whereFinite(b.residuals, m.Positions)
		m.Colours = whereFinite(m.Colours, m.Positions)
		m.Positions = whereFinite(m.Positions, m.Positions)
	}
	if len(m.Positions) == 0 {
		return nil, b.file.ErrorfAt(0, "expected a mesh or a point cloud, found no points")
	}
	if m.FaceCount() == 0 {
		m.FaceStarts, m.Corners = nil, nil
	}
	completeUVs(&m)
	completeLook(&m)
	m.Origin = recentre(m.Positions, b.residuals)
	return &m, nil
}

// whereFinite keeps, in place, the values of the finite positions.
func whereFinite[Value any](values []Value, positions []geom.Vec3) []Value {
	kept := values[:0]
	for i, value := range values {
		if positions[i].Finite() {
			kept = append(kept, value)
		}
	}
	return kept
}

// completeUVs gives (0, 0) to the corners that have no texture coordinate, if others have one.
func completeUVs(m *mesh.Mesh) {
	if len(m.CornerUVs) == 0 || len(m.UVs) == 0 {
		m.UVs, m.CornerUVs = nil, nil
		return
	}
	m.CornerUVs = padded(m.CornerUVs, len(m.Corners), NoUV)
	spare := len(m.UVs)
	for c, uv := range m.CornerUVs {
		if uv == NoUV {
			m.CornerUVs[c], m.UVs = int32(spare), padded(m.UVs, spare+1, geom.Vec2{})
		}
	}
}

// recentre moves positions to the origin if they are so far from it that single
// precision would spoil their shape. In map coordinates its step is half a metre.
// It returns what it took from them.
func recentre(positions, residuals []geom.Vec3) (origin [3]float64) {
	var worst float32
	for _, residual := range residuals {
		worst = max(worst, residual.Length())
	}
	box := geom.Bounds(positions)
	if len(positions) == 1 || worst <= roundingTolerance*box.Size().Length() {
		return origin
	}
	centre := box.Centre()
	for i := range positions {
		positions[i] = positions[i].Sub(centre)
		if i < len(residuals) {
			positions[i] = positions[i].Add(residuals[i])
		}
	}
	return [3]float64{float64(centre.X), float64(centre.Y), float64(centre.Z)}
}
