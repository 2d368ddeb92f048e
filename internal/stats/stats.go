// Package stats is medians and normal draws in the program's own types.
package stats

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"maquette/internal/geom"
)

// Median returns the middle of one or more values, or the greater of the middle two. It leaves their order alone.
func Median[Value cmp.Ordered](values []Value) Value {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	return sorted[len(sorted)/2]
}

// Normal draws from the standard normal distribution.
func Normal(rng *rand.Rand) float32 { return float32(rng.NormFloat64()) }

// NormalVector draws each coordinate from the standard normal distribution.
func NormalVector(rng *rand.Rand) geom.Vec3 { return geom.V(Normal(rng), Normal(rng), Normal(rng)) }
