package mesh

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"maquette/internal/geom"
)

// Weld returns a copy of m in which vertices at equal positions are one, in
// order of first appearance, and for each vertex of m the one that it became.
// Faces, UVs and groups stay as they are, so a face may then repeat a vertex.
// The normals of merged vertices are averaged, and the last gives the colour.
func (m *Mesh) Weld() (welded *Mesh, vertexOf []int32) {
	welded = &Mesh{
		FaceStarts: slices.Clone(m.FaceStarts), Corners: slices.Clone(m.Corners),
		UVs: slices.Clone(m.UVs), CornerUVs: slices.Clone(m.CornerUVs), Groups: slices.Clone(m.Groups),
		MoreUVs: m.MoreUVs, Origin: m.Origin, Credit: m.Credit,
	}
	welded.Positions, vertexOf = distinct(m.Positions)
	for c, v := range welded.Corners {
		welded.Corners[c] = vertexOf[v]
	}
	if len(m.Normals) > 0 {
		welded.Normals = make([]geom.Vec3, len(welded.Positions))
		for v, normal := range m.Normals {
			welded.Normals[vertexOf[v]] = welded.Normals[vertexOf[v]].Add(normal)
		}
		for v, sum := range welded.Normals {
			welded.Normals[v] = sum.Unit()
		}
	}
	if len(m.Colours) > 0 {
		welded.Colours = make([]Colour, len(welded.Positions))
		for v, colour := range m.Colours {
			welded.Colours[vertexOf[v]] = colour
		}
	}
	return welded, vertexOf
}

// distinct returns the different points, and where among them each of points is.
// Its open-addressed table takes four bytes a slot, where a map would take sixteen.
func distinct(points []geom.Vec3) (unique []geom.Vec3, indexOf []int32) {
	size := bits.Len(uint(len(points) + len(points)/4))
	slots := make([]int32, 1<<size) // an index into unique, plus one
	seed := rand.Uint64()           // so that no file can be made to collide; the result does not depend on it
	indexOf = make([]int32, len(points))
	for i, p := range points {
		slot := int(hashPoint(p, seed) >> (64 - size))
		for slots[slot] != 0 && unique[slots[slot]-1] != p {
			slot = (slot + 1) & (len(slots) - 1)
		}
		if slots[slot] == 0 {
			unique = append(unique, p)
			slots[slot] = int32(len(unique))
		}
		indexOf[i] = slots[slot] - 1
	}
	return unique, indexOf
}

func hashPoint(p geom.Vec3, hash uint64) uint64 {
	const golden = 0x9e3779b97f4a7c15
	for _, x := range p.Array() {
		if x == 0 {
			x = 0 // -0 equals 0, so it must hash alike
		}
		hash = (hash ^ hash>>32 ^ uint64(math.Float32bits(x))) * golden
	}
	return hash
}
