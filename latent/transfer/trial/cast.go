package trial

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/stats"
	"maquette/latent/corpus"
)

// The distance between a mesh's vertices, in metres, is drawn from this range.
const finest, coarsest = 0.011, 0.015

// identity is a person with a mesh of their own, in a pose of their own.
type identity struct {
	person    *corpus.Person
	remeshing *remeshing
	mesh      *mesh.Mesh
}

// in returns the truth: the identity's mesh in a pose.
func (i identity) in(pose *corpus.Pose) *mesh.Mesh { return i.remeshing.on(i.person.Pose(pose).Skin) }

// sitting is a pose, shown by one of the people on a mesh that is used for nothing else.
type sitting struct {
	pose   *corpus.Pose
	sitter int
	mesh   *mesh.Mesh
}

// cast is all the meshes of a trial.
type cast struct {
	identities []identity
	sets       [setCount][]sitting
}

// The sets of poses. The noisy ones are the unseen ones again.
const (
	seenSet = iota
	unseenSet
	noisySet
	setCount
)

func newCast(config Config, source Source) *cast {
	neutral := func(person *corpus.Person) []geom.Vec3 { return person.Pose(corpus.Neutral()).Skin }
	fine := subdivide(source.Studio.Skin(neutral(source.Studio.Average())))
	remesh := func(rng *rand.Rand, person *corpus.Person) identity {
		return identity{person: person, remeshing: fine.remesh(rng, neutral(person), geom.Lerp(finest, coarsest, rng.Float32()))}
	}

	c := new(cast)
	for who := range config.Identities {
		rng := config.Split.Random(config.Seed, who)
		id := remesh(rng, source.Studio.Draw(rng))
		id.mesh = id.in(corpus.CapturedPose(rng, source.Unseen))
		c.identities = append(c.identities, id)
	}
	for n := range config.Poses {
		for set, clips := range [][]corpus.Clip{seenSet: source.Seen, unseenSet: source.Unseen} {
			rng := config.Split.Random(config.Seed, -1-2*n-set)
			s := sitting{pose: corpus.CapturedPose(rng, clips), sitter: n % config.Identities}
			s.mesh = remesh(rng, c.identities[s.sitter].person).in(s.pose)
			c.sets[set] = append(c.sets[set], s)
			if set == unseenSet {
				s.mesh = withNoise(rng, s.mesh, config.Noise/1000)
				c.sets[noisySet] = append(c.sets[noisySet], s)
			}
		}
	}
	return c
}

// pair returns the identity and the sitting of pair n of any set. Nobody is given a pose that they show themselves.
func (c *cast) pair(n int) (who, sitting int) {
	people, poses := len(c.identities), len(c.sets[seenSet])
	sitting = n % poses
	return (c.sets[seenSet][sitting].sitter + 1 + n/poses) % people, sitting
}

func withNoise(rng *rand.Rand, m *mesh.Mesh, deviation float32) *mesh.Mesh {
	noisy := *m
	noisy.Positions = make([]geom.Vec3, len(m.Positions))
	for i, x := range geom.Floats(m.Positions) {
		geom.Floats(noisy.Positions)[i] = x + deviation*stats.Normal(rng)
	}
	return &noisy
}
