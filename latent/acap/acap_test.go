package acap

import (
	"math"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

const rings, segments = 61, 12

// tube returns a cylinder along y, a metre long, whose quads are all flat.
func tube(t *testing.T) (*mesh.Mesh, *Reference) {
	t.Helper()
	m := &mesh.Mesh{}
	for r := range int32(rings) {
		for s := range int32(segments) {
			sin, cos := geom.Sincos(2 * math.Pi * float32(s) / segments)
			m.Positions = append(m.Positions, geom.V(0.03*sin, float32(r)/(rings-1), 0.03*cos))
			if next := (s + 1) % segments; r > 0 {
				m.AddFace([]int32{(r-1)*segments + s, (r-1)*segments + next, r*segments + next, r*segments + s}, nil)
			}
		}
	}
	reference, err := NewReference(m, Dissect(m))
	if err != nil {
		t.Fatal(err)
	}
	return m, reference
}

func deformed(m *mesh.Mesh, deform func(geom.Vec3) geom.Vec3) []geom.Vec3 {
	positions := slices.Clone(m.Positions)
	for i, p := range positions {
		positions[i] = deform(p)
	}
	return positions
}

// curl bends the tube about z, through an angle in all.
func curl(angle float32) func(geom.Vec3) geom.Vec3 {
	return func(p geom.Vec3) geom.Vec3 {
		return geom.AxisAngle(geom.V(0, 0, 1), angle*p.Y).Apply(geom.V(p.X+1/angle, 0, p.Z))
	}
}

func extract(reference *Reference, positions []geom.Vec3) ([]Feature, *Extractor) {
	features, e := make([]Feature, len(positions)), reference.NewExtractor()
	e.Extract(features, positions, 0)
	return features, e
}

func TestASimilarityGivesEveryVertexTheSameFeature(t *testing.T) {
	m, reference := tube(t)
	turn := geom.V(0.4, -1, 2)
	features, _ := extract(reference, deformed(m, func(p geom.Vec3) geom.Vec3 { return geom.Exp(turn).Apply(p.Scale(1.5)).Add(geom.V(1, 2, 3)) }))
	for i, f := range features {
		if f.Rotation.Distance(turn) > 1e-3 || f.Stretch.Scale.Distance(geom.V(0.5, 0.5, 0.5)) > 1e-3 || f.Stretch.Shear.Length() > 1e-3 {
			t.Fatalf("vertex %d has %+v", i, f)
		}
	}
}

func TestRotationsStayConsistentPastHalfATurn(t *testing.T) {
	const angle = 320 * geom.Degree
	m, reference := tube(t)
	positions := deformed(m, curl(angle))
	features, e := extract(reference, positions)
	var tip []int32
	for i, p := range m.Positions {
		if got := features[i].Rotation; geom.Abs(got.Z-angle*p.Y) > 0.12 {
			t.Fatalf("%.2f along the tube the rotation is %v, want %g about z", p.Y, got, angle*p.Y)
		}
		if p.Y > 0.79 {
			tip = append(tip, int32(i))
		}
	}
	if got := e.Coarse(positions, tip).Rotation; got.Distance(geom.V(0, 0, 0.9*angle)) > 0.05 {
		t.Errorf("the tip's coarse rotation is %v, want %g about z", got, 0.9*angle)
	}
}

func TestReconstructUndoesExtract(t *testing.T) {
	m, reference := tube(t)
	for name, deform := range map[string]func(geom.Vec3) geom.Vec3{
		"curled":  curl(300 * geom.Degree),
		"sheared": func(p geom.Vec3) geom.Vec3 { return geom.V(1.3*p.X+0.2*p.Y, p.Y, p.Z) },
	} {
		positions := deformed(m, deform)
		features, _ := extract(reference, positions)
		transforms, rebuilt := make([]geom.Mat3, len(features)), make([]geom.Vec3, len(features))
		for i, f := range features {
			Compose(&transforms[i], geom.Exp(f.Rotation), f.Stretch)
		}
		reference.NewReconstructor().Reconstruct(rebuilt, transforms)
		if miss := geom.AlignedDistance(rebuilt, positions); !(miss < 1.5e-3) {
			t.Errorf("%s: the mesh is %g m off", name, miss)
		}
	}
}

func TestACollapsedMeshStillHasFiniteFeatures(t *testing.T) {
	m, reference := tube(t)
	features, _ := extract(reference, deformed(m, func(p geom.Vec3) geom.Vec3 { return geom.V(0, p.Y, 0) }))
	if slices.ContainsFunc(Floats(features), func(x float32) bool { return !geom.Finite(x) }) {
		t.Error("a feature is not finite")
	}
}

func TestTheFastRightHandSideAgreesWithItsPortableTwin(t *testing.T) {
	m, reference := tube(t)
	transforms := make([]geom.Mat3, len(m.Positions))
	for i, p := range m.Positions {
		Compose(&transforms[i], geom.Exp(p.Scale(40)), Stretch{p, p.Scale(-2)})
	}
	c, b := reference.NewReconstructor(), make([]geom.Vec3, len(transforms))
	c.RightHandSide(b, transforms)
	got := slices.Clone(b)
	c.rightHandSidePortable(0, len(b))
	if !slices.EqualFunc(got, b, func(a, b geom.Vec3) bool { return a.Distance(b) < 1e-7 }) {
		t.Error("they differ")
	}
}
