package pointnet

import (
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
)

const (
	// Patches is how many the skin is divided into. Patch p^1 is the mirror image of p.
	Patches = 64

	// Clutter is the label of a point that is no part of the body.
	Clutter = Patches
)

// Atlas divides the skin into patches.
type Atlas struct {
	PatchOf []int32 // for each vertex
	Centres []int32 // for each patch, the vertex in its middle
}

// NewAtlas divides a symmetric skin by k-means on its left half.
func NewAtlas(skin *mesh.Mesh) Atlas {
	const detour, anywhere = 0.04, 10 // so that a limb's sides fall in different patches
	whole := cloud.Cloud{Points: skin.Positions, Normals: make([]geom.Vec3, len(skin.Positions))}
	skin.VertexNormals(whole.Normals, whole.Points)
	folded := whole.Filter(func(int) bool { return true })
	for v, p := range folded.Points {
		if p.X < 0 {
			folded.Points[v].X, folded.Normals[v].X = -p.X, -folded.Normals[v].X
		}
	}
	var means cloud.Cloud
	for _, v := range cloud.Farthest(folded.Points, Patches/2) {
		means.Points, means.Normals = append(means.Points, folded.Points[v]), append(means.Normals, folded.Normals[v])
	}

	atlas, areas := Atlas{PatchOf: make([]int32, len(whole.Points))}, skin.VertexAreas()
	for range 8 {
		tree := cloud.NewTree(means)
		var totals [Patches / 2]float32
		for v, p := range folded.Points {
			k := tree.Match(p, folded.Normals[v], detour, anywhere)
			if atlas.PatchOf[v] = int32(2 * k); whole.Points[v].X < 0 {
				atlas.PatchOf[v]++
			}
			totals[k] += areas[v] + 1e-12
			means.Points[k], means.Normals[k] = means.Points[k].Lerp(p, areas[v]/totals[k]), means.Normals[k].Lerp(folded.Normals[v], areas[v]/totals[k])
		}
	}
	tree := cloud.NewTree(whole)
	for k, p := range means.Points {
		n := means.Normals[k].Unit()
		left, right := tree.Match(p, n, detour/2, anywhere), tree.Match(geom.V(-p.X, p.Y, p.Z), geom.V(-n.X, n.Y, n.Z), detour/2, anywhere)
		atlas.Centres = append(atlas.Centres, int32(left), int32(right))
	}
	return atlas
}
