package latent

import (
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

const eyeSegments = 20

// eyeRings are the angles, in degrees from the line of sight, of an eyeball's rings of vertices.
var eyeRings = []float32{9.5, 16, 23, 35, 50, 70, 95, 130}

// eyeBands colour an eyeball. Band r lies inside ring r; the last one closes the back.
var eyeBands = []struct {
	name     string
	end      int
	material mesh.Material
}{
	{"Pupils", 1, mesh.Material{Colour: geom.V(0.01, 0.008, 0.008), Roughness: 0.15}},
	{"Irises", 3, mesh.Material{Colour: geom.V(0.13, 0.075, 0.04), Roughness: 0.15}},
	{"Eyes", len(eyeRings) + 1, mesh.Material{Colour: geom.V(0.72, 0.68, 0.63), Roughness: 0.15}},
}

var clay = mesh.Material{Colour: geom.V(0.60, 0.42, 0.32), Roughness: 0.6}

// Eyeball returns the vertices of one eye on the unit sphere, looking along +Z.
// A body has them twice after its skin, the left eye first.
func (m *Model) Eyeball() []Vec3 { return m.eyeball }

// withEyes returns the faces of the skin and of two eyeballs, and one eyeball's vertices.
func withEyes(skin *mesh.Mesh) (*mesh.Mesh, []Vec3) {
	eyeball := eyeballVertices()
	whole := &mesh.Mesh{
		Positions:  make([]Vec3, len(skin.Positions)+2*len(eyeball)),
		FaceStarts: slices.Clone(skin.FaceStarts), Corners: slices.Clone(skin.Corners),
		UVs: slices.Clone(skin.UVs), CornerUVs: slices.Clone(skin.CornerUVs),
		Groups: []mesh.Group{{Name: "Skin", EndFace: skin.FaceCount(), Material: clay}},
	}
	for _, p := range eyeball {
		whole.UVs = append(whole.UVs, geom.Vec2{X: (1 + p.X) / 2, Y: (1 + p.Y) / 2})
	}
	shifted := func(face []int32, by int) []int32 {
		moved := make([]int32, len(face))
		for i, v := range face {
			moved[i] = v + int32(by)
		}
		return moved
	}
	band := 0
	for _, group := range eyeBands {
		for ; band < group.end; band++ {
			for segment := range eyeSegments {
				face := eyeballFace(band, segment)
				for eye := range 2 {
					whole.AddFace(shifted(face, len(skin.Positions)+eye*len(eyeball)), shifted(face, len(skin.UVs)))
				}
			}
		}
		whole.Groups = append(whole.Groups, mesh.Group{Name: group.name, EndFace: whole.FaceCount(), Material: group.material})
	}
	return whole, eyeball
}

// eyeballVertices returns the front pole, the rings, and the back pole.
func eyeballVertices() []Vec3 {
	vertices := []Vec3{{Z: 1}}
	for _, angle := range eyeRings {
		radius, z := geom.Sincos(angle * geom.Degree)
		for segment := range eyeSegments {
			y, x := geom.Sincos(2 * math.Pi * float32(segment) / eyeSegments)
			vertices = append(vertices, geom.V(radius*x, radius*y, z))
		}
	}
	return append(vertices, Vec3{Z: -1})
}

func eyeballFace(band, segment int) []int32 {
	at := func(ring, segment int) int32 {
		switch ring {
		case -1:
			return 0
		case len(eyeRings):
			return int32(1 + ring*eyeSegments)
		}
		return int32(1 + ring*eyeSegments + segment%eyeSegments)
	}
	// At a pole two corners coincide.
	return slices.Compact([]int32{at(band-1, segment+1), at(band-1, segment), at(band, segment), at(band, segment+1)})
}
