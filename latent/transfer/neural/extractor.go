package neural

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
)

// A bone is read as its rotation matrix, its joint, and how much larger than stature the body is.
const (
	jointAt = 9
	sizeAt  = jointAt + 3
	boneDim = sizeAt + 1

	sizeGain = 10 // times the logarithm of the size
)

// extractor is the pose feature extractor (section 3.2), followed by rounds in
// which the points and the parts of the body inform each other.
type extractor struct {
	stem   nn.Layer
	blank  *nn.Param // the parts' features before any round
	rounds []round
	last   chooser
	bones  *nn.Linear

	// share turns scores into shares. A gradient check holds its results still.
	share func(t *nn.Tape, scores kernel.Matrix) kernel.Matrix
}

// features are a row for each point and a row for each part, or their gradients.
type features struct{ points, parts kernel.Matrix }

// reading is what the extractor makes of a mesh. It lasts until the tape is reset.
type reading struct {
	features
	cloud     cloud.Cloud
	divisions []division // one from each round, then the final one
	bones     kernel.Matrix
}

func (r *reading) division() division { return r.divisions[len(r.divisions)-1] }

func newExtractor(width, rounds int, rng *rand.Rand) extractor {
	e := extractor{
		// Table 5, rows 3 to 8, beside a linear path that keeps the coordinates exact.
		stem: nn.Sum{reader(6, width, rng), nn.Sequential{
			reader(6, width, rng), nn.InstanceNorm{}, nn.ReLU{},
			nn.NewLinear(width, width, rng), nn.InstanceNorm{}, nn.ReLU{},
			nn.NewLinear(width, width, rng), nn.InstanceNorm{}, nn.ReLU{},
		}},
		blank: nn.NewLinear(parts, width, rng).Weight,
		last:  chooser{quiet(width, width, rng)},
		bones: quiet(width, boneDim, rng),
		share: softmax,
	}
	kernel.Scale(3, e.blank.Value.Data)
	for range rounds {
		e.rounds = append(e.rounds, newRound(width, rng))
	}
	return e
}

func (e *extractor) params() []*nn.Param {
	params := append(nn.Sequential{e.stem, e.last.query, e.bones}.Params(), e.blank)
	for _, r := range e.rounds {
		params = append(params, nn.Sequential{r.query, r.gather, r.measure, r.mixer, r.tell, r.place, r.refine}.Params()...)
	}
	return params
}

func (e *extractor) forward(t *nn.Tape, points cloud.Cloud) *reading {
	x := t.Matrix(len(points.Points), 6)
	for i, p := range points.Points {
		copy(geom.Vectors(x.Row(i)), []geom.Vec3{p, points.Normals[i]})
	}
	r := &reading{cloud: points, features: features{e.stem.Forward(t, x), e.blank.Value}}
	choose := func(c chooser) division {
		r.divisions = append(r.divisions, divide(t, points, e.share(t, c.forward(t, r.features))))
		return r.division()
	}
	for _, round := range e.rounds {
		r.features = round.forward(t, r.features, choose(round.chooser))
	}
	choose(e.last)
	r.bones = e.bones.Forward(t, r.parts)
	return r
}

// backward takes the gradients of a reading's features, which it overwrites, of each division's scores and of the bones.
func (e *extractor) backward(t *nn.Tape, r *reading, d features, dScores []kernel.Matrix, dBones kernel.Matrix) {
	accumulate(d.parts, e.bones.Backward(t, dBones))
	e.last.backward(t, dScores[len(e.rounds)], d)
	for i, round := range slices.Backward(e.rounds) {
		d = round.backward(t, d, r.divisions[i])
		round.chooser.backward(t, dScores[i], d)
	}
	accumulate(e.blank.Grad, d.parts)
	e.stem.Backward(t, d.points)
}

// chooser scores each point against what each part is looking for.
type chooser struct{ query *nn.Linear }

func (c chooser) forward(t *nn.Tape, f features) (scores kernel.Matrix) {
	queries := c.query.Forward(t, f.parts)
	t.Push(f.points)
	t.Push(queries)
	return t.Product(kernel.Plain, kernel.Transposed, f.points, queries)
}

// backward adds to the gradients d.
func (c chooser) backward(t *nn.Tape, dScores kernel.Matrix, d features) {
	queries, points := t.Pop(), t.Pop()
	kernel.Gemm(kernel.Plain, kernel.Plain, 1, dScores, queries, 1, d.points)
	accumulate(d.parts, c.query.Backward(t, t.Product(kernel.Transposed, kernel.Plain, dScores, points)))
}

// round pools the points' features by part, lets the parts confer, and hands the outcome back to the points.
type round struct {
	chooser
	gather, measure, mixer nn.Layer
	tell, place, refine    nn.Layer
}

func newRound(width int, rng *rand.Rand) round {
	return round{
		chooser: chooser{quiet(width, width, rng)},
		gather:  quiet(width, width, rng),
		measure: reader(momentDim, width, rng),
		mixer:   newMixer(width, rng),
		tell:    quiet(width, width, rng),
		place:   reader(placeDim, width, rng),
		refine:  nn.Residual(nn.NewLinear(width, width, rng), nn.ReLU{}, quiet(width, width, rng)),
	}
}

func (r round) forward(t *nn.Tape, f features, by division) features {
	pooled := nn.Sequential{by.pool(), r.gather}.Forward(t, f.points)
	f.parts = r.mixer.Forward(t, sum(t, f.parts, pooled, r.measure.Forward(t, by.moments)))
	told := nn.Sequential{r.tell, by.spread(f.points.Rows)}.Forward(t, f.parts)
	accumulate(told, f.points)
	accumulate(told, r.place.Forward(t, by.places))
	f.points = r.refine.Forward(t, told)
	return f
}

func (r round) backward(t *nn.Tape, d features, by division) features {
	d.points = r.refine.Backward(t, d.points)
	r.place.Backward(t, d.points)
	accumulate(d.parts, nn.Sequential{r.tell, by.spread(d.points.Rows)}.Backward(t, d.points))
	d.parts = r.mixer.Backward(t, d.parts)
	r.measure.Backward(t, d.parts)
	accumulate(d.points, nn.Sequential{by.pool(), r.gather}.Backward(t, d.parts))
	return d
}
