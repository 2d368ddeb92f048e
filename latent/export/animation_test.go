package export

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/latent"
)

func TestEveryFrameIsAsNearAsReported(t *testing.T) {
	model := builtInModel(t)
	var unrelated []latent.Avatar
	for seed := range uint64(maxTargets + 2) {
		unrelated = append(unrelated, randomAvatar(model, seed, 0.6))
	}
	for _, test := range []struct {
		name        string
		frames      []latent.Avatar
		mostTargets int
		runOut      bool
	}{
		{"three keys", timeline(model, 3, 20), 30, false},
		{"held still", slices.Repeat(unrelated[:1], 3), 1, false},
		{"unrelated bodies", unrelated, maxTargets, true},
	} {
		path, reported := animated(t, "clip.glb", model, test.frames)
		file, decoder := openPlayer(t, path), model.NewDecoder()
		var worst, worstNormal float32
		for f, avatar := range test.frames {
			file.seek(f)
			body := decoder.Decode(avatar)
			worst = max(worst, largestGap(t, model, file, file.shown("POSITION"), body.Positions))
			if weights := file.Meshes[0].Weights; slices.Min(weights) < 0 || slices.Max(weights) > 1 {
				t.Errorf("%s: frame %d has weights that importers would clamp: %v", test.name, f, weights)
			}
			if !test.runOut && f%7 == 1 {
				worstNormal = max(worstNormal, meanNormalGap(model, file, body))
			}
		}
		targets := len(file.Meshes[0].Weights)
		t.Logf("%s: %d targets, %.2f mm, normals %.4f", test.name, targets, worst/millimetre, worstNormal)
		within(t, test.name+", the reported distance", worst-reported, 0.1*millimetre)
		within(t, test.name+", normals", worstNormal, 0.02)
		if missed := reported > AnimationTolerance; missed != test.runOut || targets > test.mostTargets {
			t.Errorf("%s: %d targets leave %g m", test.name, targets, reported)
		}
		times := file.values[file.Animations[0].Samplers[0].Input]
		within(t, test.name+", the length", float32(times[len(times)-1])-float32(len(test.frames)-1)/frameRate, 1e-6)
	}
}

func meanNormalGap(model *latent.Model, file *player, body *latent.Body) float32 {
	normals, corners, triangles := file.shown("NORMAL"), file.corners(), model.Topology().Triangles()
	var sum float32
	for c, v := range corners {
		sum += normals[v].Unit().Distance(body.Normals[triangles[c/3][c%3]])
	}
	return sum / float32(len(corners))
}

func TestBonesFollowAChangingShape(t *testing.T) {
	model := builtInModel(t)
	frames := []latent.Avatar{{Code: latent.Code{Shape: latent.Shape{-2, 1}}}, {Code: latent.Code{Shape: latent.Shape{2, -1}}}}
	path, _ := animated(t, "clip.gltf", model, frames)
	file := openPlayer(t, path)
	file.seek(1)
	checkJoints(t, model, file, frames[1])
}

func TestProgressRisesToOneAndCancellingLeavesNoFile(t *testing.T) {
	model, folder := builtInModel(t), t.TempDir()
	frames, path := timeline(model, 2, 3), filepath.Join(folder, "clip.glb")
	for _, cancelAt := range []float64{0.2, 0.7, 1} {
		ctx, cancel := context.WithCancel(t.Context())
		var reports []float64
		_, err := WriteAnimation(ctx, path, model, frames, frameRate, func(done float64) {
			if reports = append(reports, done); done >= cancelAt {
				cancel()
			}
		})
		cancel()
		left, _ := os.ReadDir(folder)
		if !errors.Is(err, context.Canceled) || len(left) > 0 {
			t.Errorf("cancelled at %g: error %v, files %v", cancelAt, err, left)
		}
		if last := reports[len(reports)-1]; !slices.IsSorted(reports) || last < cancelAt || last > min(cancelAt+0.15, 1) {
			t.Errorf("cancelled at %g: progress %v", cancelAt, reports)
		}
	}
}

func TestAnImpossibleAnimationIsRefused(t *testing.T) {
	model := builtInModel(t)
	broken := make([]latent.Avatar, 3)
	broken[1].Placement.Position.X = float32(math.NaN())
	for _, test := range []struct {
		name   string
		frames []latent.Avatar
		fps    float64
		want   string
	}{
		{"clip.obj", broken[:1], 30, ".glb or .gltf"},
		{"clip.glb", nil, 30, "no frames"},
		{"clip.glb", broken[:1], 0, "frame rate"},
		{"clip.glb", broken[:1], math.NaN(), "frame rate"},
		{"clip.glb", broken, 30, "frame 2"},
	} {
		path := filepath.Join(t.TempDir(), test.name)
		_, err := WriteAnimation(t.Context(), path, model, test.frames, test.fps, nil)
		if err == nil || !strings.Contains(err.Error(), path) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
}

func BenchmarkWriteAnimation(b *testing.B) {
	model := builtInModel(b)
	frames, path := timeline(model, 5, 60), filepath.Join(b.TempDir(), "clip.glb")
	for b.Loop() {
		worst, err := WriteAnimation(b.Context(), path, model, frames, frameRate, nil)
		must(b, err)
		info, err := os.Stat(path)
		must(b, err)
		b.ReportMetric(float64(worst/millimetre), "worst-mm")
		b.ReportMetric(float64(info.Size())/1e6, "MB")
	}
}
