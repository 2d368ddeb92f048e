package fit_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/meshfile"
	"maquette/internal/testfiles"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/pose"
	"maquette/latent/scansim"
)

// booth scans and fits. The tests share one, as it takes a moment to set up.
type booth struct {
	*fit.Fitter
	model     *latent.Model
	simulator *scansim.Simulator
}

var sharedBooth = sync.OnceValues(func() (booth, error) {
	model, err := latent.Default()
	if err != nil {
		return booth{}, err
	}
	return booth{fit.New(model), model, scansim.New(model)}, nil
})

func openBooth(t testing.TB) booth {
	t.Helper()
	b, err := sharedBooth()
	if err != nil {
		t.Fatal(err)
	}
	return b
}

var someone = latent.Shape{0.8, -1, 0.7, 0.5, -0.6}

func (b booth) posed(t testing.TB, preset string) latent.Avatar {
	t.Helper()
	p, found := pose.Named(preset)
	if !found {
		t.Fatalf("no preset is called %q", preset)
	}
	return p.Apply(b.model, latent.Avatar{Code: latent.Code{Shape: someone}})
}

func (b booth) scan(t testing.TB, preset string, spoil func(*scansim.Conditions)) scansim.Scan {
	t.Helper()
	avatar, c := b.posed(t, preset), scansim.Clean()
	c.Points = 25000
	spoil(&c)
	subject := scansim.Subject{Skin: b.model.NewDecoder().Skin(avatar.Code), Angles: b.model.Angles(avatar.Pose), Hips: avatar.Placement.Rotation}
	return b.simulator.Scan(rand.New(rand.NewPCG(1, 1)), subject, c)
}

func (b booth) prepare(t testing.TB, source *fit.Mesh, hint fit.Frame) *fit.Scan {
	t.Helper()
	scan, err := b.Prepare(t.Context(), source, hint)
	if err != nil {
		t.Fatal(err)
	}
	return scan
}

