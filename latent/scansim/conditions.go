package scansim

import (
	"math"
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/stats"
)

// Conditions say what is wrong with a scan. Lengths are in metres.
type Conditions struct {
	Points  int // spread over everything, before some are found to be hidden
	Cameras int // one gives a one-sided view
	Noise   float32
	Specks  float32 // the share of points that fly off the surface
	Webbing float32 // the widest gap between limbs or fingers that is closed
	Holes   int     // patches that the scanner missed
	Cropped bool    // the lower legs are out of view
	Normals bool

	Curl      float32 // from 0, open hands, to 1, fists
	Hair      float32 // its thickness
	Looseness float32 // of the clothes, if any
	Skirt     float32 // its length, if any: 1 reaches the knees, and 2 the floor
	Bag       bool    // in a hand or on the back

	Floor, Plinth, Seat bool // a seat is there only for someone who sits
	Strays              int

	// Frame takes the world, in metres with +Y up, to the file's frame.
	Frame geom.Similarity
}

// Clean returns the conditions of a good scan of a bare body, in metres and upright.
func Clean() Conditions {
	return Conditions{Points: 60000, Cameras: 8, Noise: 0.001, Frame: geom.Scaling(1)}
}

// harsh draws conditions in which several things are usually wrong at once.
func harsh(rng *rand.Rand) Conditions {
	c := Conditions{
		Points: 20000 + rng.IntN(130000), Cameras: 4 + rng.IntN(5), Noise: between(rng, 0.001, 0.003),
		Holes: rng.IntN(5), Cropped: chance(rng, 0.04), Normals: chance(rng, 0.5),
		Floor: chance(rng, 0.4), Plinth: chance(rng, 0.12), Seat: chance(rng, 0.7), Strays: max(rng.IntN(8)-3, 0),
	}
	if chance(rng, 0.15) {
		c.Cameras = 1
	}
	if chance(rng, 0.35) {
		c.Curl = 1
	}
	if chance(rng, 0.6) {
		c.Hair = between(rng, 0.005, 0.03)
	}
	if chance(rng, 0.35) {
		if c.Looseness = between(rng, 0.005, 0.03); chance(rng, 0.15) {
			c.Skirt = between(rng, 0.7, 1.5)
		}
	}
	if chance(rng, 0.5) {
		c.Webbing = between(rng, 0.015, 0.04)
	}
	if chance(rng, 0.3) {
		c.Specks = 0.005
	}

	c.Frame = geom.Scaling([]float32{1, 100, 1000, 1 / 0.0254}[rng.IntN(4)])
	c.Frame.Translation = stats.NormalVector(rng).Scale(3 * c.Frame.Scale)
	if c.Frame.Rotation = anyRotation(rng); chance(rng, 0.5) {
		up := []geom.Vec3{{Y: 1}, {Z: 1}, {Y: -1}, {X: 1}}[rng.IntN(4)]
		c.Frame.Rotation = geom.Between(geom.Vec3{Y: 1}, up).Mul(geom.Exp(geom.Vec3{Y: between(rng, -math.Pi, math.Pi)}))
	}
	return c
}
