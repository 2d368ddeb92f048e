package editors

import (
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/mesh"
	"maquette/latent/fit"
	"maquette/render"
)

// scanColour is cool, so that a scan stands apart from the clay.
var scanColour = mesh.Colour{0.20, 0.33, 0.50, 1}

// scanPreview is a scan as it is drawn. Over a body, a cloud's points are fine
// enough to show the skin between them; alone, they close into a surface.
type scanPreview struct{ overlaid, alone *render.Mesh }

func newScanPreview(m *fit.Mesh) scanPreview {
	m.Colours = slices.Repeat([]mesh.Colour{scanColour}, len(m.Positions))
	return previewOf(render.NewLook(m), cloud.Cloud{Points: m.Positions, Normals: m.Normals})
}

func previewOf(look *render.Look, vertices cloud.Cloud) scanPreview {
	const fine, coarse = 0.007, 0.018 // metres
	return scanPreview{
		overlaid: &render.Mesh{Look: look, Positions: vertices.Points, Normals: vertices.Normals, Grain: fine, Guide: true},
		alone:    &render.Mesh{Look: look, Positions: vertices.Points, Normals: vertices.Normals, Grain: coarse},
	}
}

func (p scanPreview) moved(motion fit.Similarity) scanPreview {
	return previewOf(p.alone.Look, cloud.Cloud{Points: p.alone.Positions, Normals: p.alone.Normals}.Moved(motion))
}
