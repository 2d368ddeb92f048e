package track

import (
	"bytes"
	"context"
	"errors"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"

	"maquette/assets"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/latent"
)

var tiny = Config{Size: Size{Blocks: 4, Width: 24, Layers: 1, Token: 16}, Seed: 3, Bodies: 2, Steps: 120, Batch: 16, Rate: 5e-3}

// waving returns the question that the built-in network is asked about a wave.
func waving() *question {
	model, network := builtIns()
	trackers := trackersOf(model, posed(model, "Wave", latent.Avatar{}))
	seen, _ := trackers.sight()
	return network.ask(new(nn.Tape), newFigure(model, model.NewDecoder(), latent.Avatar{}), seen)
}

func TestTheBuiltInFlowInvertsAndItsLogDeterminantIsItsJacobians(t *testing.T) {
	q := waving()
	flow, z, condition := q.network.flow, q.draw(newRand()), kernel.RowOf(q.input[:])
	x, there := flow.Generate(new(nn.Tape), kernel.RowOf(z[:]), condition)
	again, back := flow.Normalise(new(nn.Tape), x, condition)
	for i, want := range z {
		if !(geom.Abs(again.Data[i]-want) < 1e-3) {
			t.Errorf("z[%d] = %g came back as %g", i, want, again.Data[i])
		}
	}
	jacobian := mat.NewDense(postureDim, postureDim, nil)
	fd.Jacobian(jacobian, func(out, change []float64) {
		moved := z
		for i, d := range change {
			moved[i] += float32(d)
		}
		x, _ := flow.Generate(q.tape, kernel.RowOf(moved[:]), condition)
		for i, v := range x.Data {
			out[i] = float64(v)
		}
		q.tape.Reset()
	}, make([]float64, postureDim), &fd.JacobianSettings{Formula: fd.Central, Step: 1.0 / 512})
	want, _ := mat.LogDet(jacobian)
	if math.Abs(want) < 5 || !(math.Abs(float64(there[0])-want) < 0.05 && geom.Abs(there[0]+back[0]) < 1e-3) {
		t.Errorf("log-determinants %g and %g, by finite differences %g", there[0], back[0], want)
	}
}

func TestTheBuiltInNetworkIsSmallAndADamagedOneIsRefused(t *testing.T) {
	data := assets.TrackModel()
	if len(data) > 6e6 {
		t.Errorf("it takes %d bytes", len(data))
	}
	if _, err := parse(data[:len(data)/2]); err == nil {
		t.Error("half a file was accepted")
	}
}

func TestGradientsMatchFiniteDifferences(t *testing.T) {
	q, rng := waving(), newRand()
	z := q.draw(rng)
	p, _ := q.at(&z)
	_, dPosture := q.strain(&p)
	checkGradient(t, "strain", p.floats(), dPosture.floats(), 5e-4, func() float32 { cost, _ := q.strain(&p); return cost })

	// Finite differences mean nothing across a trained flow's many kinks, so this one is the identity.
	untrained := newNetwork(tiny.Size, rng)
	untrained.units, q.network = q.network.units, untrained
	untrained.standardise(z[:], &p)
	_, dz := q.misfit(&z)
	checkGradient(t, "misfit", z[:], dz[:], 2e-3, func() float32 { cost, _ := q.misfit(&z); return float32(cost) })

	// The region's loss and the masked joints', through the whole transformer.
	model, _ := builtIns()
	l, m, e := newLearner(tiny.Size, rng), maskingAt(0.05), newStudio(model, []Capture{presetCapture(model)}, 1, rng).example()
	for _, param := range l.predictor.params() {
		for i := range param.Value.Data {
			param.Value.Data[i] += 0.05 * float32(rng.NormFloat64())
		}
	}
	tokens, answers := kernel.NewMatrix(m.tokens, tokenDim), kernel.NewMatrix(asked, trackerDim)
	e.tokens(tokens, answers, q.input[:], m, rng)
	loss := func() float32 {
		l.tape.Reset()
		out, d := l.predictor.forward(&l.tape, tokens, kernel.RowOf(q.input[:]), m), prediction{logits: kernel.NewMatrix(1, groups*classes)}
		var region, masked float32
		d.mean, d.spread, region = l.enclose(out, kernel.RowOf(z[:]))
		if d.encoded, masked = l.predictMasked(out.encoded, answers, m); l.tape.Learn {
			l.predictor.backward(&l.tape, d, m)
		}
		return region + masked
	}
	loss()
	l.tape.Learn = false
	for _, param := range l.predictor.params() {
		if param.Value.Rows == 1 && param.Value.Cols < groups*classes { // the biases, which every path passes
			checkGradient(t, "transformer", param.Value.Data, param.Grad.Data, 1e-3, loss)
		}
	}
}

func TestMaskingEndsWithTheTrackersAlone(t *testing.T) {
	first, last := maskingAt(0), maskingAt(curriculumShare)
	if slices.ContainsFunc(maskOrder[:first.shown], skeleton.Joint.InLeg) || !maskOrder[first.shown].InLeg() || !slices.Equal(maskOrder[:last.shown], tracked[:]) {
		t.Errorf("it shows %v at first, and %v at last", maskOrder[:first.shown], maskOrder[:last.shown])
	}
}

func TestTrainingLearnsAndResumesExactly(t *testing.T) {
	model, _ := builtIns()
	captures, folder := []Capture{presetCapture(model)}, t.TempDir()
	train := func(config Config, name string, stopAt int) ([]byte, error) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		return Train(ctx, model, config, captures, filepath.Join(folder, name), func(_ string, done, _ int, _ string) {
			if done == stopAt {
				cancel()
			}
		})
	}
	whole := must(train(tiny, "whole", 0))
	if _, err := train(tiny, "parts", 50); !errors.Is(err, context.Canceled) {
		t.Fatalf("an interruption gave %v", err)
	}
	other := tiny
	other.Seed++
	if _, err := train(other, "parts", 0); err == nil || !strings.Contains(err.Error(), "other settings") {
		t.Errorf("another seed's checkpoint gave %v", err)
	}
	if !bytes.Equal(must(train(tiny, "parts", 0)), whole) {
		t.Error("the interruption changed the result")
	}
	trial := Trial{Unseen: captures, Known: captures, Every: 2}
	before := must(newRun(model, tiny, captures).Evaluate(t.Context(), model, trial, nil))
	if after := must(must(parse(whole)).Evaluate(t.Context(), model, trial, nil)); !(after.Mean.Full < 0.8*before.Mean.Full) {
		t.Errorf("the error went from %.1f to %.1f cm", before.Mean.Full, after.Mean.Full)
	}
}

func TestWristsThatWereNotRecordedAreMasked(t *testing.T) {
	model, _ := builtIns()
	for _, recorded := range []bool{false, true} {
		c := presetCapture(model)
		c.Wrists = recorded
		s, turned, lost := newStudio(model, []Capture{c}, 1, newRand()), 0, 0
		for range 200 {
			if hand := s.example().seen.trackers[1]; hand.Lost {
				lost++
			} else if !hand.Unturned {
				turned++
			}
		}
		if lost == 0 || recorded && turned < 150 || !recorded && turned > 0 {
			t.Errorf("recorded %t: of 200 hands %d are lost, and %d have a rotation", recorded, lost, turned)
		}
	}
}
