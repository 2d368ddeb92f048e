package h4d

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/weights"
)

// The lengths of the auxiliary code c_a, and of the latent vector that Shape-Comp writes for each frame.
const (
	auxiliaryDim = 48
	clothingDim  = 12
)

// encoder is the compositional encoder of section 3.1, on top of the scan
// encoders' glimpses, and the two networks that compensate what it leaves out.
type encoder struct {
	linear *linearModel

	extractor, estimator nn.Layer // of each frame alone: its features, and from those its pose
	motion, auxiliary    nn.Layer // the GRU encoders of c_m and c_a
	shape                nn.Layer // of c_s, as traits

	// refiner holds Motion-Comp. Its twin learned without the linear model, for the ablation.
	refiner, refinerAlone refiner

	shapeComp *conditioned
	clothing  kernel.Matrix // the mean offsets, then what each latent number adds
}

func newEncoder(linear *linearModel, width int, clothing kernel.Matrix, rng *rand.Rand) *encoder {
	wide, narrow, described := 2*width, (2*width+2)/3, 2*width+summaryDim
	first := nn.NewLinear(markDim, wide, rng)
	first.First = true
	block := func() nn.Layer {
		return nn.Residual(nn.SiLU{}, nn.NewLinear(wide, wide, rng), nn.SiLU{}, nn.NewLinear(wide, wide, nil))
	}
	summarise := func(in int, reader nn.Layer, last *nn.Linear) nn.Layer {
		return nn.Sequential{nn.NewLinear(in, narrow, rng), nn.SiLU{}, reader, nn.MeanOverSteps{Steps: windowFrames}, last}
	}
	gru := func() nn.Layer { return nn.NewGRU(narrow, narrow, windowFrames, rng) }
	codeDim := linear.motionDim() + auxiliaryDim
	return &encoder{
		linear:    linear,
		extractor: nn.Sequential{first, block(), block()},
		estimator: nn.NewLinear(wide, channels, nil),
		motion:    summarise(wide+channels, gru(), nn.NewLinear(narrow, channels+linear.motionDim(), nil)),
		auxiliary: summarise(described, gru(), nn.NewLinear(narrow, auxiliaryDim, rng)),
		shape:     summarise(described, nn.Sequential{}, nn.NewLinear(narrow, int(weights.TraitCount), nil)),
		refiner:   newRefiner(codeDim, narrow, rng), refinerAlone: newRefiner(codeDim, narrow, rng),
		shapeComp: newConditioned(channels, auxiliaryDim, narrow/2+1, nn.Sequential{
			nn.NewGRU(narrow/2+1, narrow/2+1, windowFrames, rng), nn.NewLinear(narrow/2+1, clothingDim, nil),
		}, rng),
		clothing: clothing,
	}
}

// firstParams returns what the first stage of training learns, and params what the second does.
func (e *encoder) firstParams() []*nn.Param {
	return slices.Concat(e.extractor.Params(), e.estimator.Params(), e.motion.Params(), e.shape.Params())
}

func (e *encoder) params() []*nn.Param {
	return slices.Concat(e.firstParams(), e.auxiliary.Params(), e.refiner.params(), e.shapeComp.params())
}

// A pass holds the encoder's results for some footage, or their gradients.
type pass struct {
	// A row for each frame: its pose as estimated alone, by the linear model and
	// after Motion-Comp; its latent vector of clothing; and its features with its summary.
	estimated, linear, refined, clothing, described kernel.Matrix

	// A row for each window: c_p with c_m, c_s, and c_m with c_a.
	codes, traits, conditions kernel.Matrix
}

// encode runs what the first stage trains.
func (e *encoder) encode(t *nn.Tape, x *footage) *pass {
	features := e.extractor.Forward(t, x.marks)
	p := &pass{estimated: x.Forward(t, e.estimator.Forward(t, features)), described: t.Join(features, x.summaries)}
	p.codes = e.linear.encode(t, byWindows(t, p.estimated))
	kernel.Axpy(1, e.motion.Forward(t, t.Join(features, p.estimated)).Data, p.codes.Data)
	p.linear, p.traits = bySteps(t, e.linear.decode(t, p.codes)), e.shape.Forward(t, p.described)
	return p
}

// compensate runs the rest.
func (e *encoder) compensate(t *nn.Tape, p *pass) {
	auxiliary := e.auxiliary.Forward(t, p.described)
	p.conditions = t.Join(p.codes.ColRange(channels, p.codes.Cols), auxiliary)
	p.refined = e.refiner.forward(t, p.linear, p.estimated, p.conditions)
	p.clothing = e.shapeComp.forward(t, p.refined, auxiliary)
}

