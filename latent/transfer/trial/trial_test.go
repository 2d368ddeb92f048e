package trial

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"sync"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/makehuman"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/latent/corpus"
)

var openSource = sync.OnceValues(func() (source Source, err error) {
	rng := rand.New(rand.NewPCG(1, 2))
	standing := []corpus.Clip{{Frames: []corpus.Frame{{Angles: skeleton.Neutral()}}}}
	varied := func() (clips []corpus.Clip) {
		for range 20 {
			clips = append(clips, corpus.Clip{Frames: []corpus.Frame{{Angles: corpus.VariedPose(rng, standing).Angles}}})
		}
		return clips
	}
	archive, err := makehuman.Fetch(context.Background(), os.Stderr)
	if err == nil {
		source.Studio, err = corpus.Open(archive)
	}
	source.Seen, source.Unseen = varied(), varied()
	return source, err
})

func smallCast(t *testing.T) *cast {
	t.Helper()
	source, err := openSource()
	if err != nil {
		t.Fatal(err)
	}
	return newCast(Config{Split: corpus.Validation, Identities: 3, Poses: 1, Noise: 5}, source)
}

func volume(m *mesh.Mesh) (sum float64) {
	for _, t := range m.Triangles() {
		sum += float64(m.Positions[t[0]].Dot(m.Positions[t[1]].Cross(m.Positions[t[2]]))) / 6
	}
	return sum
}

func TestANewMeshLiesOnTheOldSurfaceAndSharesNothingWithIt(t *testing.T) {
	id := smallCast(t).identities[0]
	source, _ := openSource()
	old, fresh := source.Studio.Skin(id.person.Pose(corpus.Neutral()).Skin), id.in(corpus.Neutral())
	if ratio := volume(fresh) / volume(old); ratio < 0.97 || ratio > 1.01 {
		t.Errorf("the new mesh holds %.3f of the volume", ratio)
	}
	surface := cloud.NewSurface(cloud.Cloud{Points: old.Positions}, cloud.NewFans(len(old.Positions), old.Triangles()))
	var off, stride float32
	for v, p := range fresh.Positions {
		if p == old.Positions[surface.Nearest(p)] {
			t.Fatalf("vertex %d is an old one", v)
		}
		off += surface.Closest(p).Blend(old.Positions).Distance(p) / float32(len(fresh.Positions))
		stride += p.Distance(fresh.Positions[max(v-1, 0)]) / float32(len(fresh.Positions))
	}
	if off > 2e-5 || stride < 0.4 {
		t.Errorf("vertices lie %g m off the surface, and %g m from the one before", off, stride)
	}
}

func TestPairsAreDistinctAndNobodyTakesTheirOwnPose(t *testing.T) {
	config := DefaultConfig()
	c := cast{identities: make([]identity, config.Identities)}
	for n := range config.Poses {
		c.sets[seenSet] = append(c.sets[seenSet], sitting{sitter: n % config.Identities})
	}
	met, people := map[[2]int]bool{}, map[int]bool{}
	for n := range config.Pairs {
		who, shown := c.pair(n)
		if met[[2]int{who, shown}] || c.sets[seenSet][shown].sitter == who {
			t.Errorf("pair %d is identity %d in pose %d", n, who, shown)
		}
		met[[2]int{who, shown}], people[who] = true, true
	}
	if len(people) != config.Identities {
		t.Errorf("only %d identities take part", len(people))
	}
}

func TestPMDIsInTheUnitSphereAndForgivesOnlyAShift(t *testing.T) {
	truth := []geom.Vec3{{X: -2, Y: 7}, {X: 2, Y: 7}}
	if pmd, mean := distances([]geom.Vec3{{X: 2.8}, {X: 7.2}}, truth); math.Abs(pmd-0.01) > 1e-6 || math.Abs(mean-0.2) > 1e-6 {
		t.Errorf("PMD %g and distance %g, want 0.01 and 0.2", pmd, mean)
	}
}

func TestTheTruthScoresZeroAndARefusalScoresAsUnchanged(t *testing.T) {
	c, quiet := smallCast(t), func(string, int, int, string) {}
	oracle := method[identity, *corpus.Pose]{
		identity: func(m *mesh.Mesh) (identity, error) {
			return c.identities[slices.IndexFunc(c.identities, func(id identity) bool { return id.mesh == m })], nil
		},
		pose: func(m *mesh.Mesh) (*corpus.Pose, error) {
			for _, set := range c.sets[:noisySet] {
				if set[0].mesh == m {
					return set[0].pose, nil
				}
			}
			return nil, errors.New("too noisy")
		},
		transfer: func(id identity, pose *corpus.Pose) []geom.Vec3 { return id.in(pose).Positions },
	}
	got, idle := oracle.measure(t.Context(), c, 2, quiet), unchanged.measure(t.Context(), c, 2, quiet)
	if got.Seen.PMD != 0 || got.Unseen.PMD != 0 || got.Noisy.Refused != 2 || got.Noisy.PMD != idle.Unseen.PMD || idle.Unseen.PMD < 10 {
		t.Errorf("the oracle scores %+v, and doing nothing %+v", got, idle)
	}
}
