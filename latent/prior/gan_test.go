package prior

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/latent/corpus"
)

func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

var ring = subject{emphasis: []float32{1, 1}, sharpness: 2, draw: func(dst kernel.Matrix, rng *rand.Rand) {
	for r := range dst.Rows {
		sin, cos := geom.Sincos(360 * geom.Degree * rng.Float32())
		copy(dst.Row(r), []float32{5 + cos, sin})
	}
}}

func TestGANLearnsARingThatAGaussianWouldFill(t *testing.T) {
	g, err := trainGAN(t.Context(), ring, Size{Noise: 4, Width: 32, Steps: 1500, Batch: 64, Rate: 3e-3}, newRand(), func(int, string) {})
	check(t, err)
	points := g.generate(new(nn.Tape), newRand(), 1000, 1)
	var quadrants [4]int // of the points on the ring, where a Gaussian has 29%
	for r := range points.Rows {
		p := geom.V(points.Row(r)[0]-5, points.Row(r)[1], 0)
		if geom.Abs(p.Length()-1) < 0.2 {
			quadrants[int(geom.Atan2(p.Y, p.X)/(90*geom.Degree)+2)%4]++
		}
	}
	if slices.Min(quadrants[:]) < 150 {
		t.Errorf("the quadrants of the ring hold %v of 1000 points", quadrants)
	}
}

func TestTrainingIsRepeatableAndCanBeCancelled(t *testing.T) {
	size := Size{Noise: 4, Width: 8, Steps: 20, Batch: 8, Rate: 3e-3}
	var outputs [2][]float32
	for i := range outputs {
		g, err := trainGAN(t.Context(), ring, size, newRand(), func(int, string) {})
		check(t, err)
		outputs[i] = g.generate(new(nn.Tape), newRand(), 4, 1).Data
	}
	if !slices.Equal(outputs[0], outputs[1]) {
		t.Error("the same seed gave another generator")
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := trainGAN(ctx, ring, size, newRand(), func(int, string) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestCrossEntropyGradientMatchesFiniteDifferences(t *testing.T) {
	const step = 1.0 / 64
	for _, genuine := range []bool{false, true} {
		for _, logit := range []float32{-200, -1, 0, 3, 200} {
			var gradient [1]float32
			loss := func(x float32) float32 { return crossEntropy(gradient[:], []float32{x}, genuine) }
			want := (loss(logit+step) - loss(logit-step)) / (2 * step)
			if loss(logit); !(geom.Abs(gradient[0]-want) < 1e-3) {
				t.Errorf("at %g: gradient %g, finite difference %g", logit, gradient[0], want)
			}
		}
	}
}

func TestOnlyAnglesBeyondTheirLimitsArePenalised(t *testing.T) {
	var row, gradient [postureDim]float32
	p := turns{skeleton.LeftLowerLeg: {X: -10}}.posture() // a knee bent 6 degrees too far back
	p.store(row[:])
	penaliseExcess(gradient[:], row[:])
	push := postureOf(gradient[:])
	knee := push.angles[skeleton.LeftLowerLeg].X
	if push.angles[skeleton.LeftLowerLeg].X = 0; knee >= 0 || push != (posture{}) || withinLimits(&p.angles) {
		t.Errorf("the knee's gradient is %g, and the rest %v", knee, push)
	}
	if p = (turns{skeleton.LeftLowerLeg: {X: -6}}).posture(); !withinLimits(&p.angles) {
		t.Error("2 degrees of give are not allowed")
	}
}

func TestBalancingLiftsShortClipsRareSubjectsAndRareKinds(t *testing.T) {
	clip := func(name string, frames int, kneeDegrees, headDegrees float32) corpus.Clip {
		p := turns{skeleton.LeftLowerLeg: {X: kneeDegrees}, skeleton.Head: {X: headDegrees}}.posture()
		return corpus.Clip{Name: name, Frames: slices.Repeat([]corpus.Frame{{Hips: geom.NoRotation(), Angles: p.angles}}, frames)}
	}
	// The last clip has a hundredth of the frames, and a bowed head to know it by.
	var shares []float32
	for _, last := range []corpus.Clip{clip("1_2", 10, 5, 20), clip("2_1", 10, 5, 20), clip("2_1", 10, 90, 20)} {
		drawn := kernel.NewMatrix(4000, postureDim)
		newCaptures([]corpus.Clip{clip("1_1", 1000, 5, 0), last}).draw(drawn, newRand())
		var share, leftKnee, rightKnee float32
		for r := range drawn.Rows {
			angles := postureOf(drawn.Row(r)).angles
			leftKnee, rightKnee = leftKnee+angles[skeleton.LeftLowerLeg].X, rightKnee+angles[skeleton.RightLowerLeg].X
			if angles[skeleton.Head].X > 0 {
				share += 1 / float32(drawn.Rows)
			}
		}
		if shares = append(shares, share); geom.Abs(leftKnee/rightKnee-1) > 0.15 {
			t.Errorf("left knees bend %.2f times as far as right ones", leftKnee/rightKnee)
		}
	}
	for i, want := range []float32{0.09, 0.24, 0.36} { // odds of 1 to 10, then their root, and its root
		if geom.Abs(shares[i]-want) > 0.03 && (i < 2 || shares[i] < want) {
			t.Errorf("the shares are %v, and number %d should be %g", shares, i, want)
		}
	}
}

func TestPrecisionAndRecallTellStrayingFromDroppedModes(t *testing.T) {
	rng := newRand()
	blobs := func(centres ...float32) kernel.Matrix {
		points := kernel.NewMatrix(400, 3)
		fillNormal(points.Data, rng, 1)
		for r := range points.Rows {
			points.Row(r)[0] += centres[r%len(centres)]
		}
		return points
	}
	truth := blobs(0, 20)
	for name, c := range map[string]struct {
		fake              kernel.Matrix
		precision, recall float32
	}{
		"the same":     {blobs(0, 20), 0.96, 0.96},
		"a mode lost":  {blobs(0), 0.96, 0.48},
		"half astray":  {blobs(0, 20, 40, 60), 0.48, 0.96},
		"all far away": {blobs(-20), 0, 0},
	} {
		precision, recall := float32(covered(c.fake, truth)), float32(covered(truth, c.fake))
		if geom.Abs(precision-c.precision) > 0.05 || geom.Abs(recall-c.recall) > 0.05 {
			t.Errorf("%s: precision %.2f, recall %.2f", name, precision, recall)
		}
	}
	j := judge{unseen: truth, seen: blobs(0, 20)}
	if copies, fresh := j.likeness(j.seen), j.likeness(blobs(0, 20)); copies.NearestMedian > 10 || fresh.NearestMedian < 200 {
		t.Errorf("copies are %g from the training set, and fresh points %g", copies.NearestMedian, fresh.NearestMedian)
	}
}
