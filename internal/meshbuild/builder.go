// Package meshbuild holds what the readers of all mesh formats share: the
// limits, the parsing of numbers, and a builder that lets no malformed mesh out.
package meshbuild

import (
	"fmt"
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/textfile"
)

// Limit is the most points, and the most triangles, that a file may hold.
const Limit = 20_000_000

// NoUV stands for the texture coordinate of a corner that has none.
const NoUV = -1

// CheckCount refuses a number of things that is past [Limit].
func CheckCount(count int, things string) error {
	if count > Limit {
		return fmt.Errorf("%d %s are more than the limit of 20 million", count, things)
	}
	return nil
}

// Builder collects a mesh. The reader checks the indices that it passes in.
type Builder struct {
	// Errorf makes an error that names the place being read. It starts as the current line.
	Errorf func(format string, args ...any) error

	file      *textfile.Reader
	mesh      mesh.Mesh
	residuals []geom.Vec3 // what rounding took from the positions, as far as the last that lost anything
	triangles int
	notFinite error // about the first such position

	images     map[string]*mesh.Image // by path
	imageBytes int64
}

// New returns a builder for the mesh in file.
func New(file *textfile.Reader) *Builder {
	return &Builder{Errorf: file.Errorf, file: file, images: map[string]*mesh.Image{}}
}

// Reserve makes room for counts that have been checked against the limits and the file's size.
func (b *Builder) Reserve(points, faces int) {
	b.mesh.Positions = slices.Grow(b.mesh.Positions, points)
	b.mesh.FaceStarts = slices.Grow(b.mesh.FaceStarts, faces+1)
	b.mesh.Corners = slices.Grow(b.mesh.Corners, 3*faces)
}

// Points returns the number of points so far.
func (b *Builder) Points() int { return len(b.mesh.Positions) }

// UVs returns the number of texture coordinates so far.
func (b *Builder) UVs() int { return len(b.mesh.UVs) }

// AddPoint appends a point. Depth sensors write NaN where they saw nothing, so
// one that is not finite is left out of a cloud. In a mesh it makes [Builder.Finish] fail.
func (b *Builder) AddPoint(p [3]float64) error {
	if err := CheckCount(b.Points()+1, "points"); err != nil {
		return b.Errorf("%w", err)
	}
	b.addPosition(p)
	return nil
}

func (b *Builder) addPosition(p [3]float64) {
	rounded := Vector(p)
	residual := Vector([3]float64{p[0] - float64(rounded.X), p[1] - float64(rounded.Y), p[2] - float64(rounded.Z)})
	switch finite := rounded.Finite(); {
	case !finite && b.notFinite == nil:
		b.notFinite = b.Errorf("expected a finite position, found %g %g %g", rounded.X, rounded.Y, rounded.Z)
	case finite && residual != geom.Vec3{}:
		b.residuals = append(padded(b.residuals, b.Points(), geom.Vec3{}), residual)
	}
	b.mesh.Positions = append(b.mesh.Positions, rounded)
}

// AddNormal appends the normal of the next point, at any length. The normals are kept if every point gets one.
func (b *Builder) AddNormal(n [3]float64) {
	length := math.Sqrt(n[0]*n[0] + n[1]*n[1] + n[2]*n[2])
	unit := Vector([3]float64{n[0] / length, n[1] / length, n[2] / length})
	if !unit.Finite() {
		unit = geom.Vec3{}
	}
	b.mesh.Normals = append(b.mesh.Normals, unit)
}

// AddUV appends a texture coordinate. One that is not finite becomes (0, 0).
func (b *Builder) AddUV(u, v float64) { b.mesh.UVs = append(b.mesh.UVs, finiteUV(u, v)) }

func finiteUV(u, v float64) geom.Vec2 {
	uv := geom.Vec2{X: float32(u), Y: float32(v)}
	if !geom.Finite(uv.X) || !geom.Finite(uv.Y) {
		uv = geom.Vec2{}
	}
	return uv
}

// AddFace appends a face, unless it has fewer than three corners. uvs is empty or has an entry for each.
func (b *Builder) AddFace(vertices, uvs []int32) error {
	if len(vertices) < 3 {
		return nil
	}
	b.triangles += len(vertices) - 2
	if err := CheckCount(b.triangles, "triangles"); err != nil {
		return b.Errorf("%w", err)
	}
	if len(uvs) > 0 {
		b.mesh.CornerUVs = padded(b.mesh.CornerUVs, len(b.mesh.Corners), NoUV)
	}
	b.mesh.AddFace(vertices, uvs)
	return nil
}

// AddLooseFace appends a face with vertices of its own, which do not count against the limit on points.
func (b *Builder) AddLooseFace(corners [][3]float64) error {
	vertices := make([]int32, 0, 4)
	for _, p := range corners {
		vertices = append(vertices, int32(b.Points()))
		b.addPosition(p)
	}
	return b.AddFace(vertices, nil)
}

// EndGroup makes a group of the faces added since the last one, if there are any.
func (b *Builder) EndGroup(name string, material mesh.Material) {
	start := 0
	if n := len(b.mesh.Groups); n > 0 {
		start = b.mesh.Groups[n-1].EndFace
	}
	if end := b.mesh.FaceCount(); end > start {
		b.mesh.Groups = append(b.mesh.Groups, mesh.Group{Name: name, EndFace: end, Material: material})
	}
}

// Groups returns the groups so far, for a reader that learns their materials later.
func (b *Builder) Groups() []mesh.Group { return b.mesh.Groups }

// Plain returns the material of faces for which the file gives none.
func Plain() mesh.Material { return new(mesh.Mesh).Runs()[0].Material }

// Vector rounds p to single precision.
func Vector(p [3]float64) geom.Vec3 { return geom.V(float32(p[0]), float32(p[1]), float32(p[2])) }

// padded extends values to length with filler.
func padded[Value any](values []Value, length int, filler Value) []Value {
	for len(values) < length {
		values = append(values, filler)
	}
	return values
}
