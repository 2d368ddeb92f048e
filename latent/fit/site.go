package fit

import (
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// site is a point of the body: an affine combination of vertices, which a bone carries.
type site struct {
	bone     skeleton.Joint
	vertices []int32
	weights  []float32
}

func landmarkSite(model *latent.Model, l skeleton.Landmark) site {
	table := &model.Weights().Landmarks
	from, to := table.Starts[l], table.Starts[l+1]
	return site{l.Carrier(), table.Vertices[from:to], table.Weights[from:to]}
}

func vertexSite(bone skeleton.Joint, vertex int) site {
	return site{bone, []int32{int32(vertex)}, []float32{1}}
}

func (s site) on(skin []geom.Vec3) (p geom.Vec3) {
	for i, v := range s.vertices {
		p = p.AddScaled(skin[v], s.weights[i])
	}
	return p
}

// push shares a gradient among the site's vertices.
func (s site) push(dSkin []geom.Vec3, gradient geom.Vec3) {
	for i, v := range s.vertices {
		dSkin[v] = dSkin[v].AddScaled(gradient, s.weights[i])
	}
}

// reducedTo returns a puppet whose only vertices are some sites.
func (p *puppet) reducedTo(sites []site) *puppet {
	reduced, rest := *p, cloud.Cloud{Normals: make([]geom.Vec3, len(sites))}
	reduced.skin = make([]puppetVertex, len(sites))
	for i, s := range sites {
		vertex := &reduced.skin[i]
		vertex.bones = []share{{s.bone, 1}}
		for j := s.bone; j != skeleton.Hips; j = j.Parent() {
			vertex.levers = append(vertex.levers, share{j, 1})
		}
		for k, v := range s.vertices {
			for n := range latent.ShapeDim {
				vertex.slopes.set(n, vertex.slopes.at(n).AddScaled(p.skin[v].slopes.at(n), s.weights[k]))
			}
		}
		rest.Points = append(rest.Points, s.on(p.rest[0].Points))
	}
	reduced.rest = [len(grips)]cloud.Cloud{rest}
	return &reduced
}

// strain adds a spring on any quantity, given its slopes and how far it is above zero.
func (s *springs) strain(slopes *change, value float32) {
	for _, n := range s.free {
		s.rows = append(s.rows, slopes[n])
	}
	s.rows = append(s.rows, -value)
}

// nearestSketched returns the nearest of the vertices that the sketch follows, to which a site lends its stiffness.
func nearestSketched(skin []geom.Vec3, p geom.Vec3) (nearest int) {
	for v := 0; v+sketchStride <= len(skin); v += sketchStride {
		if skin[v].Distance(p) < skin[nearest].Distance(p) {
			nearest = v
		}
	}
	return nearest
}
