package latent

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
)

// Places on the body, as vertices of MakeHuman's mesh, which every model shares.
// Those of the limbs are on the left.
const (
	vertexBackOfNeck    = 856
	vertexNape          = 858 // the seventh cervical vertebra
	vertexThroat        = 797 // under the Adam's apple
	vertexShoulder      = 8236
	vertexRightShoulder = 1558
	vertexElbow         = 10037
	vertexWrist         = 10548
	vertexNipple        = 8455
	vertexUnderArmpits  = 3932 // this and the next four are on the spine
	vertexLowestRib     = 4016
	vertexAboveHipBones = 4060
	vertexTopOfSeat     = 4215
	vertexBottomOfSeat  = 4232
	vertexCrotch        = 6431
	vertexInnerKnee     = 13002
	vertexInnerAnkle    = 12940
	vertexInnerSole     = 13059
)

// A gauge takes one measurement of a neutral skin, and adds its gradient to
// dSkin unless that is nil.
type gauge interface {
	read(skin, dSkin []Vec3) (float32, Tape)
}

func newGauges(w *weights.Body) [MeasureCount]gauge {
	reference, neighbours := w.Skin.Positions, w.Skin.Neighbours()
	edgesOf := func(inside func(v int32) bool) (edges []edge) {
		for a, others := range neighbours {
			for _, b := range others {
				if int32(a) < b && inside(int32(a)) && inside(b) {
					edges = append(edges, edge{int32(a), b})
				}
			}
		}
		return edges
	}
	movesWith := func(v int32, joints ...Joint) bool {
		var share float32
		for i, bone := range w.Rig[v].Indices {
			if slices.Contains(joints, skeleton.Landmark(bone).Carrier().On(skeleton.Left)) {
				share += w.Rig[v].Weights[i]
			}
		}
		return share > 0.5
	}
	inArm := func(v int32) bool {
		return movesWith(v, skeleton.LeftUpperArm, skeleton.LeftLowerArm, skeleton.LeftHand)
	}
	// Sections search only the edges that can come near them.
	level := func(v, with int32) bool { return geom.Abs(reference[v].Y-reference[with].Y) < 0.14 }
	trunk := func(low, high int32, choose func(a, b float32) bool) girth {
		edges := edgesOf(func(v int32) bool { return (level(v, low) || level(v, high)) && !inArm(v) })
		return girth{edges, choose, func(skin []Vec3) (from, to, normal Vec3) { return skin[low], skin[high], vertical }}
	}
	neck := reference[vertexThroat].Lerp(reference[vertexBackOfNeck], 0.5)
	leftLeg := edgesOf(func(v int32) bool {
		return reference[v].X > -1e-3 && reference[v].Y < reference[vertexBottomOfSeat].Y && !inArm(v)
	})
	leftArm := edgesOf(func(v int32) bool { return reference[v].X > 0 && inArm(v) })
	normals := make([]Vec3, len(reference))
	w.Skin.VertexNormals(normals, reference)
	lay := func(facing Vec3, side float32, vertices ...int32) Tape {
		seen := edgesOf(func(v int32) bool { return normals[v].Dot(facing) > 0 && side*reference[v].X >= 0 })
		return path(reference, seen, facing, vertices...)
	}

	return [MeasureCount]gauge{
		MeasureHeight: stature{},
		MeasureChest:  trunk(vertexNipple, vertexUnderArmpits, wider),
		MeasureWaist:  trunk(vertexAboveHipBones, vertexLowestRib, narrower),
		MeasureHips:   trunk(vertexBottomOfSeat, vertexTopOfSeat, wider),
		MeasureNeck: girth{edgesOf(func(v int32) bool { return reference[v].Distance(neck) < 0.08 }), nil,
			func(skin []Vec3) (from, to, normal Vec3) {
				throat := skin[vertexThroat]
				return throat, throat, throat.Sub(skin[vertexBackOfNeck]).Cross(geom.V(1, 0, 0)).Unit()
			}},
		MeasureUpperArm: girth{leftArm, nil, func(skin []Vec3) (from, to, normal Vec3) {
			shoulder := w.Landmarks.Find(skeleton.Landmark(skeleton.LeftUpperArm), skin)
			elbow := w.Landmarks.Find(skeleton.Landmark(skeleton.LeftLowerArm), skin)
			middle := skin[vertexShoulder].Lerp(skin[vertexElbow], 0.55)
			return middle, middle, elbow.Sub(shoulder).Unit()
		}},
		MeasureThigh: girth{leftLeg, nil, func(skin []Vec3) (from, to, normal Vec3) {
			top := skin[vertexCrotch].Lerp(skin[vertexInnerKnee], 0.1)
			return top, top, vertical
		}},
		MeasureInseam:        inseam{lay(geom.V(-1, 0, 0), 1, vertexCrotch, vertexInnerKnee, vertexInnerAnkle, vertexInnerSole)},
		MeasureArmLength:     distance{lay(geom.V(0.7, 0.6, -0.4), 1, vertexShoulder, vertexElbow, vertexWrist)},
		MeasureShoulderWidth: distance{lay(geom.V(0, 0.6, -0.8), 0, vertexRightShoulder, vertexNape, vertexShoulder)},
		MeasureMass:          scales{w.Skin},
	}
}

