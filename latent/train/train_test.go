package train

import (
	"bytes"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/makehuman"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/corpus"
)

var tiny = Config{Seed: 1, People: 100, Poses: 2, Sparse: 0.3, Survey: 40, Rank: 4, Width: 16, Steps: 60, Batch: 32, Rate: 0.01}

func quiet(string, int, int, string) {}

// squats is a source whose only clip bends the legs.
func squats(t *testing.T) Source {
	t.Helper()
	archive, err := makehuman.Fetch(t.Context(), os.Stderr)
	if err != nil {
		t.Fatal(err)
	}
	studio, err := corpus.Open(archive)
	if err != nil {
		t.Fatal(err)
	}
	var clip corpus.Clip
	for depth := range 8 {
		angles := skeleton.Neutral()
		for _, side := range skeleton.Sides {
			angles[skeleton.LeftUpperLeg.On(side)].X, angles[skeleton.LeftLowerLeg.On(side)].X = -0.1*float32(depth), 0.2*float32(depth)
		}
		clip.Frames = append(clip.Frames, corpus.Frame{Hips: geom.NoRotation(), Angles: angles})
	}
	return Source{studio, []corpus.Clip{clip}}
}

func TestTrainingResumesToTheSameUsableModel(t *testing.T) {
	source, folder := squats(t), t.TempDir()
	whole, err := Body(t.Context(), tiny, source, t.TempDir(), quiet)
	if err != nil {
		t.Fatal(err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err = Body(ctx, tiny, source, folder, func(stage string, done, _ int, _ string) {
		if stage == "Training" && done == 25 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("interrupted training gave the error %v", err)
	}
	resumed, err := Body(t.Context(), tiny, source, folder, func(stage string, done, _ int, _ string) {
		if stage == "Making the corpus" || stage == "Training" && done <= 25 {
			t.Errorf("%s %d was done again", stage, done)
		}
	})
	if err != nil || !bytes.Equal(whole, resumed) {
		t.Errorf("the resumed model differs, with the error %v", err)
	}

	other := tiny
	other.Seed++
	if _, err := Body(t.Context(), other, source, folder, quiet); err == nil || !strings.Contains(err.Error(), "other settings") {
		t.Errorf("resuming with another seed gave the error %v", err)
	}

	model, err := latent.Parse(whole)
	if err != nil {
		t.Fatal(err)
	}
	checkAvatarsCarryOver(t, must(latent.Default()), model)
	report, err := Evaluate(t.Context(), model, source, Trial{Split: corpus.Validation, People: 2}, quiet)
	if err != nil || !(report.Posed < 12 && report.Posed < report.EncoderPosed) {
		t.Errorf("got %+v and the error %v", report, err)
	}
}

func TestFurtherTrainingKeepsTheMeaningOfCodes(t *testing.T) {
	first, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	config := tiny
	config.From, config.Poses, config.Steps, config.Rate = first, 1, 2, 1e-5
	file, err := Body(t.Context(), config, squats(t), t.TempDir(), quiet)
	if err != nil {
		t.Fatal(err)
	}
	second, err := latent.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	code := latent.Code{Shape: latent.Shape{1, -1, 0.5}, Pose: latent.Pose{-1, 1}}
	if moved := millimetres(first.NewDecoder().Skin(code), second.NewDecoder().Skin(code)); !(moved > 0 && moved < 2) {
		t.Errorf("the same code moved by %g mm", moved)
	}
	if _, id, _ := weights.Parse(first.Weights().Bytes()); id != first.ID() {
		t.Error("the first model was changed")
	}
}

func TestTheBuiltInModelMeetsItsAccuracy(t *testing.T) {
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	r, err := Evaluate(t.Context(), model, squats(t), Trial{Split: corpus.Validation, People: 8}, quiet)
	if err != nil {
		t.Fatal(err)
	}
	if !(r.RoundTripPosed < 1.5 && r.Neutral < 1.5 && r.Posed < 2 && r.EncoderNeutral < 3 && r.EncoderPosed < 6 &&
		r.Swap < 8 && r.Joints < 5 && r.WorstLimbChange < 1 && r.WorstHeightChange < 1) {
		t.Errorf("got %+v", r)
	}
}

func TestTheLossGradientMatchesFiniteDifferences(t *testing.T) {
	for _, anchored := range []bool{true, false} {
		rng := rand.New(rand.NewPCG(1, 2))
		fill := func(m kernel.Matrix, size float32) kernel.Matrix {
			for i := range m.Data {
				m.Data[i] = size * (2*rng.Float32() - 1)
			}
			return m
		}
		nets := weights.NewNetworks(weights.Widths{Branch: 4, Trunk: 4, Traits: 4}, 1, rng)
		nets.Anchored = anchored
		params := slices.Concat(nets.Encoder.Params(), nets.Coarse.Params(), nets.Detail.Params())
		for _, p := range params {
			fill(p.Value, 0.05)
		}
		const width = weights.CoarseDim + weights.PartCount
		data := &dataset{fill(kernel.NewMatrix(6, width), 1), fill(kernel.NewMatrix(6, weights.PoseDim), 1), kernel.NewMatrix(3, 1)}
		o := newObjective(&nets, data, slices.Repeat([]float32{0.05}, width))
		rows := []int{1, 2, 5}
		loss := func() float64 {
			return float64(o.evaluate(rows, rand.New(rand.NewPCG(3, 4))).total()) * float64(len(rows))
		}

		loss()
		var gradients []kernel.Matrix
		for _, p := range params {
			gradients = append(gradients, p.Grad.Clone())
		}

		// Along its own gradient a parameter changes the loss at that gradient's length.
		const step = 4e-3
		for n, p := range params {
			length := geom.Sqrt(kernel.Dot(gradients[n].Data, gradients[n].Data))
			kernel.Axpy(step/length, gradients[n].Data, p.Value.Data)
			after := loss()
			kernel.Axpy(-2*step/length, gradients[n].Data, p.Value.Data)
			want := (after - loss()) / (2 * step)
			kernel.Axpy(step/length, gradients[n].Data, p.Value.Data)
			if !(math.Abs(float64(length)-want) < 0.003+0.03*want) {
				t.Errorf("anchored %t, parameter %d: gradient %g, finite difference %g", anchored, n, length, want)
			}
		}
	}
}
