package prior

import (
	"encoding/binary"
	"math/rand/v2"

	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/latent"
)

// stream tells apart the random numbers that one seed gives to different uses.
type stream uint64

const (
	shapeStream stream = iota
	poseStream
	trainingStream
	evaluationStream
)

func (s stream) random(seed, index uint64) *rand.Rand {
	var key [32]byte
	for i, word := range []uint64{uint64(s), seed, index} {
		binary.LittleEndian.PutUint64(key[8*i:], word)
	}
	copy(key[24:], "prior") // unlike any key of the corpus
	return rand.New(rand.NewChaCha8(key))
}

// source gives raw draws from a distribution: nothing is rejected or corrected.
type source struct {
	priors       *Priors
	model        *latent.Model
	distribution Distribution
	variety      float32
}

// shapes returns count shape codes, as rows.
func (s source) shapes(t *nn.Tape, rng *rand.Rand, count int) kernel.Matrix {
	if s.distribution == GAN && s.priors.modelID == s.model.ID() {
		return s.priors.shape.generate(t, rng, count, s.variety)
	}
	shapes := t.Matrix(count, latent.ShapeDim)
	fillNormal(shapes.Data, rng, s.variety)
	return shapes
}

// poseSpread widens the noise, since a GAN neglects the rare poses. On performers
// set aside from training, it gains 4 points of recall and loses no precision.
const poseSpread = 1.1

// postures returns count postures, as rows. Their angles may be beyond the limits.
func (s source) postures(t *nn.Tape, rng *rand.Rand, count int) kernel.Matrix {
	if s.distribution == GAN {
		return s.priors.pose.generate(t, rng, count, poseSpread*s.variety)
	}
	postures := t.Matrix(count, postureDim)
	for r := range count {
		var pose latent.Pose
		fillNormal(pose[:], rng, s.variety)
		upright := posture{angles: s.model.FreeAngles(pose)}
		upright.store(postures.Row(r))
	}
	return postures
}

// draws is an endless series of rows, made a batch at a time.
type draws struct {
	batch func(t *nn.Tape, rng *rand.Rand, count int) kernel.Matrix
	rng   *rand.Rand

	// like, unless nil, makes each row a step from it towards the nearest of a
	// batch. That needs no inverse of the generator, so works from any body.
	like []float32
	step float32

	tape nn.Tape
	rest kernel.Matrix
}

// next returns a row that lasts until the next call.
func (d *draws) next() []float32 {
	const batchSize = 16
	if d.rest.Rows == 0 || d.like != nil {
		d.tape.Reset()
		d.rest = d.batch(&d.tape, d.rng, batchSize)
	}
	if d.like == nil {
		row := d.rest.Row(0)
		d.rest = d.rest.RowRange(1, d.rest.Rows)
		return row
	}
	index, _ := nearest(kernel.RowOf(d.like), d.rest)
	row := d.rest.Row(index[0])
	kernel.Scale(d.step, row)
	kernel.Axpy(1-d.step, d.like, row)
	return row
}
