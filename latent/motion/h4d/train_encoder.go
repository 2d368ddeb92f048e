package h4d

import (
	"fmt"
	"math/rand/v2"
	"sync"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

// clothingUnit is the root mean square, in metres, by which one latent number of Shape-Comp moves the vertices.
const clothingUnit = 0.003

// learnClothing returns the mean and principal offsets of some outfits, and each one's latent vector.
func learnClothing(outfits []latent.Detail, vertices int, rng *rand.Rand) (clothing, latents kernel.Matrix) {
	offsets := kernel.NewMatrix(len(outfits), 3*vertices)
	for i, outfit := range outfits {
		outfit.Offsets(geom.Vectors(offsets.Row(i)))
	}
	clothing = kernel.NewMatrix(1+clothingDim, offsets.Cols)
	copy(clothing.Row(0), linalg.Centre(offsets))
	axes, length := linalg.Principal(offsets, clothingDim, rng), clothingUnit*geom.Sqrt(float32(vertices))
	latents = linalg.Product(kernel.Plain, kernel.Transposed, offsets, axes)
	kernel.Scale(1/length, latents.Data)
	kernel.Axpy(length, axes.Data, clothing.RowRange(1, clothing.Rows).Data)
	return asStored(clothing), latents
}

// A rehearsal is a batch of footage, with the truth about it.
type rehearsal struct {
	*footage
	truth pass // poses as refined, traits, and one row of clothing for each window
}

// trainEncoder runs the two stages of section 3.5, and then teaches the twin for the ablation.
func (s *school) trainEncoder(m *Model, source Source, e *eye) error {
	rng := s.random("encoder", 0)
	clothing, latents := learnClothing(source.Outfits, source.Body.SkinVertices(), rng)
	m.encoder = newEncoder(m.linear, s.Width, clothing, rng)

	cast := sync.OnceValue(func() []actor { return s.audition(source, e) }) // a finished stage needs none
	rehearse := func(t *nn.Tape, rng *rand.Rand, actors []actor) rehearsal {
		count := (s.Batch + 1) / 2 // a window costs twice as much here as in a gap
		r := rehearsal{newFootage(t, count), pass{traits: t.Matrix(count, int(weights.TraitCount)), clothing: t.Matrix(count, clothingDim)}}
		poses := t.Matrix(count, windowDim)
		for i := range count {
			a, w := &actors[rng.IntN(len(actors))], s.corpus.draw(rng, slow)
			w.restyle(rng)
			trunks := r.set(i, m.figure, e, a.perform(rng, e, w, m.figure.offsets.Leg()))
			for f := range w {
				w[f].Hips = w[f].Hips.Near(trunks[f].Hips)
			}
			m.figure.write(poses.Row(i), w, &allKnown, r.sites[i])
			copy(r.truth.traits.Row(i), a.traits[:])
			copy(r.truth.clothing.Row(i), latents.Row(a.outfit))
		}
		r.truth.refined = bySteps(t, poses)
		return r
	}
	settings := fmt.Sprintf("%s, %d people, %d outfits", s.settings(), s.People, len(source.Outfits))
	for _, stage := range []struct {
		name   string
		params []*nn.Param
		course Course
		learn  func(*nn.Tape, rehearsal) float32
	}{
		{"Encoder, stage 1", m.encoder.firstParams(), s.First, m.learnFirst},
		{"Encoder, stage 2", m.encoder.params(), s.Second, m.learnSecond},
		{"Encoder, no linear model", m.encoder.refinerAlone.params(), s.Second, m.learnAlone},
	} {
		err := s.teach(stage.name, settings, stage.params, stage.course, func(t *nn.Tape, rng *rand.Rand) float32 {
			if actors := cast(); s.ctx.Err() == nil {
				return stage.learn(t, rehearse(t, rng, actors))
			}
			return 0
		})
		if err != nil {
			return err
		}
		settings = fmt.Sprint(settings, " after ", stage.course)
	}
	return nil
}

// The weights of Eq. 4's terms beside that of the poses, and of one for each frame's own estimate.
const (
	shapeWeight    = 0.01
	clothingWeight = 3 * clothingUnit
	estimateWeight = 0.3
)

// learnFirst is Eq. 4 for the first stage, on the linear model's poses.
func (m *Model) learnFirst(t *nn.Tape, r rehearsal) float32 {
	p := m.encoder.encode(t, r.footage)
	d := p.gradient(t)
	loss := m.posesLoss(p.linear, r, d.linear, 1) + m.posesLoss(p.estimated, r, d.estimated, 1) + shapeLoss(p, r, d)
	m.encoder.encodeBackward(t, r.footage, d)
	return loss
}

// learnSecond is Eq. 4 for the second stage, on the results of Motion-Comp and Shape-Comp.
// The linear model's poses keep a little weight, so that c_m goes on meaning what it did.
func (m *Model) learnSecond(t *nn.Tape, r rehearsal) float32 {
	p := m.encoder.encode(t, r.footage)
	m.encoder.compensate(t, p)
	d := p.gradient(t)
	loss := m.posesLoss(p.refined, r, d.refined, 1) + shapeLoss(p, r, d) +
		m.posesLoss(p.linear, r, d.linear, estimateWeight) + m.posesLoss(p.estimated, r, d.estimated, estimateWeight)
	for i := range p.clothing.Rows {
		loss += lengthLoss(p.clothing.Row(i), r.truth.clothing.Row(i%len(r.sites)), d.clothing.Row(i), 0.1, clothingWeight/float32(p.clothing.Rows))
	}
	m.encoder.compensateBackward(t, d)
	m.encoder.encodeBackward(t, r.footage, d)
	return loss
}

func (m *Model) learnAlone(t *nn.Tape, r rehearsal) float32 {
	p := m.encoder.encode(t, r.footage)
	p.conditions = t.Join(p.codes.ColRange(channels, p.codes.Cols), m.encoder.auxiliary.Forward(t, p.described))
	poses := m.encoder.withoutLinear(t, p)
	d := t.Matrix(poses.Rows, poses.Cols)
	loss := m.posesLoss(poses, r, d, 1)
	m.encoder.refinerAlone.backward(t, d)
	return loss
}

// posesLoss is the mean of the figure's loss over the frames, and of the hips' own distance.
func (m *Model) posesLoss(poses kernel.Matrix, r rehearsal, d kernel.Matrix, weight float32) (loss float32) {
	weight /= float32(poses.Rows)
	metres := m.figure.offsets.Leg() / m.figure.units[3*skeleton.JointCount]
	for i := range poses.Rows {
		p, truth := poses.Row(i), r.truth.refined.Row(i)
		loss += m.figure.loss(p, truth, d.Row(i), weight) + lengthLoss(p[travelAt:], truth[travelAt:], d.Row(i)[travelAt:], 0.01, weight*metres/2)
	}
	return loss
}

// shapeLoss is Eq. 3, on the traits. Height shows most, so it counts most.
func shapeLoss(p *pass, r rehearsal, d *pass) (loss float32) {
	for i, value := range p.traits.Data {
		miss, weight := value-r.truth.traits.Data[i], shapeWeight/float32(len(p.traits.Data))
		if weights.Trait(i%p.traits.Cols) == weights.Height {
			weight *= 30
		}
		loss, d.traits.Data[i] = loss+weight*miss*miss, 2*weight*miss
	}
	return loss
}
