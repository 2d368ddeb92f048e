package fit_test

import (
	"context"
	"errors"
	"image"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/fit"
	"maquette/latent/scansim"
)

// stroll returns someone who moves ahead, from one pose part of the way to another.
func (b booth) stroll(t testing.TB, frames int) []scansim.Moment {
	t.Helper()
	from, to, avatars := b.posed(t, "Walk"), b.posed(t, "Wave"), make([]latent.Avatar, frames)
	for k := range avatars {
		avatars[k] = from
		for n := range from.Pose {
			avatars[k].Pose[n] = geom.Lerp(from.Pose[n], to.Pose[n], 0.06*float32(k))
		}
		avatars[k].Placement.Position.Z = 0.04 * float32(k)
	}
	return b.simulator.Moments(avatars)
}

var atThirty = fit.SequenceOptions{Rate: 30, Cutoff: fit.SequenceCutoff}

func TestCloudsShareAShapeAndClothesAndBridgeAnEmptyFrame(t *testing.T) {
	b, c := openBooth(t), scansim.Clean()
	c.Points, c.Looseness = 5000, 0.02
	c.Frame = fit.Similarity{Scale: 100, Rigid: geom.Rigid{Rotation: geom.Exp(geom.Vec3{X: 90 * geom.Degree}), Translation: geom.V(300, 0, -200)}}
	sequence := b.simulator.Clouds(rand.New(rand.NewPCG(1, 1)), b.stroll(t, 6), c)
	sequence.Clouds[2] = &fit.Mesh{}

	// A reader may count each file from another origin.
	far := sequence.Clouds[3]
	far.Origin, far.Positions = [3]float64{-50, 0, 0}, cloud.Cloud{Points: far.Positions}.Moved(fit.Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: geom.NoRotation(), Translation: geom.Vec3{X: 50}}}).Points

	options := atThirty
	options.Clothed = true
	var progress []float64
	p, err := b.Sequence(t.Context(), sequence.Recording(), options, func(g fit.Glance) { progress = append(progress, g.Done) })
	if err != nil {
		t.Fatal(err)
	}
	if miss := sequence.Error(b.model, p); !(miss < 0.02) || p.Verdict != fit.Good || p.Frame.Unit != fit.Centimetres || p.Frame.Up != fit.PlusZ {
		t.Errorf("the fit is %g m off, in the frame %v, with the warnings %q", miss, p.Frame, p.Warnings)
	}
	if len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], "Nobody was seen in frame 3,") {
		t.Errorf("the warnings are %q", p.Warnings)
	}
	if slices.ContainsFunc(p.Avatars, func(a latent.Avatar) bool { return a.Shape != p.Person.Shape || a.Detail != p.Person.Detail }) {
		t.Error("the frames are of different people")
	}
	if !slices.IsSorted(progress) || slices.Max(progress) < 0.95 {
		t.Errorf("progress ran %v", progress)
	}

	skin := cloud.Cloud{Points: b.model.NewDecoder().Decode(p.Bare(b.model, 0)).Positions[:b.model.SkinVertices()]}
	_, naked := cloud.NewSurface(skin, cloud.NewFans(len(skin.Points), b.model.Weights().Skin.Triangles())).Distances(p.Points[0].Positions)
	if !(p.Errors[0] < 0.6*naked) {
		t.Errorf("the points are %g m from the body in its clothes, and %g m without", p.Errors[0], naked)
	}
	played := p.Clip.Avatars(b.model, p.Person)
	if travel := played[5].Placement.Position.Distance(played[0].Placement.Position); geom.Abs(travel-0.2) > 0.03 {
		t.Errorf("the clip travels %g m, want 0.2", travel)
	}
}

