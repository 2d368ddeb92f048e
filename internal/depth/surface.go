package depth

import (
	"maquette/internal/cloud"
	"maquette/internal/geom"
)

// surface is a map as a point and a normal for each pixel. A pixel that shows nothing has the zero point.
type surface struct {
	*Map
	cloud.Cloud
}

// planeFit finds the plane w·x = 1 by least squares in inverse depth, which is
// linear in the ray, and whose noise is the same at any distance.
type planeFit struct {
	moment geom.Mat3
	sum    geom.Vec3
}

func (f *planeFit) add(x, y, inverseDepth float32) {
	m := &f.moment
	m.X.X, m.X.Y, m.X.Z, m.Y.Y, m.Y.Z, m.Z.Z = m.X.X+x*x, m.X.Y+x*y, m.X.Z+x, m.Y.Y+y*y, m.Y.Z+y, m.Z.Z+1
	f.sum = f.sum.AddScaled(geom.V(x, y, 1), inverseDepth)
}

func (f *planeFit) count() float32 { return f.moment.Z.Z }

func (f *planeFit) solve() geom.Vec3 {
	m := f.moment
	m.Y.X, m.Z.X, m.Z.Y = m.X.Y, m.X.Z, m.Y.Z
	return m.Inverse().Apply(f.sum)
}

// surface fits a plane around each pixel, which calms its noise and gives its
// normal. Pixels that float between a near and a far surface find too few neighbours.
func (m *Map) surface() surface {
	const radius, leastNeighbours = 2, 8
	s := surface{m, cloud.Cloud{Points: make([]geom.Vec3, len(m.depths)), Normals: make([]geom.Vec3, len(m.depths))}}
	for i, z := range m.depths {
		if z == 0 {
			continue
		}
		x, y, jump := i%m.Width, i/m.Width, 0.012+tolerance(z)
		var fit planeFit
		for v := max(y-radius, 0); v <= min(y+radius, m.Height-1); v++ {
			for u := max(x-radius, 0); u <= min(x+radius, m.Width-1); u++ {
				if other := m.depths[v*m.Width+u]; other > 0 && geom.Abs(other-z) < jump {
					fit.add(float32(u-x), float32(v-y), 1/other)
				}
			}
		}
		if fit.count() < leastNeighbours {
			continue
		}
		local, ray := fit.solve(), m.Ray(x, y)
		w := geom.V(local.X*m.Fx, local.Y*m.Fy, 0)
		if w.Z = local.Z - w.Dot(ray); local.Z > 0 {
			s.Points[i], s.Normals[i] = ray.Scale(1/local.Z), w.Unit().Scale(-1)
		}
	}
	return s
}

// footprint returns the area that pixel i covers, as seen from the front.
func (s surface) footprint(i int) float32 { return s.Points[i].Z * s.Points[i].Z / (s.Fx * s.Fy) }