func (b booth) fit(t testing.TB, input fit.Input) *fit.Result {
	t.Helper()
	result, err := b.Scan(t.Context(), input, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func says(r *fit.Result, words string) bool {
	return strings.Contains(strings.Join(r.Warnings, " "), words)
}

func TestScansOfOnePersonInAnyFrameShareTheirShape(t *testing.T) {
	b := openBooth(t)
	scans := []scansim.Scan{
		b.scan(t, "Hands on hips", func(c *scansim.Conditions) {
			c.Floor, c.Plinth, c.Strays, c.Points = true, true, 3, 80000
			c.Frame = fit.Similarity{Scale: 1000, Rigid: geom.Rigid{Rotation: geom.Exp(geom.Vec3{X: 90 * geom.Degree}), Translation: geom.V(4e3, 0, -2e3)}}
		}),
		b.scan(t, "Sit", func(c *scansim.Conditions) { c.Curl, c.Hair, c.Frame.Rotation = 1, 0.015, geom.Exp(geom.V(2, 1, 0.5)) }),
	}
	inputs := []fit.Input{{Scan: b.prepare(t, scans[0].Cloud, fit.Frame{})}, {Scan: b.prepare(t, scans[1].Cloud, fit.Frame{})}}
	if got, want := inputs[0].Scan.Frame, (fit.Frame{Unit: fit.Millimetres, Up: fit.PlusZ, Facing: fit.MinusY}); got != want {
		t.Errorf("the frame is %v, want %v", got, want)
	}
	var progress []float64
	results, err := b.Scans(t.Context(), inputs, func(_ int, _ latent.Avatar, done float64) { progress = append(progress, done) })
	if err != nil {
		t.Fatal(err)
	}
	for k, r := range results {
		if miss := scans[k].Error(b.model, r) * r.ToWorld.Scale; !(miss < 0.02) || r.Verdict != fit.Good || r.Avatar.Shape != results[0].Avatar.Shape {
			t.Errorf("scan %d: %g m off, warnings %q, shape %v", k, miss, r.Warnings, r.Avatar.Shape[:3])
		}
	}
	if len(progress) < 10 || !slices.IsSorted(progress) || slices.Max(progress) != 1 {
		t.Errorf("progress ran %v", progress)
	}
	b.checkCorrespondence(t, scans, inputs, results)
}

func TestClothedBodyStaysInsideItsClothes(t *testing.T) {
	b := openBooth(t)
	scan := b.prepare(t, b.scan(t, "Walk", func(c *scansim.Conditions) { c.Looseness = 0.02 }).Cloud, fit.Frame{})
	waist := func(shape latent.Shape) float32 {
		values, _ := b.model.Measure(shape)
		return values[latent.MeasureWaist]
	}
	swollen := waist(b.fit(t, fit.Input{Scan: scan}).Avatar.Shape) - waist(someone)
	inside := waist(b.fit(t, fit.Input{Scan: scan, Clothed: true}).Avatar.Shape) - waist(someone)
	if !(geom.Abs(inside) < 0.7*swollen) {
		t.Errorf("the waist is %g m too large when fitted as clothed, and %g m when not", inside, swollen)
	}
}

func TestOneSidedViewWithNoUnitIsFittedAndSaysWhatItGuessed(t *testing.T) {
	b := openBooth(t)
	scan := b.scan(t, "Arms overhead", func(c *scansim.Conditions) { c.Cameras, c.Frame = 1, geom.Scaling(0.3) })
	r := b.fit(t, fit.Input{Scan: b.prepare(t, scan.Cloud, fit.Frame{})})
	miss, height := scan.Error(b.model, r)/0.3, b.model.Height(r.Avatar.Shape)
	// One side of a raised hand does not tell its palm from its back, and a wrong guess costs about 2 cm of the mean.
	if !(miss < 0.03) || geom.Abs(height-b.model.Height(latent.Shape{})) > 0.04 || !says(r, "no plausible unit") || !says(r, "leaves out") {
		t.Errorf("%g m off, %g m tall, warnings %q", miss, height, r.Warnings)
	}
}

func TestLandmarksRepairAFitThatFacesBackwards(t *testing.T) {
	b := openBooth(t)
	scan := b.scan(t, "Wave", func(*scansim.Conditions) {})
	wrong := b.fit(t, fit.Input{Scan: b.prepare(t, scan.Cloud, fit.Frame{Facing: fit.MinusZ})})
	if miss := scan.Error(b.model, wrong); miss < 0.1 {
		t.Fatalf("the hint to face backwards was not obeyed: %g m off", miss)
	}
	input := fit.Input{Scan: b.prepare(t, scan.Cloud, fit.Frame{}), Start: wrong}
	for v := 0; v < len(scan.Truth); v += 2000 {
		input.Landmarks = append(input.Landmarks, fit.Landmark{Vertex: v, Point: scan.Truth[v]})
	}
	if miss := scan.Error(b.model, b.fit(t, input)); !(miss < 0.01) {
		t.Errorf("%g m off after the repair", miss)
	}
	input.Landmarks[0].Vertex = -1
	if _, err := b.Scan(t.Context(), input, nil); err == nil {
		t.Error("accepted a landmark that is not on the skin")
	}
}

func TestOwnVerticesAreRecoveredWithTheirFingersInAnyFrame(t *testing.T) {
	b := openBooth(t)
	avatar := b.posed(t, "Boxing guard")
	avatar.Fingers = latent.Fingers{latent.Fist(), latent.FlatHand()}
	source := *b.model.Topology()
	frame := fit.Similarity{Scale: 100, Rigid: geom.Rigid{Rotation: geom.Exp(geom.V(1, 0, 2))}}
	source.Positions = cloud.Cloud{Points: b.model.NewDecoder().Decode(avatar).Positions}.Moved(frame).Points
	r := b.fit(t, fit.Input{Scan: b.prepare(t, &source, fit.Frame{})})
	if miss := (scansim.Scan{Truth: source.Positions[:b.model.SkinVertices()]}).Error(b.model, r) / 100; !(miss < 0.001) || r.Avatar.Fingers != avatar.Fingers {
		t.Errorf("%g m off, with fingers %v", miss, r.Avatar.Fingers)
	}
}

func TestBallsAndBoxesAreNoHumans(t *testing.T) {
	b := openBooth(t)
	ball, box := cloud.Directions(4000), cloud.Directions(4000)
	for i, p := range box {
		p = p.Scale(1 / max(geom.Abs(p.X), geom.Abs(p.Y), geom.Abs(p.Z)))
		box[i] = geom.V(0.5*p.X, 0.85*p.Y, 0.5*p.Z)
	}
	for name, points := range map[string][]geom.Vec3{"ball": ball, "box": box} {
		if r := b.fit(t, fit.Input{Scan: b.prepare(t, &fit.Mesh{Positions: points}, fit.Frame{})}); r.Verdict != fit.NotHuman || !says(r, "human") {
			t.Errorf("%s: the verdict is %v, with warnings %q", name, r.Verdict, r.Warnings)
		}
	}
}

func TestUnusableScansAreRefused(t *testing.T) {
	b := openBooth(t)
	good := b.scan(t, "Relaxed", func(*scansim.Conditions) {}).Cloud
	var zero float32
	var line, sheet []geom.Vec3
	for i := range 3000 {
		line, sheet = append(line, geom.V(0, float32(i)/1800, 0)), append(sheet, geom.V(float32(i%30)/60, float32(i/30)/60, 0))
	}
	for name, test := range map[string]struct {
		points []geom.Vec3
		hint   fit.Frame
	}{
		"empty":      {},
		"too few":    {points: good.Positions[:50]},
		"one place":  {points: make([]geom.Vec3, 1000)},
		"a line":     {points: line},
		"a sheet":    {points: sheet},
		"not finite": {points: append([]geom.Vec3{{X: 1 / zero}}, good.Positions...)},
		"facing up":  {good.Positions, fit.Frame{Up: fit.PlusY, Facing: fit.MinusY}},
	} {
		if _, err := b.Prepare(t.Context(), &fit.Mesh{Positions: test.points}, test.hint); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestCancellingStopsAFit(t *testing.T) {
	b := openBooth(t)
	source := b.scan(t, "Relaxed", func(*scansim.Conditions) {}).Cloud
	ctx, cancel := context.WithCancel(t.Context())
	_, fitting := b.Scan(ctx, fit.Input{Scan: b.prepare(t, source, fit.Frame{})}, func(int, latent.Avatar, float64) { cancel() })
	_, preparing := b.Prepare(ctx, source, fit.Frame{})
	if !errors.Is(fitting, context.Canceled) || !errors.Is(preparing, context.Canceled) {
		t.Errorf("fitting gave %v, and preparing %v", fitting, preparing)
	}
}

func TestAverageWomanHasHerPublishedMeasurements(t *testing.T) {
	root := testfiles.Root(t)
	source, err := meshfile.Read(t.Context(), filepath.Join(root, "real", "scans", "mean_woman_apose.obj"))
	if err != nil {
		t.Fatal(err)
	}
	b := openBooth(t)
	scan := b.prepare(t, source, fit.Frame{})
	r := b.fit(t, fit.Input{Scan: scan})
	if !(r.Mean < 0.0035) || len(r.Warnings) > 0 {
		t.Errorf("%g m from scan to body, with warnings %q", r.Mean, r.Warnings)
	}
	refined, err := b.Refine(t.Context(), scan, r)
	if err != nil {
		t.Fatal(err)
	}
	if checkSound(t, r.Overlay(b.model), refined.Overlay(b.model)); !(refined.Mean < 0.001) {
		t.Errorf("%g m from scan to refined body", refined.Mean)
	}
	values, _ := b.model.Measure(r.Avatar.Shape)
	for measure, want := range map[latent.Measure]float32{latent.MeasureHeight: 1.662, latent.MeasureChest: 0.974, latent.MeasureWaist: 0.803, latent.MeasureHips: 1.041} {
		if !(geom.Abs(values[measure]-want) < 0.02) {
			t.Errorf("%v is %g m, want %g", measure, values[measure], want)
		}
	}
}
