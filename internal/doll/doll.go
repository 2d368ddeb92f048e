// Package doll makes an artist's wooden doll: a textured character in many
// separate pieces, with a large head, that shares nothing with the body model.
package doll

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// A part is turned on a lathe between two points.
type part struct {
	from, to geom.Vec3
	depth    float32   // from front to back, as a multiple of the width
	radii    []float32 // at even steps along it, before its ends are rounded
	round    float32   // the share of its length that each end takes to close
}

func ball(centre geom.Vec3, radius float32) part {
	return part{centre.Sub(geom.Vec3{Y: radius}), centre.Add(geom.Vec3{Y: radius}), 1, []float32{radius, radius}, 0.5}
}

// The left side's joints, in metres. The doll faces +Z in an A-pose.
var (
	shoulder, elbow, wrist, fingertip = geom.V(0.19, 1.30, 0), geom.V(0.365, 1.09, -0.01), geom.V(0.52, 0.915, 0.03), geom.V(0.635, 0.785, 0.06)
	hip, knee, ankle                  = geom.V(0.09, 0.85, 0), geom.V(0.115, 0.47, 0.015), geom.V(0.135, 0.085, -0.01)
)

// between returns a limb that stops short of the balls at its ends.
func between(from, to geom.Vec3, radii ...float32) part {
	gap := to.Sub(from).Unit().Scale(0.016)
	return part{from.Add(gap), to.Sub(gap), 1, radii, 0.09}
}

var (
	trunk = []part{
		{geom.V(0, 1.405, 0.03), geom.V(0, 1.74, 0.005), 1.12, []float32{0.085, 0.118, 0.13, 0.124}, 0.48},
		{geom.V(0, 1.045, 0.005), geom.V(0, 1.385, 0), 0.7, []float32{0.112, 0.138, 0.162, 0.165}, 0.2},
		{geom.V(0, 0.805, 0), geom.V(0, 1.005, 0), 0.72, []float32{0.145, 0.15, 0.122}, 0.3},
		{geom.V(0, 1.525, 0.135), geom.V(0, 1.585, 0.14), 1.3, []float32{0.02, 0.009}, 0.45}, // the nose
	}
	limbs = []part{
		between(shoulder, elbow, 0.047, 0.05, 0.043, 0.036),
		between(elbow, wrist, 0.038, 0.042, 0.033, 0.026),
		{wrist.Lerp(fingertip, 0.06), fingertip, 2, []float32{0.017, 0.021, 0.018, 0.014}, 0.3},
		{wrist.Add(geom.V(0.015, -0.025, 0.02)), wrist.Add(geom.V(0.035, -0.085, 0.085)), 1, []float32{0.017, 0.012}, 0.25}, // the thumb
		between(hip, knee, 0.074, 0.077, 0.064, 0.05),
		between(knee, ankle, 0.049, 0.057, 0.042, 0.032),
		{geom.V(0.13, 0.04, -0.07), geom.V(0.16, 0.033, 0.18), 0.8, []float32{0.042, 0.048, 0.046, 0.04}, 0.25},
	}
	spine = []part{ball(geom.V(0, 1.025, 0), 0.085), {geom.V(0, 1.35, 0), geom.V(0, 1.48, 0.01), 1, []float32{0.045, 0.042}, 0.2}}
	balls = []part{ball(shoulder, 0.052), ball(elbow, 0.036), ball(wrist, 0.026), ball(hip, 0.066), ball(knee, 0.049), ball(ankle, 0.034)}
)

// New returns the doll, standing on the floor at the origin.
func New() *mesh.Mesh {
	m, texture := new(mesh.Mesh), mesh.Texture{Image: grain()}
	for _, wood := range []struct {
		name          string
		stain         geom.Vec3
		single, twice []part
	}{{"Beech", geom.V(1, 1, 1), trunk, limbs}, {"Walnut", geom.V(0.3, 0.2, 0.17), spine, balls}} {
		for _, p := range wood.single {
			p.addTo(m)
		}
		for _, p := range wood.twice {
			p.addTo(m)
			p.from.X, p.to.X = -p.from.X, -p.to.X
			p.addTo(m)
		}
		material := mesh.Material{Name: wood.name, Colour: wood.stain, Roughness: 0.42, Texture: texture}
		m.Groups = append(m.Groups, mesh.Group{Name: wood.name, EndFace: m.FaceCount(), Material: material})
	}
	m.Normals = m.ShadingNormals()
	return m
}

// radius returns the part's half width at a share of its length.
func (p part) radius(along float32) float32 {
	// A Bézier curve of the radii, by de Casteljau.
	radii := append([]float32(nil), p.radii...)
	for ; len(radii) > 1; radii = radii[:len(radii)-1] {
		for i := range len(radii) - 1 {
			radii[i] = geom.Lerp(radii[i], radii[i+1], along)
		}
	}
	intoEnd := max(1-min(along, 1-along)/p.round, 0)
	return radii[0] * geom.Sqrt(1-intoEnd*intoEnd)
}

// addTo adds the part as rings of quads between two poles, with the grain along it.
func (p part) addTo(m *mesh.Mesh) {
	const rings, spokes = 20, 20
	axes := geom.Between(geom.Vec3{Y: 1}, p.to.Sub(p.from).Unit()).Mat3()
	if p.to.Y < p.from.Y-0.05 { // turning +Y nearly over would twist the part
		axes = geom.Between(geom.Vec3{Y: -1}, p.to.Sub(p.from).Unit()).Mat3()
		axes.X = axes.X.Scale(-1)
	}
	first, firstUV := int32(len(m.Positions)), int32(len(m.UVs))
	for ring := range rings + 1 {
		_, cos := geom.Sincos(math.Pi * float32(ring) / rings)
		along := geom.Clamp((1-cos)/2, 0, 1) // close together at the ends, where it curves
		centre, radius := p.from.Lerp(p.to, along), p.radius(along)
		for spoke := range spokes + 1 {
			sin, cos := geom.Sincos(2 * math.Pi * float32(spoke) / spokes)
			m.UVs = append(m.UVs, geom.Vec2{X: float32(spoke) / spokes, Y: p.from.X + 2*along*p.from.Distance(p.to)})
			if ring%rings == 0 && spoke == 0 || ring%rings != 0 && spoke < spokes {
				m.Positions = append(m.Positions, centre.AddScaled(axes.X, radius*sin).AddScaled(axes.Z, p.depth*radius*cos))
			}
		}
	}
	for ring := range int32(rings) {
		for spoke := range int32(spokes) {
			var vertices, uvs []int32
			for _, c := range [][2]int32{{ring, spoke}, {ring, spoke + 1}, {ring + 1, spoke + 1}, {ring + 1, spoke}} {
				v := first + min(max(1+(c[0]-1)*spokes+c[1]%spokes, 0), 1+(rings-1)*spokes)
				if len(vertices) == 0 || v != vertices[len(vertices)-1] { // a pole is one vertex
					vertices, uvs = append(vertices, v), append(uvs, firstUV+c[0]*(spokes+1)+c[1])
				}
			}
			m.AddFace(vertices, uvs)
		}
	}
}
