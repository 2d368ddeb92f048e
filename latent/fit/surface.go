package fit

import (
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/internal/stats"
)

// plane asks a spot of the skin to lie on the plane normal·x = level.
type plane struct {
	spot            cloud.Spot
	normal          geom.Vec3
	level           float32
	inside, outside float32 // its stiffness while the spot is behind it, and in front
}

// surfaceTerm is E_icp and E_lan of Eq. 14 for fixed correspondences.
type surfaceTerm struct {
	planes      []plane
	stiffnesses []geom.Mat3
}

func (t *surfaceTerm) stiffness(i int) geom.Mat3 { return t.stiffnesses[i] }

func (t *surfaceTerm) cost(skin, dSkin []geom.Vec3) (sum float64) {
	for i := range t.planes {
		p := &t.planes[i]
		miss := p.spot.Blend(skin).Dot(p.normal) - p.level
		force := p.outside * miss
		if miss < 0 {
			force = p.inside * miss
		}
		sum += float64(force * miss)
		for k, v := range p.spot.Vertices {
			dSkin[v] = dSkin[v].AddScaled(p.normal, 2*force*p.spot.Weights[k])
		}
	}
	return sum
}

// shown is a body as it is seen, in the world's frame.
type shown struct {
	cloud.Cloud

	// decoded is its skin before the fingers were posed, which is what terms are given.
	decoded []geom.Vec3
}

// contact is a spot of the body, and the point of the scan that goes with it.
type contact struct {
	spot          cloud.Spot
	point, normal geom.Vec3
	distance      float32
	share         float32 // of the whole cost; zero if nothing was in reach
}

func vertexSpot(v int32) cloud.Spot {
	return cloud.Spot{Vertices: [3]int32{v, v, v}, Weights: [3]float32{1}}
}

// contacts matches some of a scan's points with the body, then some of the body's vertices with the scan.
func (p *puppet) contacts(body shown, scan *Scan, t *target, count int) (forwards, backwards []contact) {
	const detour, reach, backwardsShare = 0.02, 0.1, 0.3
	surface, points := cloud.NewSurface(body.Cloud, p.fans), t.First(count)
	forwards, backwards = make([]contact, len(points.Points)), make([]contact, len(p.spread))
	parallel.For(len(forwards), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			q, m := points.Points[i], points.Normals[i]
			forwards[i].distance = reach
			if v := surface.Match(q, m, detour, reach); v >= 0 {
				spot := surface.Around(q, int32(v))
				if n := spot.Blend(body.Normals).Unit(); n.Dot(m) > 0.2 {
					forwards[i] = contact{spot, q, n, spot.Blend(body.Points).Distance(q), 1 / float32(len(forwards))}
				}
			}
		}
	})
	spacing := geom.Sqrt(p.area / float32(len(scan.Points)))
	for k, v := range p.spread {
		at, n := body.Points[v], body.Normals[v]
		if !t.mayShow(at, n) {
			continue
		}
		if i := scan.tree.Match(at, n, detour, reach/2); i >= 0 && n.Dot(scan.Normals[i]) > 0.5 {
			// A match far to the side is the rim of a hole.
			if g := gapBetween(at, n, scan.Points[i], scan.Normals[i], spacing); g.slide < geom.Abs(g.height)/2+1e-6 {
				backwards[k] = contact{vertexSpot(v), scan.Points[i], g.normal, geom.Abs(g.height), backwardsShare / float32(len(backwards))}
			}
		}
	}
	return forwards, backwards
}

// surfaceTerm matches a body with a scan. The nearer they already are, the
// narrower its loss and the more it counts against the prior.
func (p *puppet) surfaceTerm(body shown, scan *Scan, t *target, count int) *surfaceTerm {
	const leastNoise, landmarkStiffness = 0.002, 4 / (0.01 * 0.01)
	forwards, backwards := p.contacts(body, scan, t, count)
	distances := make([]float32, len(forwards))
	for i, c := range forwards {
		distances[i] = c.distance
	}
	noise := max(1.5*stats.Median(distances), leastNoise)

	term := &surfaceTerm{stiffnesses: make([]geom.Mat3, len(body.Points))}
	add := func(spot cloud.Spot, point, normal geom.Vec3, stiffness, outwards float32) {
		level := point.Add(spot.Blend(body.decoded)).Sub(spot.Blend(body.Points)).Dot(normal)
		term.planes = append(term.planes, plane{spot, normal, level, stiffness * outwards, stiffness})
		form := geom.Outer(normal, normal).Scale(stiffness * geom.Sqrt(outwards))
		for k, v := range spot.Vertices {
			term.stiffnesses[v] = term.stiffnesses[v].Add(form.Scale(spot.Weights[k]))
		}
	}
	for _, c := range slices.Concat(forwards, backwards) {
		if c.share > 0 {
			trust := 1 - misfit(c.distance*c.distance, 0.006+3*noise)
			stiffness, cover := 2*observations*c.share*trust*trust/(noise*noise), p.skin[c.spot.Vertices[0]].cover
			outwards := cover.pullOutwards(t.clothed)
			if t.clothed && cover == clothes {
				c.point, stiffness, outwards = c.point.AddScaled(c.normal, -clothThickness), stiffness*clothFirmness, outwards/(1.5*clothFirmness)
			}
			add(c.spot, c.point, c.normal, stiffness, outwards)
		}
	}
	const floorStiffness = 1 / (0.01 * 0.01)
	for _, v := range p.spread {
		if depth := t.floor.depth(body.Points[v]); depth > 0 {
			add(vertexSpot(v), body.Points[v].AddScaled(t.floor.up, depth), t.floor.up.Scale(-1), floorStiffness, 0.01)
		}
	}
	for _, m := range t.landmarks {
		stiffness := float32(landmarkStiffness)
		if t.clothed && p.skin[m.vertex].cover == clothes {
			stiffness /= 100 // it was picked on the cloth, which may be 10 cm from the skin
		}
		for _, axis := range [...]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}} {
			add(vertexSpot(m.vertex), m.at, axis, stiffness, 1)
		}
	}
	return term
}
