// Package ply reads and writes Stanford PLY files.
package ply

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"

	"maquette/internal/mesh"
)

// maxCorners is the largest face whose texture coordinates a byte can count.
const maxCorners = math.MaxUint8 / 2

type writer struct {
	*mesh.Mesh
	materials []mesh.Material // none unless they came from a file
	images    []*mesh.Image
}

// Write writes m in binary, with its polygons and the order of its vertices as
// they are. As in MeshLab, texture coordinates belong to the faces, so that a
// seam splits no vertex, and comments name the textures: fileOf names the file that will hold one.
func Write(w io.Writer, m *mesh.Mesh, fileOf func(*mesh.Image) string) error {
	p := writer{Mesh: m}
	materials, materialOf := m.Materials()
	if m.HasMaterials() {
		p.materials = materials
	}
	for _, material := range p.materials {
		if image := material.Texture.Image; image != nil && !slices.Contains(p.images, image) {
			p.images = append(p.images, image)
		}
	}
	file, f := p.appendVertices([]byte(p.header(fileOf))), 0
	for g, group := range m.Runs() {
		texture := slices.Index(p.images, group.Material.Texture.Image)
		for ; f < group.EndFace; f++ {
			if corners := len(m.Face(f)); corners > maxCorners {
				return fmt.Errorf("face %d has %d corners, and PLY can take %d", f, corners, maxCorners)
			}
			file = p.appendFace(file, f, faceLook{texture, materialOf[g]})
		}
	}
	for _, material := range p.materials {
		file = appendColour(file, mesh.Colour{material.Colour.X, material.Colour.Y, material.Colour.Z, 1 - material.Transparency})
	}
	_, err := w.Write(file)
	return err
}

func (p writer) header(fileOf func(*mesh.Image) string) string {
	text := "ply\nformat binary_little_endian 1.0\n"
	add := func(needed bool, kind string, names ...string) {
		for _, name := range names {
			if needed {
				text += "property " + kind + " " + name + "\n"
			}
		}
	}
	for _, image := range p.images {
		text += "comment TextureFile " + fileOf(image) + "\n"
	}
	text += fmt.Sprintf("element vertex %d\n", len(p.Positions))
	add(!p.IsFar(), "float", "x", "y", "z")
	add(p.IsFar(), "double", "x", "y", "z")
	add(len(p.Normals) > 0, "float", "nx", "ny", "nz")
	add(len(p.Colours) > 0, "uchar", "red", "green", "blue", "alpha")
	text += fmt.Sprintf("element face %d\nproperty list uchar int vertex_indices\n", p.FaceCount())
	add(len(p.CornerUVs) > 0, "list uchar float", "texcoord")
	add(len(p.images) > 0, "int", "texnumber")
	if len(p.materials) > 0 {
		text += fmt.Sprintf("property int material_index\nelement material %d\n", len(p.materials))
		add(true, "uchar", "diffuse_red", "diffuse_green", "diffuse_blue", "diffuse_alpha")
	}
	return text + "end_header\n"
}

func (p writer) appendVertices(file []byte) []byte {
	for v, position := range p.Positions {
		if p.IsFar() {
			for _, x := range p.InFile(position) {
				file = binary.LittleEndian.AppendUint64(file, math.Float64bits(x))
			}
		} else {
			file = appendFloats(file, position.X, position.Y, position.Z)
		}
		if len(p.Normals) > 0 {
			file = appendFloats(file, p.Normals[v].X, p.Normals[v].Y, p.Normals[v].Z)
		}
		if len(p.Colours) > 0 {
			file = appendColour(file, p.Colours[v])
		}
	}
	return file
}

func (p writer) appendFace(file []byte, f int, look faceLook) []byte {
	face := p.Face(f)
	file = append(file, byte(len(face)))
	for _, v := range face {
		file = binary.LittleEndian.AppendUint32(file, uint32(v))
	}
	if len(p.CornerUVs) > 0 {
		file = append(file, byte(2*len(face)))
		for _, uv := range p.CornerUVs[p.FaceStarts[f]:p.FaceStarts[f+1]] {
			file = appendFloats(file, p.UVs[uv].X, p.UVs[uv].Y)
		}
	}
	if len(p.images) > 0 {
		file = binary.LittleEndian.AppendUint32(file, uint32(look.texture))
	}
	if len(p.materials) > 0 {
		file = binary.LittleEndian.AppendUint32(file, uint32(look.material))
	}
	return file
}

func appendFloats(file []byte, values ...float32) []byte {
	for _, x := range values {
		file = binary.LittleEndian.AppendUint32(file, math.Float32bits(x))
	}
	return file
}
