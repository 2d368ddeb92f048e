package transfer

import (
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/ray"
	"maquette/latent"
)

// guard keeps a spot of a garment outside the vertex of skin that lies under it.
// Cloth is coarser than skin, which could otherwise bulge out between its vertices.
type guard struct {
	skin int32
	spot cloud.Spot
	gap  float32
}

// findGuards guards each layer of a mesh against the skin that is drawn.
func findGuards(skin *Mesh, body *latent.Body, cloth *Mesh, covered []bool) (guards []guard) {
	const (
		reach, inset       = 0.05, 0.01
		beside             = 0.025
		leastGap, layerGap = 0.002, 0.003
	)
	triangles := cloth.Triangles()
	target := ray.NewTarget(cloth.Positions, triangles)
	surface := cloud.NewSurface(cloud.Cloud{Points: cloth.Positions}, cloud.NewFans(len(cloth.Positions), triangles))
	deep := inner(skin, inner(skin, covered)) // not drawn, nor next to what is
	flesh := ray.NewTarget(body.Positions, skin.Triangles())
	for v, p := range body.Positions[:len(deep)] {
		if deep[v] {
			continue
		}
		normal, clear := body.Normals[v], float32(reach)
		if hits := flesh.Cast(p.AddScaled(normal, 0.001), normal, 2*reach); len(hits) > 0 {
			clear = hits[0].Distance / 2 // a collar is not the chin's
		}
		hits := target.Cast(p.AddScaled(normal, -inset), normal, inset+clear)
		if spot := surface.Closest(p); hits == nil {
			// Skin just past a collar is under it on a thicker neck.
			if to := spot.Blend(cloth.Positions).Sub(p); to.Length() < min(beside, clear) && to.Dot(normal) > 0 {
				guards = append(guards, guard{int32(v), spot, min(to.Dot(normal), leastGap)})
			}
		}
		for layer, hit := range hits {
			gap := geom.Clamp(hit.Distance-inset, leastGap, layerGap*float32(layer+1))
			guards = append(guards, guard{int32(v), cloud.Spot{Vertices: triangles[hit.Triangle], Weights: hit.Weights}, gap})
		}
	}
	return guards
}

// findSentries guards the front of a skirt against the thighs. Their insides face each
// other and not the cloth, yet in a stride the leading one would come out through it.
func findSentries(skin *Mesh, body *latent.Body, cloth *Mesh, covered []bool) (sentries []guard) {
	const reach, gap = 0.2, 0.012
	triangles := cloth.Triangles()
	target, forward := ray.NewTarget(cloth.Positions, triangles), body.Hips.Rotation.Apply(geom.Vec3{Z: 1})
	hidden := inner(skin, covered)
	for v, p := range body.Positions[:len(hidden)] {
		if hidden[v] || p.Y > body.Hips.Translation.Y || body.Normals[v].Dot(forward) < -0.6 {
			continue
		}
		for _, hit := range target.Cast(p, forward, reach) {
			sentries = append(sentries, guard{int32(v), cloud.Spot{Vertices: triangles[hit.Triangle], Weights: hit.Weights}, gap})
		}
	}
	return sentries
}

// expel is push for a spot that has entered the flesh. One that lies off to the side is left alone.
func (g guard) expel(points []geom.Vec3, body *latent.Body) {
	const aside = 0.06
	normal := body.Normals[g.skin]
	to := g.spot.Blend(points).Sub(body.Positions[g.skin])
	height := to.Dot(normal)
	g.gap = geom.Lerp(g.gap, height, min(to.AddScaled(normal, -height).Length()/aside, 1))
	g.push(points, body)
}

// slid returns the guard with the spot that is now over its skin, since cloth slides a little.
func (g guard) slid(cloth *cloud.Surface, body *latent.Body) guard {
	for range 2 {
		from := g.spot.Vertices
		g.spot = cloth.Around(body.Positions[g.skin].AddScaled(body.Normals[g.skin], g.gap), from[:]...)
		if g.spot.Vertices == from {
			break
		}
	}
	return g
}

// push moves the corners of the guard's triangle by the least that restores its gap.
func (g guard) push(points []geom.Vec3, body *latent.Body) {
	normal, w := body.Normals[g.skin], &g.spot.Weights
	if lack := g.gap - g.spot.Blend(points).Sub(body.Positions[g.skin]).Dot(normal); lack > 0 {
		lack /= w[0]*w[0] + w[1]*w[1] + w[2]*w[2]
		for k, v := range g.spot.Vertices {
			points[v] = points[v].AddScaled(normal, lack*w[k])
		}
	}
}

// inner returns the vertices of a set that share no face with one outside it.
func inner(m *Mesh, set []bool) []bool {
	kept := slices.Clone(set)
	for f := range m.FaceCount() {
		if face := m.Face(f); !allCovered(face, set) {
			for _, v := range face {
				kept[v] = false
			}
		}
	}
	return kept
}

func allCovered(vertices []int32, covered []bool) bool {
	for _, v := range vertices {
		if !covered[v] {
			return false
		}
	}
	return true
}