// withoutLinear returns the poses that Motion-Comp's twin makes of the first pose alone.
func (e *encoder) withoutLinear(t *nn.Tape, p *pass) kernel.Matrix {
	still := nn.EveryStep{Steps: windowFrames}.Forward(t, p.codes.ColRange(0, channels))
	return e.refinerAlone.forward(t, still, p.estimated, p.conditions)
}

// gradient returns a pass of zeros, of the same sizes.
func (p *pass) gradient(t *nn.Tape) *pass {
	like := func(m kernel.Matrix) kernel.Matrix { return t.Matrix(m.Rows, m.Cols) }
	return &pass{
		estimated: like(p.estimated), linear: like(p.linear), refined: like(p.refined), clothing: like(p.clothing),
		described: like(p.described), codes: like(p.codes), traits: like(p.traits),
	}
}

func (e *encoder) compensateBackward(t *nn.Tape, d *pass) {
	dRefined, dAuxiliary := e.shapeComp.backward(t, d.clothing)
	add(d.refined, dRefined)
	dLinear, dEstimated, dConditions := e.refiner.backward(t, d.refined)
	add(d.linear, dLinear)
	add(d.estimated, dEstimated)
	add(d.codes.ColRange(channels, d.codes.Cols), dConditions)
	add(dAuxiliary, dConditions.ColRange(e.linear.motionDim(), dConditions.Cols))
	add(d.described, e.auxiliary.Backward(t, dAuxiliary))
}

func (e *encoder) encodeBackward(t *nn.Tape, x *footage, d *pass) {
	add(d.described, e.shape.Backward(t, d.traits))
	add(d.codes, t.Product(kernel.Plain, kernel.Transposed, byWindows(t, d.linear), e.linear.basis))
	dFeatures, dJoined := t.Copy(d.described.ColRange(0, d.described.Cols-summaryDim)), e.motion.Backward(t, d.codes)
	add(dFeatures, dJoined)
	add(d.estimated, dJoined.ColRange(dFeatures.Cols, dJoined.Cols))
	add(d.estimated, bySteps(t, t.Product(kernel.Plain, kernel.Plain, d.codes, e.linear.inverse)))
	add(dFeatures, e.estimator.Backward(t, x.Backward(t, d.estimated)))
	e.extractor.Backward(t, dFeatures)
}

// add adds to sum as many of the first columns of m as it has.
func add(sum, m kernel.Matrix) { sum.Add(m.ColRange(0, sum.Cols)) }

// A refiner is the encoder's Motion-Comp. Besides each pose it reads how far
// that frame's own estimate is from it, through a linear path too.
type refiner struct {
	motionComp *conditioned
	direct     *nn.Linear
}

func newRefiner(codeDim, width int, rng *rand.Rand) refiner {
	r := refiner{newMotionComp(2*channels, codeDim, width, rng), nn.NewLinear(channels, channels, nil)}
	for c := range channels {
		r.direct.Weight.Value.Row(c)[c] = 1
	}
	return r
}

func (r refiner) params() []*nn.Param { return append(r.motionComp.params(), r.direct.Params()...) }

// missGain brings the misses near to one.
const missGain = 8

func (r refiner) forward(t *nn.Tape, poses, estimated, codes kernel.Matrix) kernel.Matrix {
	misses, refined := t.Copy(estimated), t.Copy(poses)
	kernel.Axpy(-1, poses.Data, misses.Data)
	add(refined, r.direct.Forward(t, misses))
	gained := t.Copy(misses)
	kernel.Scale(missGain, gained.Data)
	kernel.Axpy(1.0/missGain, r.motionComp.forward(t, t.Join(poses, gained), codes).Data, refined.Data)
	return refined
}

func (r refiner) backward(t *nn.Tape, dRefined kernel.Matrix) (dPoses, dEstimated, dCodes kernel.Matrix) {
	dCorrection := t.Copy(dRefined)
	kernel.Scale(1.0/missGain, dCorrection.Data)
	dJoined, dCodes := r.motionComp.backward(t, dCorrection)
	dEstimated, dPoses = t.Copy(dJoined.ColRange(channels, 2*channels)), t.Copy(dRefined)
	kernel.Scale(missGain, dEstimated.Data)
	add(dEstimated, r.direct.Backward(t, dRefined))
	add(dPoses, dJoined)
	kernel.Axpy(-1, dEstimated.Data, dPoses.Data)
	return dPoses, dEstimated, dCodes
}
