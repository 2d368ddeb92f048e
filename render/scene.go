package render

import (
	"image/color"
	"slices"

	"maquette/internal/geom"
	"maquette/latent"
)

// MaxBodies is the most bodies in one scene. They are decoded in one batch,
// whose workspace then fits the 16 MiB storage block that OpenGL guarantees.
const MaxBodies = 50

// Scene is all that decides a picture.
type Scene struct {
	Bodies []latent.Avatar
	Meshes []*Mesh
	Lines  []Line
	Camera Camera

	// Photo takes the backdrop's place, if it has pixels. Camera should come from [Photo.Camera].
	Photo Photo

	// Draft trades antialiasing and fine shadows for speed, for use during a
	// drag. Only a software renderer needs it; a GPU ignores it.
	Draft bool
	// Transparent leaves out the backdrop and the floor.
	Transparent bool
}

// Line is a polyline, such as a tape measure, that bodies can hide. A loop
// repeats its first point.
type Line struct {
	Points []geom.Vec3
	Colour color.NRGBA
	Width  float32 // pixels
}

// satisfies reports whether a picture of s will do as one of t. A finished picture does for a draft.
func (s Scene) satisfies(t Scene) bool {
	return s.Camera == t.Camera && s.Photo == t.Photo && slices.Equal(s.Meshes, t.Meshes) && (t.Draft || !s.Draft) && s.Transparent == t.Transparent &&
		slices.Equal(s.Bodies, t.Bodies) && slices.EqualFunc(s.Lines, t.Lines, Line.equal)
}

func (l Line) equal(m Line) bool {
	return l.Colour == m.Colour && l.Width == m.Width && slices.Equal(l.Points, m.Points)
}

// clone returns a copy that later changes to the caller's slices leave alone.
func (s Scene) clone() Scene {
	s.Bodies, s.Meshes, s.Lines = slices.Clone(s.Bodies), slices.Clone(s.Meshes), slices.Clone(s.Lines)
	for i := range s.Lines {
		s.Lines[i].Points = slices.Clone(s.Lines[i].Points)
	}
	return s
}

// reach returns a box that holds the bodies in any pose, and the meshes. It goes by the
// bodies' placements alone, because the GPU decoder's vertices are never read back.
func reach(avatars []latent.Avatar, meshes []*Mesh) geom.Box {
	const radius, height = 1.4, 2.7 // metres
	places := make([]geom.Vec3, len(avatars))
	for i := range avatars {
		places[i] = avatars[i].Placement.Position
	}
	var corners []geom.Vec3
	for _, m := range meshes {
		box := m.Bounds()
		places, corners = append(places, geom.V(box.Centre().X, 0, box.Centre().Z)), append(corners, box.Min, box.Max)
	}
	box := geom.Bounds(places)
	return geom.Bounds(append(corners, box.Min.Sub(geom.V(radius, 0, radius)), box.Max.Add(geom.V(radius, height, radius))))
}
