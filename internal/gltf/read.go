package gltf

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

type reader struct {
	input
	ctx   context.Context
	file  *textfile.Reader
	build *meshbuild.Builder

	embedded  []byte // a GLB's binary chunk
	buffers   map[int][]byte
	world     []affine         // of each node
	skins     map[int][]affine // from the mesh as bound to the world, by each joint
	looks     map[int]mesh.Material
	images    map[int]*mesh.Image
	bytesRead int64
	decoded   int
}

// Read reads glTF or GLB, and joins the meshes of its scene as a viewer shows
// them before any animation plays: morphed, skinned and placed by their nodes.
// Each primitive becomes a group.
func Read(ctx context.Context, file *textfile.Reader) (*mesh.Mesh, error) {
	r := &reader{ctx: ctx, file: file, build: meshbuild.New(file), buffers: map[int][]byte{}, skins: map[int][]affine{}}
	r.looks, r.images = map[int]mesh.Material{}, map[int]*mesh.Image{}
	if err := r.read(); err != nil {
		return nil, file.ErrorfAt(0, "%w", err)
	}
	m, err := r.build.Finish()
	if err == nil {
		m.Credit = r.credit()
	}
	return m, err
}

func (r *reader) read() error {
	if err := r.load(); err != nil {
		return err
	}
	if err := cmp.Or(refuseCompression(r.ExtensionsRequired), refuseUnknown(r.ExtensionsRequired)); err != nil {
		return err
	}
	shown, err := r.placeNodes()
	if err != nil {
		return err
	}
	if err := r.checkTotals(shown); err != nil {
		return err
	}
	for _, n := range shown {
		m := *r.Nodes[n].Mesh
		// Primitives that differ only in their material often share their vertices.
		shared := map[string]span{}
		for i := range r.Meshes[m].Primitives {
			r.build.Errorf = func(format string, args ...any) error {
				return r.file.ErrorfAt(0, "mesh %d, primitive %d: %w", m, i, fmt.Errorf(format, args...))
			}
			if err := r.addPrimitive(n, &r.Meshes[m].Primitives[i], shared); err != nil {
				return fmt.Errorf("mesh %d, primitive %d: %w", m, i, err)
			}
		}
	}
	return nil
}

func refuseCompression(extensions []string) error {
	for _, extension := range extensions {
		for _, method := range []string{"Draco", "meshopt"} {
			if strings.Contains(extension, strings.ToLower(method)) {
				return fmt.Errorf("the mesh is compressed with %s (%q), which cannot be read; export it again without compression", method, extension)
			}
		}
	}
	return nil
}

// refuseUnknown lets pass the extensions that change only the look.
func refuseUnknown(extensions []string) error {
	for _, extension := range extensions {
		_, subject, _ := strings.Cut(extension, "_")
		subject, _, _ = strings.Cut(subject, "_")
		if subject != "materials" && subject != "texture" && subject != "lights" && extension != "KHR_mesh_quantization" {
			return fmt.Errorf("the file needs the extension %q, which cannot be read; export it again without", extension)
		}
	}
	return nil
}

// checkTotals holds the whole scene to the limits before any of it is decoded.
func (r *reader) checkTotals(shown []int) error {
	var points, triangles int
	sizes := map[int][2]int{}
	for _, n := range shown {
		m := *r.Nodes[n].Mesh
		size, known := sizes[m]
		if !known {
			var err error
			if size[0], size[1], err = r.measure(&r.Meshes[m]); err != nil {
				return fmt.Errorf("mesh %d: %w", m, err)
			}
			sizes[m] = size
		}
		points, triangles = points+size[0], triangles+size[1]
	}
	return cmp.Or(meshbuild.CheckCount(points, "points"), meshbuild.CheckCount(triangles, "triangles"))
}

func (r *reader) measure(m *inputMesh) (points, triangles int, err error) {
	seen := map[string]bool{}
	for i := range m.Primitives {
		p := &m.Primitives[i]
		vertices, corners, err := r.counts(p)
		if err != nil {
			return 0, 0, err
		}
		if key := p.vertexKey(); !seen[key] {
			seen[key], points = true, points+vertices
		}
		// Each primitive and target counts for something, so that instances of empty ones are bounded too.
		triangles += max(triangleCount(p.mode(), corners), 1+len(p.Targets)+len(p.Attributes)/8)
	}
	return points, triangles, nil
}

// entry returns list[index], for an index that came from the file.
func entry[Entry any](list []Entry, index int, what string) (*Entry, error) {
	if index < 0 || index >= len(list) {
		return nil, fmt.Errorf("expected one of the file's %d %s entries, found index %d", len(list), what, index)
	}
	return &list[index], nil
}
