package neural

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/makehuman"
	"maquette/internal/skeleton"
	"maquette/latent/corpus"
	"maquette/latent/train"
)

var openStudio = sync.OnceValues(func() (*corpus.Studio, error) {
	archive, err := makehuman.Fetch(context.Background(), os.Stderr)
	if err != nil {
		return nil, err
	}
	return corpus.Open(archive)
})

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func tinyTraining(t *testing.T) (Config, train.Source) {
	clips := []corpus.Clip{{Frames: []corpus.Frame{{Angles: skeleton.Neutral()}}}}
	return Config{Seed: 1, Width: 16, Rounds: 1, People: 2, Points: 48, Steps: 120, Batch: 4, Rate: 0.01},
		train.Source{Studio: must(openStudio())(t), Clips: clips}
}

func TestTrainingLowersTheLoss(t *testing.T) {
	config, source := tinyTraining(t)
	r := newRun(config, source, "")
	r.workshop.people = []sitter{r.workshop.seat(source.Studio.Average())}
	var first, last losses
	for step := range config.Steps {
		switch loss := r.step(); {
		case step < 10:
			first.add(loss, 0.1)
		case step >= config.Steps-10:
			last.add(loss, 0.1)
		}
	}
	if !(last.total < 0.6*first.total && last.distance < 0.6*first.distance) {
		t.Errorf("the losses went from %+v to %+v", first, last)
	}
}

func TestAnInterruptedTrainingGoesOnToTheSameNetwork(t *testing.T) {
	config, source := tinyTraining(t)
	config.Steps = 12
	checkpoint, quiet := filepath.Join(t.TempDir(), "checkpoint"), func(string, int, int, string) {}
	whole := must(Train(t.Context(), config, source, checkpoint, quiet))(t)
	must(parse(whole))(t)

	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var steps int
	count := func(stage string, done, _ int, _ string) {
		if strings.HasPrefix(stage, "Training") {
			if steps++; done == 5 {
				interrupt()
			}
		}
	}
	longer := config
	longer.Steps *= 2
	if _, err := Train(ctx, longer, source, checkpoint, count); !errors.Is(err, context.Canceled) {
		t.Fatalf("interrupted, training returned %v", err)
	}
	if resumed := must(Train(t.Context(), config, source, checkpoint, count))(t); !bytes.Equal(resumed, whole) || steps != config.Steps {
		t.Errorf("the network differs, or took %d steps in all", steps)
	}
	config.Steps = 6
	if _, err := Train(t.Context(), config, source, checkpoint, quiet); err == nil || !strings.Contains(err.Error(), "too late") {
		t.Errorf("with too few steps left for the rate to fall, training returned %v", err)
	}
	config.Rate /= 2
	if _, err := Train(t.Context(), config, source, checkpoint, quiet); err == nil || !strings.Contains(err.Error(), "other settings") {
		t.Errorf("with another rate, training returned %v", err)
	}
}

func TestAnExampleInItsOwnPoseStaysWhereItIs(t *testing.T) {
	_, source := tinyTraining(t)
	w, rng := newWorkshop(source.Studio, source.Clips), rand.New(rand.NewPCG(1, 2))
	w.people = []sitter{w.seat(source.Studio.Average())}
	own := w.drawAttitude(rng)
	e := w.example(rng, 200, own, own)
	shift := geom.Centroid(e.moved).Sub(geom.Centroid(e.Points[:len(e.moved)]))
	for i, p := range e.moved {
		if d := e.Points[i].Add(shift).Distance(p); d > 0.015*stature {
			t.Fatalf("point %d moves by %g, which is more than its noise", i, d)
		}
	}
}
