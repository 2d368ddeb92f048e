package track

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Trial says what a network is measured on.
type Trial struct {
	Unseen []Capture

	// Known are the clips that the baseline looks poses up in. Without any, it
	// uses the unseen ones of other subjects, or failing that the other clips.
	Known []Capture

	Every int // of so many frames, one is measured
	Seed  uint64
}

// JointError is the mean distance of joints from the truth with the heads aligned, in centimetres.
type JointError struct {
	Full  float32 `json:"full_cm"`
	Upper float32 `json:"upper_cm"` // without the legs
}

// Report holds the figures of a trial.
type Report struct {
	Frames int `json:"frames"`

	// MPJPE and NearestNeighbour repeat the full-body errors of Refined and of Neighbours.
	MPJPE            float32 `json:"mpjpe_cm"`
	NearestNeighbour float32 `json:"nearest_neighbour_cm"`

	Neighbours JointError `json:"neighbours"`
	Zero       JointError `json:"zero"`
	Mean       JointError `json:"mean"`
	Refined    JointError `json:"refined"`
	BestOfTen  JointError `json:"best_of_10"`    // draws from the region, not refined
	HandLost   JointError `json:"one_hand_lost"` // refined

	// The distance of the hands from their trackers before refinement and after it.
	HandsBefore float32 `json:"hands_before_cm"`
	Hands       float32 `json:"hands_cm"`
	WorstHand   float32 `json:"worst_hand_cm"`
}

// Evaluate measures a network on the average adult, who performs the trial's clips with exact trackers.
func (n *Network) Evaluate(ctx context.Context, model *latent.Model, trial Trial, progress func(done float64)) (Report, error) {
	if trial.Every < 1 || len(trial.Unseen) == 0 || len(trial.Unseen)+len(trial.Known) < 2 {
		return Report{}, errors.New("a trial needs a clip to measure, and another to look poses up in")
	}
	g := newFigure(model, model.NewDecoder(), latent.Avatar{})
	var examples []example
	var looked []skeleton.Positions
	var l *lookup
	for c, capture := range trial.Unseen {
		if l == nil || len(trial.Known) == 0 {
			l = newLookup(g, trial.knownBeside(c))
		}
		first := len(examples)
		for f := 0; f < len(capture.Frames); f += trial.Every {
			examples = append(examples, g.example(&capture.Frames[f]))
		}
		for some := range slices.Chunk(examples[first:], 32) {
			looked = append(looked, l.answer(some)...)
		}
		if err := ctx.Err(); err != nil {
			return Report{}, err
		}
	}
	reports := make([]Report, len(examples))
	err := each(ctx, len(examples), progress, func(t *nn.Tape, i int) {
		reports[i] = n.measure(t, &examples[i], rand.New(rand.NewPCG(trial.Seed, uint64(i))))
		reports[i].Neighbours = examples[i].errorOf(looked[i])
	})
	return summarise(reports), err
}

// knownBeside returns the clips in which those of unseen clip c are looked up.
func (t Trial) knownBeside(c int) []Capture {
	if len(t.Known) > 0 {
		return t.Known
	}
	others := slices.DeleteFunc(slices.Clone(t.Unseen), func(o Capture) bool { return o.Subject == t.Unseen[c].Subject })
	if len(others) > 0 {
		return others
	}
	return slices.Delete(slices.Clone(t.Unseen), c, c+1)
}

// measure returns the network's figures on one example.
func (n *Network) measure(t *nn.Tape, e *example, rng *rand.Rand) (r Report) {
	q := n.ask(t, e.figure, e.seen)
	first, refined := q.stanceAt(q.mean), q.stanceAt(q.refine(q.mean))
	r.Zero, r.Mean, r.Refined = e.errorOf(q.stanceAt(point{}).joints), e.errorOf(first.joints), e.errorOf(refined.joints)
	r.HandsBefore, r.Hands, r.WorstHand = 100*mean(first.misses(&e.seen)), 100*mean(refined.misses(&e.seen)), 100*slices.Max(refined.misses(&e.seen))

	r.BestOfTen.Full = math.MaxFloat32
	for range 10 {
		if drawn := e.errorOf(q.stanceAt(q.draw(rng)).joints); drawn.Full < r.BestOfTen.Full {
			r.BestOfTen = drawn
		}
	}
	seen := e.seen
	seen.trackers[1+rng.IntN(2)].Lost = true
	q = n.ask(t, e.figure, seen)
	r.HandLost = e.errorOf(q.stanceAt(q.refine(q.mean)).joints)
	return r
}

func (e *example) errorOf(joints skeleton.Positions) JointError {
	var all, upper []float32
	for j := range skeleton.JointCount {
		distance := 100 * joints[j].Distance(e.stance.joints[j])
		if all = append(all, distance); !j.InLeg() {
			upper = append(upper, distance)
		}
	}
	return JointError{mean(all), mean(upper)}
}

// means lists the figures that are averaged over frames.
func (r *Report) means() []*float32 {
	means := []*float32{&r.HandsBefore, &r.Hands}
	for _, e := range []*JointError{&r.Neighbours, &r.Zero, &r.Mean, &r.Refined, &r.BestOfTen, &r.HandLost} {
		means = append(means, &e.Full, &e.Upper)
	}
	return means
}

func summarise(frames []Report) Report {
	total := Report{Frames: len(frames)}
	for i := range frames {
		sums := total.means()
		for k, figure := range frames[i].means() {
			*sums[k] += *figure / float32(len(frames))
		}
		total.WorstHand = max(total.WorstHand, frames[i].WorstHand)
	}
	total.MPJPE, total.NearestNeighbour = total.Refined.Full, total.Neighbours.Full
	return total
}
