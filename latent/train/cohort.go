package train

import (
	"math/rand/v2"
	"slices"
	"sync"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/fit"
)

// cohort is the people whose scans were registered (section 6).
type cohort struct {
	model  *latent.Model // the one that registered them
	people []sitter

	decoders sync.Pool
}

// sitter is one scanned person: the registered scans, and the neutral body made from them.
type sitter struct {
	neutral latent.Avatar
	scans   []latent.Avatar
}

// registerCohort registers the scans, if there are any, with a checkpoint for each person.
func (r *run) registerCohort() (err error) {
	if r.Meshes.Dir == "" {
		return nil
	}
	c := &cohort{model: r.From}
	if c.model == nil {
		if c.model, err = latent.Default(); err != nil {
			return err
		}
	}
	g := registrar{fit.New(c.model), r.Meshes.Frame}
	for i, person := range r.folders {
		saved := r.personCheckpoint(person, c.model)
		scans, accounts, err := loadPerson(saved, person.paths, c.model)
		if err == nil && accounts == nil {
			if scans, accounts, err = g.register(r.ctx, person.paths); err == nil {
				err = savePerson(saved, scans, accounts, c.model)
			}
		}
		if err != nil {
			return err
		}
		r.Meshes.report(accounts)
		if len(scans) > 0 {
			c.people = append(c.people, sitter{neutralOf(c.model, scans), scans})
		}
		r.progress("Registering people", i+1, len(r.folders), "")
	}
	if r.cohort = c; len(c.people) == 0 {
		return r.Meshes.allLeftOut()
	}
	return nil
}

// neutralOf constructs a person's neutral body. Surface detail follows any pose, so
// it is the mean of the scans' shapes and details, those in nearer poses counting for more.
func neutralOf(model *latent.Model, scans []latent.Avatar) (neutral latent.Avatar) {
	const near = 0.1 // square radians, summed over the joints
	shares, total := make([]float32, len(scans)), float32(0)
	for k, scan := range scans {
		turns := freedomsOf(model, scan.Pose)
		shares[k] = 1 / (near + kernel.Dot(turns[:], turns[:]))
		total += shares[k]
	}
	sum, offsets := make([]geom.Vec3, model.SkinVertices()), make([]geom.Vec3, model.SkinVertices())
	for k, scan := range scans {
		scan.Detail.Offsets(offsets)
		kernel.Axpy(shares[k]/total, geom.Floats(offsets), geom.Floats(sum))
		kernel.Axpy(shares[k]/total, scan.Shape[:], neutral.Shape[:])
	}
	neutral.Detail = latent.NewDetail(sum)
	return neutral
}

// freedomsOf returns the degrees of freedom that a pose code decodes to.
func freedomsOf(model *latent.Model, pose latent.Pose) [weights.PoseDim]float32 {
	axes, decoded := model.Weights().Axes, corpus.Pose{Angles: model.Angles(pose)}
	for n, x := range pose {
		kernel.Axpy(x, axes.Directions.Row(weights.ShapeDim + n)[weights.ShapeDim+weights.AngleDim:], decoded.Flesh[:])
	}
	return decoded.Freedoms()
}

// draw returns one of the people or, half of the time, a blend of two: the networks
// would learn a few dozen people by heart, and nothing of those between them.
func (c *cohort) draw(rng *rand.Rand) sitter {
	person, other := c.people[rng.IntN(len(c.people))], c.people[rng.IntN(len(c.people))]
	if rng.IntN(2) == 0 {
		return person
	}
	return sitter{neutral: latent.Blend(person.neutral, other.neutral, rng.Float32(), 0)}
}

// pose returns one of the person's scans, or their neutral body carried into the given pose.
// Without the carried ones, the networks would see these people in few poses.
func (c *cohort) pose(rng *rand.Rand, person sitter, pose *corpus.Pose) latent.Avatar {
	if len(person.scans) > 0 && rng.IntN(2) == 0 {
		return person.scans[rng.IntN(len(person.scans))]
	}
	person.neutral.Pose = c.model.PoseOf(pose.Angles)
	return person.neutral
}

func (c *cohort) skin(body latent.Avatar) []geom.Vec3 {
	decoder, pooled := c.decoders.Get().(*latent.Decoder)
	if !pooled {
		decoder = c.model.NewDecoder()
	}
	defer c.decoders.Put(decoder)
	return slices.Clone(decoder.DetailedSkin(body.Code, body.Detail))
}

// traits returns what the registering model reads in a person.
func (c *cohort) traits(person sitter) (traits weights.Traits) {
	for trait, value := range c.model.Traits(person.neutral.Shape) {
		traits[trait] = value
	}
	traits[weights.Height] = c.model.Height(person.neutral.Shape)
	return traits
}
