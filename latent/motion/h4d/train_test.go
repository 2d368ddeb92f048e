package h4d

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/stats"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/motion"
)

func tinySource() Source {
	body := must(latent.Default())
	padding := make([]geom.Vec3, body.SkinVertices())
	for v := range padding {
		padding[v].Z = 0.01
	}
	return Source{body, []*motion.Clip{swaying(5, 30)}, Cast{[]latent.Shape{{1}, {-1, 1}}, []latent.Detail{{}, latent.NewDetail(padding)}}}
}

func tinyConfig() Config {
	course := Course{2, 1e-2}
	return Config{Seed: 1, Windows: 100, Factors: 4, Width: 6, Batch: 2, Gaps: course, People: 1, First: course, Second: course}
}

func TestInterruptedTrainingGoesOnToTheSameModel(t *testing.T) {
	config, source, folder := tinyConfig(), tinySource(), t.TempDir()
	whole := must(Train(t.Context(), config, source, "", silent))
	if !bytes.Equal(must(parse(whole)).bytes(), whole) {
		t.Error("the file does not survive reading")
	}

	interrupted, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	_, err := Train(interrupted, config, source, folder, func(stage string, _, _ int, _ string) {
		if stage == "Encoder, stage 2" {
			interrupt()
		}
	})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("interrupting gave %v", err)
	}
	resumed := must(Train(t.Context(), config, source, folder, func(stage string, _, _ int, _ string) {
		if stage == "Encoder, stage 1" {
			t.Error("a finished stage was run again")
		}
	}))
	if !bytes.Equal(resumed, whole) {
		t.Error("the resumed training gave another model")
	}
	config.Seed++
	if _, err := Train(t.Context(), config, source, folder, silent); err == nil || !strings.Contains(err.Error(), "other settings") {
		t.Errorf("another seed's checkpoint gave %v", err)
	}
}

// checkGradient moves each parameter along its gradient, and compares the change in the loss.
func checkGradient(t *testing.T, name string, params []*nn.Param, loss func(*nn.Tape) float32) {
	t.Helper()
	nn.NewAdam(params)
	for _, p := range params {
		p.Grad.Zero()
	}
	loss(&nn.Tape{Learn: true})
	for i, p := range params {
		slope := geom.Sqrt(kernel.Dot(p.Grad.Data, p.Grad.Data))
		step := min(6e-5/slope, 0.05)
		at := func(by float32) float32 {
			kernel.Axpy(by/slope, p.Grad.Data, p.Value.Data)
			defer kernel.Axpy(-by/slope, p.Grad.Data, p.Value.Data)
			return loss(new(nn.Tape))
		}
		if measured := (at(step) - at(-step)) / (2 * step); !(geom.Abs(measured-slope) < 0.03*slope+2e-5) {
			t.Errorf("%s: parameter %d has a slope of %g, and its gradient says %g", name, i, measured, slope)
		}
	}
}

func TestGradientsMatchFiniteDifferences(t *testing.T) {
	builtIn, body := builtInModels()
	m, source, rng := *builtIn, tinySource(), rand.New(rand.NewPCG(1, 2))
	m.addGapComps(4, rng)
	m.encoder = newEncoder(m.linear, 4, kernel.Matrix{}, rng)
	for _, params := range [][]*nn.Param{m.gapComp.params(), m.encoder.params(), m.encoder.refinerAlone.params()} {
		for _, p := range params {
			for i := range p.Value.Data {
				p.Value.Data[i] += 0.05 * stats.Normal(rng)
			}
		}
	}
	s := &school{Config: tinyConfig(), ctx: t.Context(), corpus: must(newCorpus(source.Clips)), progress: silent}

	p, truth, guess := must(m.completer().plan(without(7, 22))), kernel.NewMatrix(1, windowDim), kernel.NewMatrix(1, windowDim)
	w := s.corpus.draw(rng, slow)
	m.figure.writeTruth(truth.Data, w, &p.known)
	p.start(new(nn.Tape), guess, []*window{w})
	checkGradient(t, "gaps", m.gapComp.params(), func(tape *nn.Tape) float32 { return p.learnGaps(tape, guess.Clone(), truth, []*plan{p}) })

	e := must(newEye(body))
	r := rehearsal{newFootage(new(nn.Tape), 1), pass{traits: kernel.NewMatrix(1, int(weights.TraitCount)), clothing: kernel.NewMatrix(1, clothingDim)}}
	r.set(0, m.figure, e, s.audition(source, e)[0].perform(rng, e, w, m.figure.offsets.Leg()))
	r.truth.refined = kernel.MatrixOf(windowFrames, channels, truth.Data)
	checkGradient(t, "stage 1", m.encoder.firstParams(), func(tape *nn.Tape) float32 { return m.learnFirst(tape, r) })
	checkGradient(t, "stage 2", m.encoder.params(), func(tape *nn.Tape) float32 { return m.learnSecond(tape, r) })
	checkGradient(t, "no linear model", m.encoder.refinerAlone.params(), func(tape *nn.Tape) float32 { return m.learnAlone(tape, r) })
}
