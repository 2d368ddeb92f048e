package latent

import (
	"sync"

	"maquette/internal/kernel"
	"maquette/internal/parallel"
	"maquette/internal/sparse"
)

// crewSize is how many bodies share one reading of the bases and of the factor.
const crewSize = 8

// Batch decodes many avatars at once on the CPU. One decode spends most of its
// time reading the model, so each body takes less than with a [Decoder]. One
// goroutine may use it at a time.
type Batch struct {
	model    *Model
	networks *networks
	bodies   []Body
	crews    sync.Pool
}

// crew is the scratch of one processor.
type crew struct {
	*Decoder
	solver *sparse.Solver
	skins  [][]Vec3
}

// NewBatch returns a batch decoder for the model.
func (m *Model) NewBatch() *Batch {
	b := &Batch{model: m, networks: newNetworks(m)}
	b.crews.New = func() any { return &crew{Decoder: m.NewDecoder(), solver: m.reference.Laplacian.NewSolver()} }
	return b
}

// Decode returns the body of each avatar. They last until the next call.
func (b *Batch) Decode(avatars []Avatar) []Body {
	for len(b.bodies) < len(avatars) {
		b.bodies = append(b.bodies, b.model.newBody())
	}
	b.networks.resize(len(avatars))
	for i := range avatars {
		b.networks.setCode(i, &avatars[i].Code)
	}
	summaries := b.networks.run()
	parallel.Each((len(avatars)+crewSize-1)/crewSize, func(k int) {
		lo, hi := k*crewSize, min((k+1)*crewSize, len(avatars))
		c := b.crews.Get().(*crew)
		defer b.crews.Put(c)
		c.decode(b.bodies[lo:hi], avatars[lo:hi], summaries.RowRange(lo, hi))
	})
	return b.bodies[:len(avatars)]
}

// decode is [Decoder.Decode] with the stages that read the model done for all bodies together.
func (c *crew) decode(bodies []Body, avatars []Avatar, summaries kernel.Matrix) {
	c.expander.Differences(summaries)
	c.skins = c.skins[:0]
	for i := range bodies {
		c.skins = append(c.skins, bodies[i].Positions[:len(c.skin)])
		c.reconstructor.RightHandSide(c.skins[i], c.expander.Deform(i))
	}
	c.solver.Solve(c.skins...)
	for i, skin := range c.skins {
		if detail := avatars[i].Detail; !detail.Empty() {
			c.expander.Deform(i)
			c.addDetail(skin, detail)
		}
		c.centre(skin)
		c.body = bodies[i]
		bodies[i] = *c.finish(skin, &avatars[i])
	}
}
