package h4d

import (
	"math/rand/v2"

	"maquette/internal/kernel"
	"maquette/internal/nn"
)

// Of a window, the most frames that are filled in one go, and how many are predicted.
const (
	longestGap = 22
	foresight  = 10
)

// randomHalf returns a mask that knows 15 frames at random, as in the paper's completion.
func randomHalf(rng *rand.Rand) (known mask) {
	for _, f := range rng.Perm(windowFrames)[:windowFrames/2] {
		known[f] = true
	}
	return known
}

// lessonMask returns the i'th of the masks to learn from, which cycle through the model's uses.
func lessonMask(i int, rng *rand.Rand) mask {
	gap := func(length int) mask {
		start := (windowFrames-length)/2 + rng.IntN(3) - 1
		return without(start, start+length)
	}
	switch i % 12 {
	case 0, 1, 2, 3:
		return without(windowFrames-foresight, windowFrames)
	case 4, 5, 6:
		return gap(12 + rng.IntN(7))
	case 7, 8:
		return gap(3 + rng.IntN(longestGap-2))
	case 9:
		return without(0, foresight)
	case 10:
		return randomHalf(rng)
	}
	// Near the end of a clip there is little to go by.
	known := gap(3 + rng.IntN(longestGap-2))
	if rng.IntN(2) == 0 {
		known = without(windowFrames-foresight, windowFrames)
	}
	clear(known[:rng.IntN(windowFrames-foresight)])
	return known
}

// trainGaps trains the completer's Motion-Comp to correct its first guesses.
func (c completer) trainGaps(s *school, stage string) error {
	const masks, inGroup = 72, 8
	rng, plans := s.random(stage, -1), make([]*plan, min(masks, s.Gaps.Steps*s.Batch))
	for i := range plans {
		var err error
		if plans[i], err = c.plan(lessonMask(i, rng)); err != nil {
			return err
		}
	}
	// Windows share a plan in small groups, as it is mostly the reading of its matrices that takes time.
	planOf, windows := make([]*plan, s.Batch), make([]*window, s.Batch)
	return s.teach(stage, s.settings(), c.motionComp.params(), s.Gaps, func(t *nn.Tape, rng *rand.Rand) float32 {
		guesses, truths := t.Matrix(s.Batch, windowDim), t.Matrix(s.Batch, windowDim)
		for start := 0; start < s.Batch; start += inGroup {
			p, end := plans[rng.IntN(len(plans))], min(start+inGroup, s.Batch)
			for r := start; r < end; r++ {
				planOf[r], windows[r] = p, s.corpus.draw(rng, verySlow)
				windows[r].restyle(rng)
				c.figure.writeTruth(truths.Row(r), windows[r], &p.known)
			}
			p.start(t, guesses.RowRange(start, end), windows[start:end])
		}
		return c.learnGaps(t, guesses, truths, planOf)
	})
}

// learnGaps corrects some guesses and returns their mean loss, whose gradient it gives to Motion-Comp.
func (c completer) learnGaps(t *nn.Tape, guesses, truths kernel.Matrix, plans []*plan) (loss float32) {
	c.correct(t, guesses, plans)
	dCorrections := t.Matrix(guesses.Rows, windowDim)
	for r, p := range plans {
		weight := 1 / float32(len(plans)*(windowFrames-len(p.known.frames())))
		for f, doubt := range p.doubt {
			if d := poseIn(dCorrections.Row(r), f); !p.known[f] {
				loss += c.figure.loss(poseIn(guesses.Row(r), f), poseIn(truths.Row(r), f), d, weight)
				kernel.Scale(doubt, d)
			}
		}
	}
	c.motionComp.backward(t, bySteps(t, dCorrections))
	return loss
}
