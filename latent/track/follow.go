package track

import (
	"context"
	"fmt"
	"slices"

	"maquette/internal/nn"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/internal/trackercsv"
	"maquette/latent"
	"maquette/latent/motion"
)

const (
	// cutoff is the frequency, in hertz, of which a followed movement keeps half.
	cutoff = 7

	// No tracker is near the legs, so they are doubted, and smoothed more.
	legDoubt = 0.9
)

// The range of a wearer's height, in metres.
const (
	MinHeight = 1.0
	MaxHeight = 2.3
)

// Options says how a recording is followed.
type Options struct {
	// Rate is the clip's frames a second.
	Rate float64

	// Height is the wearer's, in metres. Zero takes it from the recording.
	Height float32

	// Progress, unless nil, hears what share is done.
	Progress func(done float64)
}

// Performance is a recording as a whole body performs it.
type Performance struct {
	Clip *motion.Clip

	// Scale takes the recording's lengths to the body's.
	Scale float32

	// Trackers holds, at that scale, those of each frame.
	Trackers []Trackers

	Warnings []string
}

// Misses returns, for each of the clip's bodies, the mean distance of its head and hands from their trackers.
func (p *Performance) Misses(model *latent.Model, bodies []latent.Avatar) []float32 {
	misses, decoder := make([]float32, len(bodies)), model.NewDecoder()
	for f, body := range bodies {
		var distances []float32
		joints := decoder.Decode(body).Joints
		for i, t := range p.Trackers[f] {
			if !t.Lost {
				distances = append(distances, joints[tracked[i]].Distance(t.Translation))
			}
		}
		misses[f] = mean(distances)
	}
	return misses
}

// Wearer returns a typical person as tall as the recording's wearer, or as height metres unless that is zero.
func (r *Recording) Wearer(model *latent.Model, height float32) (person latent.Avatar) {
	decoder := model.NewDecoder()
	resize := func(height float32) {
		person.Shape, _ = model.NewShape(latent.Goal{Measurements: latent.Measurements{latent.MeasureHeight: height}})
	}
	if height > 0 {
		resize(height)
	} else if r.standing > 0 {
		for range 2 { // the head's share of the height changes with it
			resize(model.Height(person.Shape) * r.standing / decoder.Decode(person).Joints[skeleton.Head].Y)
		}
	}
	return person
}

// scaleTo returns the factor that brings the recording to a figure's size.
func (r *Recording) scaleTo(g *figure) float32 {
	if r.standing == 0 || g.stature >= r.standing*(1-r.doubt/4) && g.stature <= r.standing*(1+r.doubt) {
		return 1 // it may be this very body's
	}
	return g.stature / r.standing
}

// Follow returns the smooth movement, with planted feet, in which a person's head and hands follow a recording.
func (n *Network) Follow(ctx context.Context, model *latent.Model, person latent.Avatar, r *Recording, options Options) (*Performance, error) {
	const slack = 0.05 // files round their times, which must not cost the last frame
	frames := r.Duration()*options.Rate + slack
	if !(options.Rate > 0 && frames < trackercsv.MaxRows) {
		return nil, fmt.Errorf("%.0f seconds at %g frames a second are not within the limit of %d frames", r.Duration(), options.Rate, trackercsv.MaxRows)
	}
	g := newFigure(model, model.NewDecoder(), person)
	p := &Performance{Scale: r.scaleTo(g), Warnings: slices.Clone(r.Warnings)}
	if options.Height > 0 {
		p.Scale = model.Height(person.Shape) / options.Height
	}
	trackers := make([]Trackers, 1+int(frames))
	for f := range trackers {
		trackers[f] = r.at(float64(f) / options.Rate)
		for i := range trackers[f] {
			trackers[f][i].Translation = trackers[f][i].Translation.Scale(p.Scale)
		}
	}
	mended := n.mended(g, trackers, options.Rate)
	sightings, misses := make([]motion.Sighting, len(trackers)), make([][]float32, len(trackers))
	err := each(ctx, len(trackers), options.Progress, func(t *nn.Tape, f int) { sightings[f], misses[f] = n.sighting(t, g, mended[f]) })
	if err != nil {
		return nil, err
	}
	const poor = 0.03
	if miss := mean(slices.Concat(misses...)); miss > poor {
		p.Warnings = append(p.Warnings, fmt.Sprintf("the hands stay %.0f cm from their trackers: check the wearer's height, and what the file's axes mean", 100*miss))
	}
	capture := motion.Capture{Shape: person.Shape, Rate: options.Rate, Sightings: sightings, Cutoff: cutoff, Grounded: true}
	p.Clip, p.Trackers = capture.Clip(model).Stepped(model, person), trackers
	return p, nil
}

// sighting returns the refined answer to some trackers, and how far each hand is from its own.
func (n *Network) sighting(t *nn.Tape, g *figure, trackers Trackers) (sighting motion.Sighting, misses []float32) {
	seen, frame := trackers.sight()
	q := n.ask(t, g, seen)
	z := q.refine(q.mean)
	p, _ := q.at(&z)
	p = p.clamped()
	s := g.stance(&p)
	sighting = motion.Sighting{Angles: p.angles(), Hips: frame.Mul(s.bone(skeleton.Hips))}
	for j := range skeleton.JointCount {
		if j.InLeg() {
			sighting.Doubt[j] = legDoubt
		}
	}
	return sighting, s.misses(&seen)
}

// misses returns how far each hand that is not lost is from its tracker.
func (s *stance) misses(seen *sighting) (distances []float32) {
	for i, t := range seen.trackers[1:] {
		if !t.Lost {
			distances = append(distances, s.joints[tracked[1+i]].Distance(t.Translation))
		}
	}
	return distances
}

// each does n pieces of work on all cores, each with a tape to itself. Progress may be nil.
func each(ctx context.Context, n int, progress func(done float64), work func(t *nn.Tape, i int)) error {
	const batch = 32
	for from := 0; from < n && ctx.Err() == nil; from += batch {
		parallel.For(min(batch, n-from), func(lo, hi int) {
			var tape nn.Tape
			for i := from + lo; i < from+hi; i++ {
				work(&tape, i)
			}
		})
		if progress != nil {
			progress(float64(min(from+batch, n)) / float64(n))
		}
	}
	return ctx.Err()
}

func mean(values []float32) float32 {
	var sum float64
	for _, v := range values {
		sum += float64(v)
	}
	return float32(sum / float64(max(len(values), 1)))
}
