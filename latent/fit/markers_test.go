package fit

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/marker"
	"maquette/internal/skeleton"
	"maquette/internal/testfiles"
	"maquette/latent"
)

var markerFitter = sync.OnceValue(func() *Fitter {
	model, err := latent.Default()
	if err != nil {
		panic(err)
	}
	return New(model)
})

// marcher returns a tall person who marches and turns, for a second.
func marcher(model *latent.Model) (bodies []latent.Avatar) {
	for f := range 30 {
		swing, _ := geom.Sincos(float32(f) / 5)
		angles := skeleton.Neutral()
		for _, side := range skeleton.Sides {
			out := 1 - 2*float32(side)
			angles[skeleton.LeftUpperLeg.On(side)].X, angles[skeleton.LeftLowerLeg.On(side)].X = -0.3-0.5*out*swing, 0.6+0.5*out*swing
			angles[skeleton.LeftUpperArm.On(side)].Y, angles[skeleton.LeftLowerArm.On(side)].Y = 0.4*swing, -out+0.4*swing
		}
		placement := latent.Placement{Rotation: geom.Exp(geom.Vec3{Y: 2 + float32(f)/30}), Position: geom.V(3, 0, float32(f)/30)}
		bodies = append(bodies, latent.Avatar{Code: latent.Code{Shape: latent.Shape{1.2, -1, 0.5}, Pose: model.PoseOf(angles)}, Placement: placement})
	}
	return bodies
}

// jointMisses returns the mean and the greatest distance from the true joints of a simulated trial to the fitted ones.
func jointMisses(f *Fitter, truth []latent.Avatar, r *MarkerResult, frames ...int) (mean, worst float32) {
	for _, frame := range frames {
		want := f.decoder.Decode(truth[frame]).Joints
		for j, got := range f.decoder.Decode(r.Bodies[frame]).Joints {
			miss := got.Distance(r.ToWorld.Apply(geom.V(want[j].X, -want[j].Z, want[j].Y).Scale(1000)))
			mean, worst = mean+miss/float32(len(frames)*len(want)), max(worst, miss)
		}
	}
	return mean, worst
}

func TestMarkersGiveBackThePersonAndTheMovement(t *testing.T) {
	f := markerFitter()
	truth := marcher(f.model)
	trial := f.SimulateMarkers(truth, 30)
	column := func(label string) int { return slices.Index(trial.Labels, label) }
	for frame := 12; frame < 17; frame++ { // a whole forearm is hidden, and a knee's marker is taken for another
		for _, label := range []string{"LFRM", "LWRA", "LWRB", "LFIN"} {
			trial.Frame(frame)[column(label)] = marker.Gap()
		}
	}
	trial.Frame(20)[column("RKNE")] = trial.Frame(20)[column("C7")]
	for _, frame := range []int{0, 24} {
		copy(trial.Frame(frame), slices.Repeat([]geom.Vec3{marker.Gap()}, len(trial.Labels)))
	}
	trial.Frame(5)[column("T10")], trial.Unit = geom.V(9999999, 9999999, 9999999), "m"
	r, err := f.Markers(t.Context(), MarkerInput{Trial: trial, Cutoff: MarkerCutoff}, nil)
	if err != nil {
		t.Fatal(err)
	}
	mean, worst := jointMisses(f, truth, r, 1, 7, 14, 20, 24, 29)
	height := f.model.Height(r.Bodies[0].Shape) - f.model.Height(truth[0].Shape)
	t.Logf("markers %.4f m off, %.4f before; joints %.4f, at worst %.4f; height %+.4f", r.Mean, r.Unadapted, mean, worst, height)
	if r.Mean > 0.005 || r.Unadapted < r.Mean || mean > 0.012 || worst > 0.05 || geom.Abs(height) > 0.015 {
		t.Error("the fit is too far from the truth")
	}
	warnings := strings.Join(r.Warnings, "\n")
	if r.Frame != (Frame{Unit: Millimetres, Up: PlusZ}) || r.First != 1 || len(r.Warnings) != 2 || !strings.Contains(warnings, "its unit as m,") || !strings.Contains(warnings, "Belt") {
		t.Errorf("the frame is %v, the first %d, and the warnings are %q", r.Frame, r.First, r.Warnings)
	}

	// The clip keeps the heading and the travel, and its feet are on the floor.
	for frame, played := range r.Clip.Avatars(f.model, r.Bodies[0]) {
		fitted := r.Bodies[frame].Placement
		if played.Placement.Position.Distance(fitted.Position) > 0.03 || played.Placement.Rotation.Mul(fitted.Rotation.Inverse()).Angle() > 0.01 {
			t.Fatalf("frame %d plays at %v, and was fitted at %v", frame, played.Placement, fitted)
		}
	}
}

