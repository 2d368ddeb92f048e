package gltf

import (
	"cmp"
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// addMesh makes a primitive of each group of faces.
func (b *builder) addMesh(asset *Asset) {
	m, entry := asset.Mesh, meshEntry{Name: asset.Name}
	groups, tangents := m.Runs(), false
	materials, materialOf := make([]int, len(groups)), map[mesh.Material]int{}
	for g, group := range groups {
		look := group.Material
		look.Name = cmp.Or(look.Name, group.Name)
		if _, known := materialOf[look]; !known {
			materialOf[look] = len(b.Materials)
			tangents = b.addMaterial(m, look) || tangents
		}
		materials[g] = materialOf[look]
	}
	normals := unitNormals(m, tangents)
	var from blockEnd
	for _, to := range blocks(m) {
		split := m.Split(from.group, to.group, from.vertex, to.vertex)
		shared := b.addVertices(asset, split, normals, tangents)
		for i, triangles := range split.Triangles {
			if len(triangles) > 0 {
				shared.Indices, shared.Material = b.addIntegers(indexData, "SCALAR", triangles), materials[from.group+i]
				entry.Primitives = append(entry.Primitives, shared)
			}
		}
		from = to
	}
	for t, target := range asset.Targets {
		entry.Extras.TargetNames = append(entry.Extras.TargetNames, target.Name)
		entry.Weights = append(entry.Weights, asset.Frames[0].Weights[t])
	}
	b.Meshes = []meshEntry{entry}
}

// A blockEnd is one past the last group, and the last vertex, of a block.
type blockEnd struct {
	group  int
	vertex int32
}

// blocks cuts a mesh wherever no face before the cut has a vertex after it, or
// the reverse. The groups of a block share its vertices, which so keep their order.
func blocks(m *mesh.Mesh) []blockEnd {
	groups := m.Runs()
	lowest := slices.Repeat([]int32{int32(len(m.Positions))}, len(groups)+1) // of a group and those after it
	highest := make([]int32, len(groups))
	for g := len(groups) - 1; g >= 0; g-- {
		var first int32
		if g > 0 {
			first = m.FaceStarts[groups[g-1].EndFace]
		}
		lowest[g], highest[g] = lowest[g+1], -1
		for _, v := range m.Corners[first:m.FaceStarts[groups[g].EndFace]] {
			lowest[g], highest[g] = min(lowest[g], v), max(highest[g], v)
		}
	}
	var ends []blockEnd
	reach := int32(-1)
	for g := range groups {
		if reach = max(reach, highest[g]); highest[g] >= 0 && reach < lowest[g+1] {
			ends = append(ends, blockEnd{g + 1, lowest[g+1]})
		}
	}
	return ends
}

// addVertices returns a primitive that lacks only its indices and material.
func (b *builder) addVertices(asset *Asset, s mesh.Split, normals []geom.Vec3, tangents bool) primitive {
	m := asset.Mesh
	all := b.addGeometry(s, m.Positions, normals)
	for set := 0; set <= len(m.MoreUVs) && len(m.CornerUVs) > 0; set++ {
		var uvs []float32
		for _, uv := range mesh.Gather(m.UVSet(set), s.UVs) {
			uvs = append(uvs, uv.X, 1-uv.Y) // glTF's V points down
		}
		all[fmt.Sprint("TEXCOORD_", set)] = b.addFloats(vertexData, "VEC2", uvs)
	}
	if tangents {
		all["TANGENT"] = b.addFloats(vertexData, "VEC4", tangentsOf(m, s, normals))
	}
	if len(m.Colours) > 0 {
		var colours []float32
		for _, v := range s.Vertices {
			colours = append(colours, m.Colours[v][:]...)
		}
		all["COLOR_0"] = b.addFloats(vertexData, "VEC4", colours)
	}
	if len(asset.Bones) > 0 {
		var joints []int32
		var weights []float32
		for _, in := range mesh.Gather(asset.Influences, s.Vertices) {
			joints, weights = append(joints, in.Indices[:]...), append(weights, in.Weights[:]...)
		}
		all["JOINTS_0"] = b.addIntegers(vertexData, "VEC4", joints)
		all["WEIGHTS_0"] = b.addFloats(vertexData, "VEC4", weights)
	}
	result := primitive{Attributes: all}
	for _, target := range asset.Targets {
		result.Targets = append(result.Targets, b.addGeometry(s, target.Positions, target.Normals))
	}
	return result
}

func (b *builder) addGeometry(s mesh.Split, positions, normals []geom.Vec3) attributes {
	geometry := attributes{"POSITION": b.addPositions(mesh.Gather(positions, s.Vertices))}
	if len(normals) > 0 {
		geometry["NORMAL"] = b.addFloats(vertexData, "VEC3", geom.Floats(mesh.Gather(normals, s.Vertices)))
	}
	return geometry
}
