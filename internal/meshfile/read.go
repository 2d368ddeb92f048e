// Package meshfile reads and writes meshes and point clouds in any format that Maquette knows.
package meshfile

import (
	"context"

	"maquette/internal/gltf"
	"maquette/internal/mesh"
	"maquette/internal/obj"
	"maquette/internal/off"
	"maquette/internal/ply"
	"maquette/internal/stl"
	"maquette/internal/textfile"
	"maquette/internal/xyz"
)

// Extensions returns the usual extensions of the formats, in lower case with the dot.
func Extensions() []string { return []string{".obj", ".ply", ".stl", ".off", ".xyz", ".gltf", ".glb"} }

// Read reads the file at path, which may be compressed with gzip. Its content
// decides the format, and its extension only where the content leaves doubt.
//
// The mesh is in the file's unit and frame, with its vertices in the file's
// order and not welded. It has at least one point, its numbers are finite, its
// indices are in range, and any normals have length 1, or 0 where unknown. There
// are two exceptions. A cloud loses its points that are not finite, and a mesh so far from
// the origin that single precision would spoil its shape is centred there: see its Origin.
// A texture or material that cannot be had is one of its Warnings.
func Read(ctx context.Context, path string) (*mesh.Mesh, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	// Closing the file stops any reader at its next refill.
	defer context.AfterFunc(ctx, file.Close)()

	m, err := read(ctx, file, path)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return m, err
}

func read(ctx context.Context, file *textfile.Reader, path string) (*mesh.Mesh, error) {
	switch detect(file, path) {
	case objFormat:
		return obj.Read(file)
	case plyFormat:
		return ply.Read(file)
	case stlFormat:
		return stl.Read(file)
	case offFormat:
		return off.Read(file)
	case xyzFormat:
		return xyz.Read(file)
	case gltfFormat:
		return gltf.Read(ctx, file)
	}
	found := "an empty file"
	if head := file.Peek(20); len(head) > 0 {
		found = "a file that starts " + textfile.Quote(head)
	}
	file.Take(1) // brings out the cause, if the file cannot be read at all
	return nil, file.ErrorfAt(0, "expected OBJ, PLY, STL, OFF, XYZ, glTF or GLB, found %s", found)
}