func TestDepthImagesOfAFurnishedRoomAreFitted(t *testing.T) {
	b := openBooth(t)
	sequence := b.simulator.Depth(rand.New(rand.NewPCG(1, 1)), b.stroll(t, 3), scansim.Clean(), geom.V(0.4, 0, 1))
	p, err := b.Sequence(t.Context(), sequence.Recording(), atThirty, nil)
	if err != nil {
		t.Fatal(err)
	}
	if miss := sequence.Error(b.model, p); !(miss < 0.025) || len(p.Warnings) > 0 {
		t.Errorf("the fit is %g m off, with the warnings %q", miss, p.Warnings)
	}
	truth := cloud.Cloud{Points: sequence.Truth[1]}.Moved(p.ToWorld)
	if box := geom.Bounds(truth.Points); geom.Abs(box.Min.Y) > 0.01 {
		t.Errorf("the soles are %g m above the floor that was found", box.Min.Y)
	}
	skin := cloud.NewTree(truth)
	strays := cloud.Cloud{Points: p.Points[1].Positions}.Filter(func(i int) bool { return skin.Match(p.Points[1].Positions[i], geom.Vec3{}, 0, 0.05) < 0 })
	if len(strays.Points) > len(p.Points[1].Positions)/200 {
		t.Errorf("%d points of the room were kept", len(strays.Points))
	}
}

func TestARecordingOfNobodyIsRefusedAndAFitCanBeCancelled(t *testing.T) {
	b := openBooth(t)
	blank := &scansim.Sequence{Images: []*image.Gray16{image.NewGray16(image.Rect(0, 0, 64, 48))}, Camera: fit.DepthCamera{Fx: 50, Fy: 50, Cx: 32, Cy: 24}}
	if _, err := b.Sequence(t.Context(), blank.Recording(), atThirty, nil); !errors.Is(err, fit.ErrNotHuman) {
		t.Errorf("an image of zeros gave %v", err)
	}
	away := b.stroll(t, 1)
	away[0].Position.Y = 20
	room := b.simulator.Depth(corpus.Train.Random(1, 5), away, scansim.Clean(), geom.Vec3{Z: 1})
	if _, err := b.Sequence(t.Context(), room.Recording(), atThirty, nil); !errors.Is(err, fit.ErrNotHuman) {
		t.Errorf("a room with only furniture in it gave %v", err)
	}
	few := &scansim.Sequence{Clouds: []*fit.Mesh{{Positions: make([]geom.Vec3, 500)}, {}}}
	if _, err := b.Sequence(t.Context(), few.Recording(), atThirty, nil); err == nil || !strings.Contains(err.Error(), "enough points") {
		t.Errorf("frames with no extent gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := b.Sequence(ctx, few.Recording(), atThirty, func(fit.Glance) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

func TestAFolderGivesItsCommonestKindOfFrameInNaturalOrder(t *testing.T) {
	folder := t.TempDir()
	if _, err := fit.OpenRecording([]string{folder}, fit.DepthCamera{}); err == nil || !strings.Contains(err.Error(), "holds no frames") {
		t.Errorf("an empty folder gave %v", err)
	}
	for _, name := range []string{"f10.ply", "F2.PLY", "f1.ply.gz", "._f1.ply", "room.obj", "a.txt", "b.txt", "c.txt", "d.txt", "skin.png"} {
		if err := os.WriteFile(filepath.Join(folder, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	r, err := fit.OpenRecording([]string{folder}, fit.DepthCamera{})
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.ReplaceAll(strings.Join(r.Files(), " "), folder+string(filepath.Separator), ""); got != "f1.ply.gz F2.PLY f10.ply" {
		t.Errorf("the frames are %s", got)
	}
	if _, err := openBooth(t).Sequence(t.Context(), r, atThirty, nil); err == nil || !strings.Contains(err.Error(), folder) {
		t.Errorf("empty files gave %v", err)
	}
}

func BenchmarkThirtyClouds(bench *testing.B) {
	b, c := openBooth(bench), scansim.Clean()
	c.Points = 8192
	moments := b.stroll(bench, 15)
	for k := range 15 {
		moments = append(moments, moments[14-k])
	}
	recording := b.simulator.Clouds(rand.New(rand.NewPCG(1, 1)), moments, c).Recording()
	for bench.Loop() {
		if _, err := b.Sequence(bench.Context(), recording, atThirty, nil); err != nil {
			bench.Fatal(err)
		}
	}
}
