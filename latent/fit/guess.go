package fit

import (
	"cmp"
	"math"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/internal/pointnet"
)

// guess is what the encoders make of a scan, if its trunk is turned one way.
type guess struct {
	trunk   geom.Quat
	odds    float32 // the log odds that it is
	stature float32
	traits  map[weights.Trait]float32
	marks   []mark
}

// guesser shows one scan to the encoders.
type guesser struct {
	*puppet
	network *pointnet.Network
	points  []geom.Vec3
	input   *pointnet.Input
	tape    nn.Tape
}

func (f *Fitter) newGuesser(points []geom.Vec3) *guesser {
	return &guesser{puppet: f.puppet, network: f.encoders, points: points, input: pointnet.NewInput(points)}
}

// guesses returns the likeliest few orientations that the hint allows, the best
// first. The encoders try each way of laying the scan's principal axes and the
// file's along a body's, and correct those that they nearly recognise.
func (g *guesser) guesses(hint Frame) []guess {
	const corrected, kept, alike = 10, 4, 35 * geom.Degree
	var all, best []guess
	for _, frame := range []geom.Quat{geom.NoRotation(), cloud.Axes(g.points).Quat()} {
		for _, turn := range quarterTurns() {
			if trunk := frame.Mul(turn); hint.allows(trunk) {
				all = append(all, g.read(trunk))
			}
		}
	}
	byOdds := func(a, b guess) int { return cmp.Compare(b.odds, a.odds) }
	slices.SortStableFunc(all, byOdds)
	all = all[:min(corrected, len(all))]
	for i := range all {
		for range 2 {
			if trunk := g.placeTrunk(all[i].marks).Rotation; hint.allows(trunk) {
				all[i] = g.read(trunk)
			}
		}
	}
	slices.SortStableFunc(all, byOdds)

	// Front and back are the hardest to tell, so the surface always gets to judge both.
	if behind := all[0].trunk.Mul(geom.Exp(geom.Vec3{Y: math.Pi})); hint.allows(behind) {
		all = slices.Insert(all, 1, g.read(behind))
	}
	for _, a := range all {
		if len(best) < kept && !slices.ContainsFunc(best, func(b guess) bool { return b.trunk.Inverse().Mul(a.trunk).Angle() < alike }) {
			best = append(best, a)
		}
	}
	return best
}

// quarterTurns returns the 24 rotations of a cube.
func quarterTurns() (turns []geom.Quat) {
	for up := PlusX; up <= MinusZ; up++ {
		for facing := PlusX; facing <= MinusZ; facing++ {
			if up.vector().Dot(facing.vector()) == 0 {
				turns = append(turns, standing(up.vector(), facing.vector()))
			}
		}
	}
	return turns
}

func (g *guesser) read(trunk geom.Quat) guess {
	reading := g.network.Read(&g.tape, g.input, trunk.Inverse().Mat3())
	result := guess{trunk: trunk, odds: reading.Aligned(), stature: reading.Stature() * g.input.Radius, traits: reading.Traits()}
	for patch, found := range reading.Marks(g.input, g.points) {
		if found.Weight > 0 {
			result.marks = append(result.marks, mark{g.network.Centres[patch], found.At, found.Weight})
		}
	}
	return result
}

// placeTrunk returns the motion that brings the average trunk nearest to some marks.
func (p *puppet) placeTrunk(marks []mark) geom.Rigid {
	from, to, shares := make([]geom.Vec3, len(marks)), make([]geom.Vec3, len(marks)), make([]float32, len(marks))
	for i, m := range marks {
		from[i], to[i], shares[i] = p.rest[0].Points[m.vertex], m.at, m.weight*pointnet.TrunkShare(p.bone(m.vertex))
	}
	return geom.AlignWeighted(from, to, shares)
}

// start returns a body of the guessed build, in the neutral pose, with its trunk in place.
func (p *puppet) start(g guess) posture {
	var traits weights.Traits
	for t := range traits {
		traits[t] = latent.Trait(t).Typical()
	}
	for t, value := range g.traits {
		least, most := latent.Trait(t).Range()
		traits[t] = geom.Clamp(value, least, most)
	}
	at := posture{shape: latent.Shape(p.model.Weights().MakeShape.Eval(new(nn.Tape), traits[:])), angles: p.upright}
	at.motion = geom.Similarity{Scale: g.stature / p.height(&at.shape), Rigid: p.placeTrunk(g.marks)}
	return at
}
