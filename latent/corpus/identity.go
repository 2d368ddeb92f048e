package corpus

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/stats"
	"maquette/internal/weights"
)

// The range of the corpus's adults.
const (
	youngest, oldest  = 25, 90
	shortest, tallest = 1.43, 2.07
)

// identity is all that is drawn for a person.
type identity struct {
	traits   weights.Traits
	ancestry [len(ancestries)]float32
	firmness float32
	scale    float32
	quirks   [len(quirks)]float32
}

func averageIdentity() identity {
	return identity{
		traits: weights.Traits{
			weights.Gender: 0.5, weights.Age: 40, weights.Weight: 0.5, weights.Muscle: 0.5,
			weights.Proportions: 0.5, weights.Height: 1.71,
		},
		ancestry: [...]float32{1.0 / 3, 1.0 / 3, 1.0 / 3},
	}
}

// drawIdentity draws each trait mostly from a lifelike distribution and
// sometimes evenly, so that rare bodies are well inside the model too.
func drawIdentity(rng *rand.Rand) identity {
	draw := func(mean, deviation, lo, hi float32) float32 {
		if rng.Float32() < 0.25 {
			return geom.Lerp(lo, hi, rng.Float32())
		}
		return geom.Clamp(mean+deviation*stats.Normal(rng), lo, hi)
	}
	var who identity
	t := &who.traits
	t[weights.Gender] = draw(float32(rng.IntN(2)), 0.1, 0, 1)
	t[weights.Age] = draw(33, 14, youngest, oldest)
	t[weights.Weight] = draw(0.48, 0.18, 0, 1)
	t[weights.Muscle] = draw(0.5, 0.18, 0, 1)
	t[weights.Proportions] = draw(0.55, 0.18, 0, 1)
	t[weights.Height] = draw(1.63+0.14*t[weights.Gender], 0.075, shortest, tallest)
	for trait := weights.Shoulders; trait < weights.TraitCount; trait++ {
		t[trait] = draw(0, 0.3, -1, 1)
	}

	var sum float32
	for i := range who.ancestry {
		e := float32(rng.ExpFloat64())
		who.ancestry[i] = e*e + 1e-6
		sum += who.ancestry[i]
	}
	for i := range who.ancestry {
		who.ancestry[i] /= sum
	}
	who.firmness = draw(0.1, 0.35, -0.8, 1)
	who.scale = geom.Clamp(stats.Normal(rng), -2.5, 2.5)
	for i := range who.quirks {
		who.quirks[i] = geom.Clamp(stats.Normal(rng), -2.5, 2.5)
	}
	return who
}