func TestOwnLabelsAreFittedWhereTheSetPutsThem(t *testing.T) {
	f := markerFitter()
	truth := marcher(f.model)[8:9]
	in := MarkerInput{Trial: f.SimulateMarkers(truth, 30), Fixed: true}
	placed := in.Labelling().Placed
	in.Set = MarkerSet{"Belt": {Like: "V.Sacral"}}
	for i, a := range f.anchorsOf(placed) {
		label := marker.Unlabelled(i)
		in.Trial.Labels[placed[i].columns[0]], in.Set[label] = label, MarkerPlace{Vertex: int(a.vertices[0])}
	}
	in.Set["*5"] = MarkerPlace{Vertex: namedVertices(f.model)["left_heel"]}
	r, err := f.Markers(t.Context(), in, nil)
	if err != nil {
		t.Fatal(err)
	}
	mean, _ := jointMisses(f, truth, r, 0)
	if mean > 0.02 || len(r.Unknown) > 0 || slices.ContainsFunc(r.Fits, func(m MarkerFit) bool { return m.Moved > 0 }) {
		t.Errorf("the joints are %.4f m off, with %v unknown and the fits %v", mean, r.Unknown, r.Fits)
	}
	if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "leave out: *5") {
		t.Errorf("the misplaced marker gets %q", r.Warnings)
	}
}

func TestMarkersShowWhichWayIsUpOrThatTheyAreMirrored(t *testing.T) {
	f := markerFitter()
	standing := marcher(f.model)[:1]
	lying := []latent.Avatar{{Placement: latent.Placement{Rotation: geom.Exp(geom.Vec3{X: -1.57})}}}
	for name, c := range map[string]struct {
		bodies []latent.Avatar
		axes   func(geom.Vec3) geom.Vec3
		frame  Frame
		poor   bool
	}{
		"X up":     {standing, func(p geom.Vec3) geom.Vec3 { return geom.V(p.Z, p.X, p.Y).Scale(0.1) }, Frame{Unit: Centimetres, Up: PlusX}, false},
		"lying":    {lying, func(p geom.Vec3) geom.Vec3 { return p.Add(geom.V(1000, 2000, 0)).Scale(0.001) }, Frame{Unit: Metres, Up: PlusZ}, false},
		"mirrored": {standing, func(p geom.Vec3) geom.Vec3 { return geom.V(p.X, p.Z, p.Y) }, Frame{Unit: Millimetres, Up: PlusY}, true},
	} {
		trial := f.SimulateMarkers(c.bodies, 30)
		for i, p := range trial.Samples {
			trial.Samples[i] = c.axes(p)
		}
		r, err := f.Markers(t.Context(), MarkerInput{Trial: trial}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if r.Frame != c.frame || strings.Contains(strings.Join(r.Warnings, ""), "left and right") != c.poor {
			t.Errorf("%s: got %v, %.4f m and %q", name, r.Frame, r.Mean, r.Warnings)
		}
	}
}

func TestTheFloorIsTheLowestStepOfAStair(t *testing.T) {
	f := markerFitter()
	bodies := marcher(f.model)[:6]
	for i := range bodies {
		bodies[i].Placement.Position.Y = 1 - 0.17*float32(i)
	}
	r, err := f.Markers(t.Context(), MarkerInput{Trial: f.SimulateMarkers(bodies, 2)}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if top, bottom := r.Bodies[0].Placement.Position.Y, r.Bodies[5].Placement.Position.Y; geom.Abs(top-0.85) > 0.03 || geom.Abs(bottom) > 0.011 {
		t.Errorf("the feet go from %.3f down to %.3f", top, bottom)
	}
}

func TestAFitOfMarkersCanBeCancelled(t *testing.T) {
	f := markerFitter()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := f.Markers(ctx, MarkerInput{Trial: f.SimulateMarkers(marcher(f.model)[:2], 30)}, func(float64) { cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRealTrialsAreFittedToTwoCentimetres(t *testing.T) {
	data := testfiles.Root(t)
	for name, want := range map[string]struct {
		convention     string
		placed, frames int
		frame          Frame
	}{
		"cmu_01_01.c3d":           {"CMU", 41, 2751, Frame{Unit: Millimetres, Up: PlusZ}},
		"plugingait_movement.c3d": {"Plug-in Gait", 39, 323, Frame{Unit: Millimetres, Up: PlusZ}},
		"plugingait_static.c3d":   {"Plug-in Gait", 35, 275, Frame{Unit: Millimetres, Up: PlusZ}},
		"rehazenter_static.c3d":   {"anatomical", 52, 1, Frame{Unit: Millimetres, Up: PlusZ}},
		"rehazenter_walk.c3d":     {"anatomical", 52, 387, Frame{Unit: Millimetres, Up: PlusZ}},
		"markerless_balance.trc":  {"joint centres", 21, 100, Frame{Unit: Metres, Up: PlusY}},
	} {
		trial, err := ReadMarkers(t.Context(), filepath.Join(data, "real", "markers", name))
		if err != nil || trial.Frames() != want.frames {
			t.Fatalf("%s: %v", name, err)
		}
		// A dozen frames from all through the trial, which are so far apart that each must be found afresh.
		stride, few := want.frames/12+1, *trial
		few.Samples, few.Rate = nil, trial.Rate/float64(stride)
		for f := 0; f < want.frames; f += stride {
			few.Samples = append(few.Samples, trial.Frame(f)...)
		}
		r, err := markerFitter().Markers(t.Context(), MarkerInput{Trial: &few}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if r.Mean > 0.02 || r.Convention != want.convention || len(r.Placed) != want.placed || r.Frame != want.frame {
			t.Errorf("%s: %.4f m with %d markers of %s in %v", name, r.Mean, len(r.Placed), r.Convention, r.Frame)
		}
	}
}
