package train

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/weights"
	"maquette/latent/acap"
	"maquette/latent/corpus"
	"maquette/latent/internal/hierarchy"
)

// dataset is the corpus as the networks see it. Each person has a run of rows
// in summaries and freedoms, the neutral body first, and one row in traits.
type dataset struct {
	summaries, freedoms, traits kernel.Matrix
}

func (d *dataset) people() int     { return d.traits.Rows }
func (d *dataset) bodiesEach() int { return d.summaries.Rows / d.people() }

// neutralRow returns the row of the neutral body of the person in row.
func (d *dataset) neutralRow(row int) int { return row - row%d.bodiesEach() }

// draw returns a random row; one in four is a neutral body.
func (d *dataset) draw(rng *rand.Rand) int {
	row := rng.IntN(d.people()) * d.bodiesEach()
	if rng.IntN(4) > 0 {
		row += 1 + rng.IntN(d.bodiesEach()-1)
	}
	return row
}

// neutrals views the summaries of the neutral bodies.
func (d *dataset) neutrals() kernel.Matrix {
	m := d.summaries
	m.Rows, m.Stride = d.people(), m.Stride*d.bodiesEach()
	return m
}

func (r *run) newDataset() *dataset {
	bodies := r.People * (r.Poses + 1)
	return &dataset{
		kernel.NewMatrix(bodies, r.body.SummaryDim()),
		kernel.NewMatrix(bodies, weights.PoseDim),
		kernel.NewMatrix(r.People, int(weights.TraitCount)),
	}
}

// summariseCorpus makes every body and keeps its summary.
func (r *run) summariseCorpus() error {
	r.data = r.newDataset()
	return each(r.ctx, r.progress, "Making the corpus", r.People, r.newSummariser, func(s *hierarchy.Summariser, i int) {
		row := i * r.data.bodiesEach()
		add := func(skin []geom.Vec3, freedoms [weights.PoseDim]float32) {
			s.Summarise(r.data.summaries.Row(row), skin)
			copy(r.data.freedoms.Row(row), freedoms[:])
			row++
		}
		makePerson := r.synthesise
		if r.scanned(i) {
			makePerson = r.drawScanned
		}
		traits := makePerson(corpus.Train.Random(r.Seed, i), add)
		copy(r.data.traits.Row(i), traits[:])
	})
}

// addBody takes a person's bodies, the neutral one first.
type addBody func(skin []geom.Vec3, freedoms [weights.PoseDim]float32)

func (r *run) synthesise(rng *rand.Rand, add addBody) weights.Traits {
	person, pose := r.Studio.Draw(rng), corpus.Neutral()
	for range r.Poses + 1 {
		add(person.Pose(pose).Skin, pose.Freedoms())
		pose = r.drawPose(rng)
	}
	return person.Traits
}

func (r *run) drawScanned(rng *rand.Rand, add addBody) weights.Traits {
	person := r.cohort.draw(rng)
	body := person.neutral
	for range r.Poses + 1 {
		add(r.cohort.skin(body), freedomsOf(r.cohort.model, body.Pose))
		body = r.cohort.pose(rng, person, r.drawPose(rng))
	}
	return r.cohort.traits(person)
}

// drawPose mixes in sparse poses. Without them the networks, which see the
// neutral pose so often, draw any pose that is mostly neutral towards it.
func (r *run) drawPose(rng *rand.Rand) *corpus.Pose {
	if r.Sparse > 0 && rng.Float32() < r.Sparse {
		return corpus.SparsePose(rng, r.Clips)
	}
	return corpus.VariedPose(rng, r.Clips)
}

// sensitivities returns the millimetres by which one unit of each number of a
// summary moves the mesh. As weights in the loss, they spend the networks'
// precision where it shows.
func (r *run) sensitivities() ([]float32, error) {
	const step = 0.02
	type scratch struct {
		expander      *hierarchy.Expander
		reconstructor *acap.Reconstructor
		skin          []geom.Vec3
	}
	reference, areas := r.body.Skin.Positions, relativeAreas(r.body.Skin)
	sensitivities := make([]float32, r.body.SummaryDim())
	newScratch := func() scratch {
		return scratch{hierarchy.NewExpander(r.body), r.reference.NewReconstructor(), make([]geom.Vec3, len(reference))}
	}
	return sensitivities, each(r.ctx, r.progress, "Weighing the loss", len(sensitivities), newScratch, func(s scratch, n int) {
		summary := make([]float32, len(sensitivities))
		summary[n] = step
		s.reconstructor.Reconstruct(s.skin, s.expander.Expand(summary))
		shift := geom.Centroid(s.skin).Sub(geom.Centroid(reference))

		// The root mean square does not overlook a small dent as the mean would.
		var sum float32
		for i, p := range s.skin {
			moved := p.Sub(shift).Sub(reference[i])
			sum += moved.Dot(moved) * (1 + areas[i]) / 2
		}
		sensitivities[n] = 1000 * geom.Sqrt(sum/float32(len(reference))) / step
	})
}
