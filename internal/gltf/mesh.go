package gltf

import (
	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// addMesh makes a primitive and a material of each group of faces.
func (b *builder) addMesh(asset *Asset) {
	entry := meshEntry{Name: asset.Name}
	first := 0
	for _, group := range asset.Mesh.Runs() {
		if group.EndFace == first {
			continue
		}
		p := b.addPrimitive(asset, cut(asset.Mesh, first, group.EndFace))
		p.Material = len(b.Materials)
		entry.Primitives = append(entry.Primitives, p)
		colour := group.Material.Colour
		b.Materials = append(b.Materials, material{group.Name, surface{
			Colour: [4]float32{colour.X, colour.Y, colour.Z, 1}, Roughness: group.Material.Roughness,
		}})
		first = group.EndFace
	}
	for t, target := range asset.Targets {
		entry.Extras.TargetNames = append(entry.Extras.TargetNames, target.Name)
		entry.Weights = append(entry.Weights, asset.Frames[0].Weights[t])
	}
	b.Meshes = []meshEntry{entry}
}

// A piece is a run of faces as glTF needs it: triangles, over vertices that
// have one texture coordinate each.
type piece struct {
	vertices, uvs []int32 // for each vertex of the piece, where it is in the mesh
	triangles     []int32
}

func cut(m *mesh.Mesh, firstFace, endFace int) piece {
	var p piece
	indexOf := map[[2]int32]int32{}
	for _, triangle := range m.TriangleCorners(firstFace, endFace) {
		for _, corner := range triangle {
			key := [2]int32{m.Corners[corner]}
			if len(m.CornerUVs) > 0 {
				key[1] = m.CornerUVs[corner]
			}
			index, seen := indexOf[key]
			if !seen {
				index = int32(len(p.vertices))
				indexOf[key] = index
				p.vertices, p.uvs = append(p.vertices, key[0]), append(p.uvs, key[1])
			}
			p.triangles = append(p.triangles, index)
		}
	}
	return p
}

func (b *builder) addPrimitive(asset *Asset, p piece) primitive {
	m := asset.Mesh
	all := b.addGeometry(p, m.Positions, m.Normals)
	if len(m.CornerUVs) > 0 {
		var uvs []float32
		for _, uv := range gather(m.UVs, p.uvs) {
			uvs = append(uvs, uv.X, 1-uv.Y) // glTF's V points down
		}
		all["TEXCOORD_0"] = b.addFloats(vertexData, "VEC2", uvs)
	}
	if len(asset.Bones) > 0 {
		var joints []int32
		var weights []float32
		for _, in := range gather(asset.Influences, p.vertices) {
			joints, weights = append(joints, in.Indices[:]...), append(weights, in.Weights[:]...)
		}
		all["JOINTS_0"] = b.addIntegers(vertexData, "VEC4", joints)
		all["WEIGHTS_0"] = b.addFloats(vertexData, "VEC4", weights)
	}
	result := primitive{Attributes: all, Indices: b.addIntegers(indexData, "SCALAR", p.triangles)}
	for _, target := range asset.Targets {
		result.Targets = append(result.Targets, b.addGeometry(p, target.Positions, target.Normals))
	}
	return result
}

func (b *builder) addGeometry(p piece, positions, normals []geom.Vec3) attributes {
	geometry := attributes{"POSITION": b.addPositions(gather(positions, p.vertices))}
	if len(normals) > 0 {
		geometry["NORMAL"] = b.addFloats(vertexData, "VEC3", geom.Floats(gather(normals, p.vertices)))
	}
	return geometry
}

func gather[Value any](values []Value, indices []int32) []Value {
	gathered := make([]Value, len(indices))
	for i, index := range indices {
		gathered[i] = values[index]
	}
	return gathered
}
