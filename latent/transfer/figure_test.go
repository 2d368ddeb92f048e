package transfer

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/meshfile"
	"maquette/internal/skeleton"
	"maquette/internal/testfiles"
	"maquette/latent"
	"maquette/latent/fit"
)

func fitted(t *testing.T, model *latent.Model, m *Mesh) *Character {
	t.Helper()
	c, err := Bind(t.Context(), model, m, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestAPosePassesBetweenTwoForeignMeshes(t *testing.T) {
	t.Parallel()
	model := builtIn(t)
	from, to := person(model, "Walk"), person(model, "Wave")
	sitter := to
	sitter.Shape = latent.Shape{-1, 0.7}
	inFile := geom.Similarity{Scale: 100, Rigid: geom.Rigid{Rotation: geom.Between(geom.Vec3{Y: 1}, geom.Vec3{Z: 1}), Translation: geom.V(300, 0, 50)}}
	identity := remeshed(model, from)
	identity.Positions = cloud.Cloud{Points: identity.Positions}.Moved(inFile).Points

	var progress []float64
	pose, warnings, err := PoseOf(t.Context(), model, remeshed(model, sitter), Options{Progress: func(done float64) { progress = append(progress, done) }})
	if err != nil || len(warnings) > 0 || !slices.IsSorted(progress) || progress[len(progress)-1] != 1 {
		t.Fatalf("error %v, warnings %q, progress %v", err, warnings, progress)
	}
	c := fitted(t, model, identity)
	got := cloud.Cloud{Points: c.Posed(Repose(c.Avatar(), c.Adapt(pose), 1)).Positions}.Moved(inFile.Inverse()).Points
	if miss, sole := meanMiss(got, remeshed(model, to).Positions), geom.Bounds(got).Min.Y; miss > 0.012 || geom.Abs(sole) > 0.005 {
		t.Errorf("the result is %.1f mm off, with its soles at %g m", 1000*miss, sole)
	}
}

// robot returns a figure of boxes with a huge head, and the joint that each box should move with.
func robot() (m *Mesh, joints []skeleton.Joint) {
	m = &Mesh{}
	addBox(m, geom.V(0, 0.98, 0), geom.V(0.34, 0.6, 0.22))
	add := func(j skeleton.Joint, centre, size geom.Vec3) {
		addBox(m, centre, size)
		if joints = append(joints, j); !j.Central() {
			addBox(m, geom.V(-centre.X, centre.Y, centre.Z), size)
			joints = append(joints, j.Mirror())
		}
	}
	add(skeleton.Head, geom.V(0, 1.5, 0), geom.V(0.46, 0.4, 0.38))
	add(skeleton.LeftUpperArm, geom.V(0.31, 1.2, 0), geom.V(0.26, 0.1, 0.1))
	add(skeleton.LeftLowerArm, geom.V(0.56, 1.2, 0), geom.V(0.23, 0.09, 0.09))
	add(skeleton.LeftHand, geom.V(0.75, 1.2, 0), geom.V(0.14, 0.05, 0.1))
	add(skeleton.LeftUpperLeg, geom.V(0.1, 0.53, 0), geom.V(0.13, 0.3, 0.13))
	add(skeleton.LeftLowerLeg, geom.V(0.1, 0.23, 0), geom.V(0.11, 0.29, 0.11))
	add(skeleton.LeftFoot, geom.V(0.1, 0.04, 0.05), geom.V(0.12, 0.08, 0.24))
	return m, joints
}

func TestARobotsPartsStayRigidAndItsArmsOutOfItsHead(t *testing.T) {
	t.Parallel()
	model := builtIn(t)
	m, joints := robot()
	c := fitted(t, model, m)
	if c.Adapt(c.Avatar()) != c.Avatar() {
		t.Error("its own pose was adapted")
	}
	overhead, influences := person(model, "Arms overhead"), c.Influences()
	plain, adapted := c.Posed(overhead).Positions, c.Posed(c.Adapt(overhead)).Positions
	for k, j := range joints {
		first := 8 * (k + 1)
		if j.On(skeleton.Left) == skeleton.LeftHand {
			continue
		}
		if got := influences[first].Carrier(); got != j || geom.AlignedDistance(m.Positions[first:first+8], adapted[first:first+8]) > 1e-4 {
			t.Errorf("the %v goes with the %v, or is bent", j, got)
		}
		if j == skeleton.LeftLowerArm {
			if before, after := geom.Centroid(plain[first:first+8]).X, geom.Centroid(adapted[first:first+8]).X; before > 0.23 || after < 0.23 {
				t.Errorf("adapting moved the forearm from x = %.2f to %.2f, and the head ends at 0.23", before, after)
			}
		}
	}
}

func TestACancelledFitStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m, _ := robot()
	if _, err := Bind(ctx, builtIn(t), m, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v", err)
	}
}

func TestAChairIsRefused(t *testing.T) {
	t.Parallel()
	m := &Mesh{}
	addBox(m, geom.V(0, 0.45, 0), geom.V(0.45, 0.05, 0.45))
	addBox(m, geom.V(0, 0.75, -0.2), geom.V(0.45, 0.55, 0.04))
	for leg := range 4 {
		addBox(m, geom.V(0.4*float32(leg%2)-0.2, 0.21, 0.4*float32(leg/2)-0.2), geom.V(0.05, 0.43, 0.05))
	}
	if _, err := Bind(t.Context(), builtIn(t), m, Options{}); !errors.Is(err, fit.ErrNotHuman) {
		t.Errorf("got error %v", err)
	}
}

func TestRealCharactersWalkWithoutTearing(t *testing.T) {
	t.Parallel()
	root := testfiles.Root(t)
	model := builtIn(t)
	for _, name := range []string{"knight.glb", "base_male_rigged.glb"} {
		m, err := meshfile.Read(t.Context(), filepath.Join(root, "real", "characters", name))
		if err != nil {
			t.Fatal(err)
		}
		c := fitted(t, model, m)
		body := c.NewPoser().Pose(c.Adapt(person(model, "Walk")))
		var length, torn float32
		for _, face := range m.Triangles() {
			before := m.Positions[face[0]].Distance(m.Positions[face[1]]) * c.ToWorld().Scale
			length, torn = length+before, torn+max(body.Positions[face[0]].Distance(body.Positions[face[1]])-2*before, 0)
		}
		// Each side's skin must have gone with its own foot.
		var feet [2][]geom.Vec3
		for v, in := range c.Influences() {
			if j := in.Carrier(); j.On(skeleton.Left) >= skeleton.LeftFoot {
				feet[j.Side()] = append(feet[j.Side()], body.Positions[v])
			}
		}
		if stride := geom.Centroid(feet[skeleton.Left]).Sub(geom.Centroid(feet[skeleton.Right])); torn > 0.005*length || !(stride.Z > 0.1) {
			t.Errorf("%s: %.2f%% of its edges' length is torn, and its stride is %v", name, 100*torn/length, stride)
		}
	}
}
