package render

import (
	"image"
	"slices"

	"golang.org/x/image/draw"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/latent"
)

// maxTextureSide bounds what a texture takes on the device: 21 MiB with its mipmaps.
const maxTextureSide = 2048

// Mesh is anything but a body: a character, a scan or a cloud of points. It must not change once it has been drawn.
type Mesh struct {
	Look *Look

	// Positions and Normals have an entry, in the world's frame, for each vertex
	// of the look's source. A normal may face either way.
	Positions, Normals []geom.Vec3

	// Grain is how many metres across the points are drawn, if the source has no faces.
	Grain float32

	// Guide marks a mesh that is laid over a body to be compared with it. It has nothing to do with shadows.
	Guide bool
}

// Bounds returns the box around the mesh.
func (m *Mesh) Bounds() geom.Box { return geom.Bounds(m.Positions) }

// Moved returns the mesh somewhere else.
func (m *Mesh) Moved(shift geom.Vec3) *Mesh {
	moved := *m
	moved.Positions = make([]geom.Vec3, len(m.Positions))
	for v, p := range m.Positions {
		moved.Positions[v] = p.Add(shift)
	}
	return &moved
}

// Look is what stays the same however a mesh is posed: its triangles, colours and textures, ready for the device.
type Look struct {
	vertices []int32 // of the source, for each that is drawn
	uvs      []geom.Vec2
	colours  []mesh.Colour
	openness []float32 // see bakeOpenness; nil but for a dressed body
	indices  []int32
	surfaces []surface
	pictures map[*mesh.Image]*image.NRGBA
}

// NewLook prepares a mesh for drawing. It needs no OpenGL, and decodes textures,
// so belongs in the background. A texture that cannot be decoded is left out.
func NewLook(source *mesh.Mesh) *Look { return newLook(source, pictureOf) }

func newLook(source *mesh.Mesh, pictureOf func(*mesh.Image) *image.NRGBA) *Look {
	source = source.WithColourUVs()
	split := source.Split(0, len(source.Runs()), 0, int32(len(source.Positions)))
	look := &Look{vertices: split.Vertices, pictures: map[*mesh.Image]*image.NRGBA{}}
	if len(source.Colours) > 0 {
		look.colours = mesh.Gather(source.Colours, split.Vertices)
	}
	if len(source.CornerUVs) > 0 {
		look.uvs = mesh.Gather(source.UVs, split.UVs)
	}
	// A file may change its material with every face, so each material's faces are gathered into one draw.
	materials, materialOf := source.Materials()
	indices := make([][]int32, len(materials))
	for g, m := range materialOf {
		indices[m] = append(indices[m], split.Triangles[g]...)
	}
	for m, material := range materials {
		look.surfaces = append(look.surfaces, surface{len(look.indices), len(indices[m]), material})
		look.indices = append(look.indices, indices[m]...)
		file := material.Texture.Image
		if _, decoded := look.pictures[file]; !decoded && file != nil && look.uvs != nil {
			look.pictures[file] = pictureOf(file)
		}
	}
	return look
}

// Triangles counts the look's triangles.
func (l *Look) Triangles() int { return len(l.indices) / 3 }

// On returns a mesh of this look with a copy of a body's vertices, which are those of the look's source.
func (l *Look) On(body *latent.Body) *Mesh {
	const grain = 0.007
	return &Mesh{Look: l, Positions: slices.Clone(body.Positions), Normals: slices.Clone(body.Normals), Grain: grain}
}

func pictureOf(file *mesh.Image) *image.NRGBA {
	pixels, err := file.Decode()
	if err != nil {
		return nil
	}
	whole := pixels.Bounds()
	picture := image.NewNRGBA(image.Rect(0, 0, min(whole.Dx(), maxTextureSide), min(whole.Dy(), maxTextureSide)))
	if picture.Rect.Size() == whole.Size() {
		draw.Draw(picture, picture.Rect, pixels, whole.Min, draw.Src)
	} else {
		draw.ApproxBiLinear.Scale(picture, picture.Rect, pixels, whole, draw.Src, nil)
	}
	return picture
}