var vertical = geom.V(0, 1, 0)

// girth is a tape around some edges, in a plane anywhere between two points.
type girth struct {
	edges  []edge
	prefer func(a, b float32) bool // nil if the two points are one
	place  func(skin []Vec3) (from, to, normal Vec3)
}

func wider(a, b float32) bool    { return a > b }
func narrower(a, b float32) bool { return a < b }

func (g girth) read(skin, dSkin []Vec3) (float32, Tape) {
	const steps = 4
	from, to, normal := g.place(skin)
	best := loop(skin, g.edges, from, normal)
	for step := 1; step <= steps && g.prefer != nil; step++ {
		tape := loop(skin, g.edges, from.Lerp(to, float32(step)/steps), normal)
		if g.prefer(tape.length(skin, nil), best.length(skin, nil)) {
			best = tape
		}
	}
	return best.length(skin, dSkin), best
}

// distance is a tape along the skin.
type distance struct{ Tape }

func (d distance) read(skin, dSkin []Vec3) (float32, Tape) { return d.length(skin, dSkin), d.Tape }

// stature is the height of the crown.
type stature struct{}

func (stature) read(skin, dSkin []Vec3) (float32, Tape) {
	return aboveFloor(skin, dSkin, extreme(skin, 1)), Tape{}
}

// inseam is the height of the crotch. Its tape only shows where that is.
type inseam struct{ Tape }

func (i inseam) read(skin, dSkin []Vec3) (float32, Tape) {
	return aboveFloor(skin, dSkin, vertexCrotch), i.Tape
}

func aboveFloor(skin, dSkin []Vec3, vertex int) float32 {
	sole := extreme(skin, -1)
	if dSkin != nil {
		dSkin[vertex].Y++
		dSkin[sole].Y--
	}
	return skin[vertex].Y - skin[sole].Y
}

// extreme returns the highest vertex if sign is 1, and the lowest if it is -1.
func extreme(skin []Vec3, sign float32) (vertex int) {
	for i, p := range skin {
		if sign*p.Y > sign*skin[vertex].Y {
			vertex = i
		}
	}
	return vertex
}

// scales estimate mass from volume.
type scales struct{ quads *mesh.Mesh }

func (s scales) read(skin, dSkin []Vec3) (float32, Tape) {
	const density = 1000 // kg/m³: with air in the lungs, a body barely floats
	var volume float32
	for f := range s.quads.FaceCount() {
		q := s.quads.Face(f)
		area := skin[q[2]].Sub(skin[q[0]]).Cross(skin[q[3]].Sub(skin[q[1]])).Scale(0.5)
		for _, v := range q {
			volume += area.Dot(skin[v]) / 12 // the divergence theorem, at the quad's centre
			if dSkin != nil {
				dSkin[v] = dSkin[v].AddScaled(area, density/4)
			}
		}
	}
	return density * volume, Tape{}
}
