package h4d

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/latent/motion"
)

// A theme is a kind of movement, which training looks for among its windows.
type theme struct {
	name  string
	score func(s *sketch) float32 // higher for a window that is more like it

	// cyclic themes are continued from their seed. The others are filled in between rests.
	cyclic bool
}

// A sketch is what the themes ask of a window. Lengths are in legs.
type sketch struct {
	speed, turn  float32    // of the hips: legs and radians in the second
	hips         [3]float32 // their height at the start, the middle and the end
	left, right  footprint  // in the middle, from under the hips
	hands        [3]float32 // metres of the higher hand above the hips, likewise
	restlessness float32    // metres that the joints move in all
}

const restTheme = 0

var themes = [...]theme{
	restTheme: {score: func(s *sketch) float32 {
		return -s.restlessness - s.speed - max(s.hands[1], -0.05) - 5*geom.Abs(s.hips[1]-1)
	}},
	{"Walk", func(s *sketch) float32 { return -geom.Abs(s.speed-1.55) - s.turn - 5*geom.Abs(s.hips[1]-0.97) }, true},
	{"Run", func(s *sketch) float32 { return -geom.Abs(s.speed-3.6) - 2*s.turn }, true},
	{"Jump", func(s *sketch) float32 {
		return min(s.hips[1]-max(s.hips[0], s.hips[2]), s.left.ball.Y, s.right.ball.Y) - s.turn/4
	}, false},
	{"Crouch", func(s *sketch) float32 {
		seated := level(s.left.heel.Lerp(s.right.heel, 0.5)).Length()
		return -s.hips[1] - 3*max(seated, 0.2) - s.speed - s.turn - max(s.left.ball.Y, s.right.ball.Y)
	}, false},
	{"Knee lift", func(s *sketch) float32 {
		return min(s.right.heel.Y, 2*s.right.heel.Z) - 3*geom.Abs(s.left.ball.Y) - s.turn/4 - geom.Abs(s.hips[1]-0.95)
	}, false},
	{"Reach", func(s *sketch) float32 {
		return s.hands[1] - max(s.hands[0], s.hands[2])/2 - s.speed - s.turn - 2*max(s.left.ball.X-s.right.ball.X, 0.3)
	}, false},
}

func (g *figure) sketch(row []float32) *sketch {
	var s sketch
	var frames [3]motion.Frame
	for i := range frames {
		frames[i] = g.frame(poseIn(row, i*(windowFrames-1)/2), origin)
		joints := g.joints(&frames[i])
		s.hips[i], s.hands[i] = frames[i].Travel.Y, max(joints[skeleton.LeftHand].Y, joints[skeleton.RightHand].Y)
	}
	prints := g.footprints([]motion.Frame{{Angles: frames[1].Angles, Hips: frames[1].Hips, Travel: upward.Scale(s.hips[1])}})[0]
	s.left, s.right = prints[skeleton.Left], prints[skeleton.Right]
	s.speed, s.turn = level(frames[2].Travel.Sub(frames[0].Travel)).Length(), frames[2].Hips.Mul(frames[0].Hips.Inverse()).Angle()
	s.restlessness = g.distance(&frames[0], &frames[1]) + g.distance(&frames[1], &frames[2])
	return &s
}

// seeds holds, for each theme, a point of the model: the amount of each of the Gaussian's factors.
type seeds struct{ codes kernel.Matrix }

// findSeeds takes for each theme the mean of the densest cluster among its best
// windows. So a seed is typical, and a copy of no window.
func (m *Model) findSeeds(windows kernel.Matrix) {
	best, members := min(120, windows.Rows), min(30, windows.Rows)
	sketches, order := make([]*sketch, windows.Rows), make([]int, windows.Rows)
	for r := range sketches {
		sketches[r], order[r] = m.figure.sketch(windows.Row(r)), r
	}
	m.seeds.codes = kernel.NewMatrix(len(themes), m.gaussian.factors.Rows)
	for k, theme := range themes {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(theme.score(sketches[b]), theme.score(sketches[a])) })
		codes := make([][]float32, best)
		for i := range codes {
			codes[i] = m.gaussian.project(windows.Row(order[i]))
		}
		for _, i := range densest(codes, members) {
			kernel.Axpy(1/float32(members), codes[i], m.seeds.codes.Row(k))
		}
	}
}

