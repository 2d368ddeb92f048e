package photo

import (
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/internal/makehuman"
	"maquette/internal/testfiles"
	"maquette/internal/textfile"
	"maquette/internal/trc"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/fit"
	"maquette/latent/train"
)

func testData(t testing.TB, path string) string {
	t.Helper()
	root := testfiles.Root(t)
	return filepath.Join(root, path)
}

func newFitter(t testing.TB) (*latent.Model, *fit.KeypointFitter) {
	t.Helper()
	model, err := latent.Default()
	check(t, err)
	fitter, err := NewFitter(model)
	check(t, err)
	return model, fitter
}

func TestEveryRealPersonIsFittedWithinThreePercent(t *testing.T) {
	folder := testData(t, "real/keypoints")
	_, fitter := newFitter(t)
	for name, want := range map[string]struct {
		layout Layout
		fitted int
	}{
		"body25b_cam1_two_people": {keypoints.Body25B, 2}, "body25b_cam3": {keypoints.Body25B, 1},
		"body25b_cam4": {keypoints.Body25B, 1}, "coco17_annotations": {keypoints.COCO17, 12},
	} {
		people, err := Read(filepath.Join(folder, name+".json"))
		check(t, err)
		var percents []float32
		for i := range people.Count() {
			s, err := people.Subject(i)
			check(t, err)
			if s.Points.Found() != nil {
				r, err := fitter.Fit(t.Context(), fit.KeypointInput{Points: s.Points, Lens: s.Picture.Lens(&s.Points)})
				check(t, err)
				percents = append(percents, 100*r.Error/r.Height)
			}
		}
		t.Logf("%s: %.2f%% of the height", name, percents)
		if people.Layout != want.layout || people.Unsure || people.Main() != 0 || len(percents) != want.fitted || slices.Max(percents) > 3 {
			t.Errorf("%s was read as %v (unsure: %t), with person %d first", name, people.Layout, people.Unsure, people.Main()+1)
		}
	}
}

// The photos are of a trial whose joints were also triangulated from video.
func TestRealFitsAreNearTheTriangulatedJoints(t *testing.T) {
	file, err := textfile.Open(testData(t, "real/markers/markerless_balance.trc"))
	check(t, err)
	defer file.Close()
	trial, err := trc.Read(t.Context(), file)
	check(t, err)
	labels := strings.Fields("LShoulder RShoulder LElbow RElbow LWrist RWrist LHip RHip LKnee RKnee LAnkle RAnkle Neck Head")
	model, fitter := newFitter(t)
	for name, frame := range map[string]int{"body25b_cam1_two_people": 50, "body25b_cam3": 80, "body25b_cam4": 50} {
		var truth []geom.Vec3
		for _, label := range labels {
			truth = append(truth, trial.Frame(frame)[slices.Index(trial.Labels, label)])
		}
		s, err := mainSubject(t, testData(t, "real/keypoints/"+name+".json"))
		check(t, err)
		in := fit.KeypointInput{Points: s.Points, Lens: s.Picture.Lens(&s.Points)}
		millimetres := func(r *fit.KeypointResult, err error) float32 {
			check(t, err)
			joints := fitter.KeypointsOn(model.NewDecoder().Skin(r.Avatar.Code))
			return 1000 * procrustes(judged(&joints), truth)
		}
		fitted, nearest := millimetres(fitter.Fit(t.Context(), in)), millimetres(fitter.Lookup(in))
		if t.Logf("%s: %.0f mm, and the nearest neighbour %.0f", name, fitted, nearest); fitted > 100 {
			t.Errorf("%s is too far off", name)
		}
	}
}

func TestFitIsNearerInDepthThanItsBaselines(t *testing.T) {
	clips, err := corpus.ReadMocap(testData(t, "mocap/test"))
	check(t, err)
	archive, err := makehuman.Fetch(t.Context(), io.Discard)
	check(t, err)
	studio, err := corpus.Open(archive)
	check(t, err)
	model, err := latent.Default()
	check(t, err)
	trial := Trial{Split: corpus.Test, Seed: 1, Photos: 6, Layout: keypoints.COCO17}
	r, err := Evaluate(t.Context(), model, train.Source{Clips: clips, Studio: studio}, trial, func(string, int, int, string) {})
	check(t, err)
	if r.Mean > 65.8 || r.Mean >= min(r.Plain.Mean, r.Lookup.Mean) {
		t.Errorf("the report is %+v", r)
	}
}

func TestProcrustesForgivesASimilarityButNoMirror(t *testing.T) {
	truth := []geom.Vec3{{}, {X: 1}, {Y: 2}, {Z: 3}}
	var moved, mirrored []geom.Vec3
	for _, p := range truth {
		moved = append(moved, geom.Exp(geom.V(1, 2, 0)).Apply(p).Scale(3).Add(geom.V(4, 5, 6)))
		mirrored = append(mirrored, geom.V(p.X, p.Y, -p.Z))
	}
	if same, other := procrustes(moved, truth), procrustes(mirrored, truth); same > 1e-4 || other < 0.3 {
		t.Errorf("the errors are %g and %g", same, other)
	}
}

func BenchmarkFit(b *testing.B) {
	model, fitter := newFitter(b)
	example := NewExample(model, fitter, latent.Avatar{}, latent.Avatar{})
	in := fit.KeypointInput{Points: example.People.Points(0), Lens: example.Lens}
	r, err := fitter.Fit(b.Context(), in)
	b.Run("Search", func(b *testing.B) {
		for b.Loop() {
			check(b, err)
			_, err = fitter.Fit(b.Context(), in)
		}
	})
	b.Run("Follow", func(b *testing.B) {
		for b.Loop() {
			check(b, err)
			_, err = fitter.Follow(r, in)
		}
	})
}
