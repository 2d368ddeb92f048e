package fit

import (
	"maquette/internal/cloud"
	"maquette/internal/parallel"
	"maquette/latent"
)

// Preview returns the person alone, in the frame of Points, with normals and
// light enough to draw: the scan's own triangles, decimated by clustering their
// vertices if there are many, or Points if it has none.
func (s *Scan) Preview() *Mesh {
	const most, reach = 50000, 0.025 // vertices; metres from Points
	source := s.Source
	all, kept := cloud.Cloud{Points: source.Positions}, make([]bool, len(source.Positions))
	if source.FaceCount() > 0 {
		all = all.Moved(s.ToWorld)
		parallel.For(len(kept), func(lo, hi int) {
			for v := lo; v < hi; v++ {
				kept[v] = s.tree.Match(all.Points[v], latent.Vec3{}, 0, reach) >= 0
			}
		})
	}

	owners, count := make([]int32, len(kept)), int32(0)
	person := all.Filter(func(v int) bool {
		if owners[v] = -1; kept[v] {
			owners[v], count = count, count+1
		}
		return kept[v]
	})
	if count > most {
		thinned := cloud.Thin(person, most)
		person = thinned.Cloud
		for v, owner := range owners {
			if owner >= 0 {
				owners[v] = thinned.Owners[owner]
			}
		}
	}

	preview := &Mesh{Positions: person.Points, Normals: make([]latent.Vec3, len(person.Points))}
	for _, t := range source.Triangles() {
		if a, b, c := owners[t[0]], owners[t[1]], owners[t[2]]; min(a, b, c) >= 0 && a != b && b != c && c != a {
			preview.AddFace([]int32{a, b, c}, nil)
		}
	}
	if preview.FaceCount() == 0 {
		return &Mesh{Positions: s.Points, Normals: s.Normals}
	}
	preview.VertexNormals(preview.Normals, preview.Positions)
	return preview
}