// densest returns so many of some points: those that lie closest around one of them.
func densest(points [][]float32, count int) (cluster []int) {
	var least float32
	for _, centre := range points {
		distances, order := make([]float32, len(points)), make([]int, len(points))
		for i, p := range points {
			distances[i], order[i] = kernel.Dot(p, p)-2*kernel.Dot(p, centre)+kernel.Dot(centre, centre), i
		}
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) })
		if radius := distances[order[count-1]]; cluster == nil || radius < least {
			cluster, least = order[:count], radius
		}
	}
	return cluster
}

// seed returns a theme's window.
func (m *Model) seed(theme int) []motion.Frame {
	row, frames := m.gaussian.expand(m.seeds.codes.Row(theme)), make([]motion.Frame, windowFrames)
	for f := range frames {
		frames[f] = m.figure.frame(poseIn(row, f), origin)
		frames[f].Angles = frames[f].Angles.Clamped()
	}
	m.figure.ground(frames, 0, len(frames))
	return frames
}

// ExampleNames lists the clips that [Model.Example] makes.
func ExampleNames() (names []string) {
	for _, theme := range themes[restTheme+1:] {
		names = append(names, theme.name)
	}
	return names
}

// Example returns a few seconds of motion that the model makes up, starting over the origin.
func (m *Model) Example(name string) (clip *motion.Clip, err error) {
	const continued, lead, rest = 3 * frameRate, 18, 12 // frames
	k := restTheme + 1 + slices.Index(ExampleNames(), name)
	if k == restTheme {
		return nil, fmt.Errorf("there is no example called %q", name)
	}
	frames := m.seed(k)
	if themes[k].cyclic {
		frames = append(frames, make([]motion.Frame, continued)...)
		err = m.complete(context.Background(), frames, windowFrames, len(frames))
	} else {
		still := m.seed(restTheme)[:rest]
		frames = slices.Concat(m.figure.under(still, frames[0]), make([]motion.Frame, lead), frames,
			make([]motion.Frame, lead), m.figure.under(still, frames[windowFrames-1]))
		for _, start := range []int{rest, rest + lead + windowFrames} {
			err = cmp.Or(err, m.complete(context.Background(), frames, start, start+lead))
		}
	}
	first := level(frames[0].Travel)
	for f := range frames {
		frames[f].Travel = frames[f].Travel.Sub(first)
	}
	return &motion.Clip{Rate: frameRate, Frames: frames}, err
}

// under returns a copy of some standing frames, moved and with the legs spread, so
// that the feet are under those of another frame and need not slide to get there.
func (g *figure) under(standing []motion.Frame, other motion.Frame) []motion.Frame {
	prints := g.footprints([]motion.Frame{standing[0], other})
	left, right := level(prints[1][0].ball.Sub(prints[0][0].ball)), level(prints[1][1].ball.Sub(prints[0][1].ball))
	spread := (left.X - right.X) / 2 // in legs, and so in radians
	frames := slices.Clone(standing)
	for f := range frames {
		frames[f].Travel = frames[f].Travel.Add(left.Lerp(right, 0.5)).AddScaled(upward, -spread*spread/2)
		for side, outward := range [...]float32{skeleton.Left: spread, skeleton.Right: -spread} {
			frames[f].Angles[skeleton.LeftUpperLeg.On(skeleton.Side(side))].Z += outward
			frames[f].Angles[skeleton.LeftFoot.On(skeleton.Side(side))].Z -= outward
		}
		frames[f].Angles = frames[f].Angles.Clamped()
	}
	return frames
}
