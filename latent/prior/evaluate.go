package prior

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/parallel"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/train"
)

// Trial says what an evaluation compares with.
type Trial struct {
	Seed  uint64
	Count int // bodies in each row

	// Split and Unseen are the people and the clips that were not trained on.
	Split  corpus.Split
	Unseen []corpus.Clip
}

// Check reports a value that an evaluation cannot use.
func (t Trial) Check() error {
	const least, most = 10, 10_000
	if t.Count < least || t.Count > most {
		return fmt.Errorf("the count must be from %d to %d", least, most)
	}
	return nil
}

// Report has a row for each source of bodies. Nothing is rejected or corrected.
type Report struct {
	Count int `json:"count"`

	Test     Row `json:"test"` // a second draw from what the others are compared with
	Train    Row `json:"train"`
	GAN      Row `json:"gan"`
	Gaussian Row `json:"gaussian"`
}

// Row measures one source of bodies. Shares run from 0 to 1.
type Row struct {
	// WithinLimits judges the angles that a code asks for, before the decoder
	// eases them, and allows each joint 3 degrees.
	WithinLimits    float64  `json:"within_limits"`
	PenetrationFree float64  `json:"penetration_free"`
	Pose            Likeness `json:"pose"`
	Shape           Likeness `json:"shape"`
}

// Likeness compares poses or shapes with real ones.
type Likeness struct {
	// Precision is the share that lie among the unseen ones, and Recall the share
	// of the unseen ones that lie among these.
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`

	// The median and the first percentile of the RMS distance to the nearest
	// training example. Copies would make them zero.
	NearestMedian float64 `json:"nearest_median_mm"`
	NearestLeast  float64 `json:"nearest_p1_mm"`
}

// crowd is some bodies: a row of each matrix for each.
type crowd struct{ shapes, postures kernel.Matrix }

// Evaluate measures the priors, which were trained on the source, and N(0, I).
func (p *Priors) Evaluate(ctx context.Context, model *latent.Model, trained train.Source, trial Trial, progress latent.Progress) (Report, error) {
	if err := errors.Join(trial.Check(), checkModel(model)); err != nil {
		return Report{}, err
	}
	n, rng := trial.Count, evaluationStream.random(trial.Seed, 0)
	seenShapes, err := encodePeople(ctx, model, trained.Studio, corpus.Train, p.seed, p.people, progress)
	if err != nil {
		return Report{}, err
	}
	unseenShapes, err := encodePeople(ctx, model, trained.Studio, trial.Split, trial.Seed, 2*n, progress)
	if err != nil {
		return Report{}, err
	}
	seenPoses, unseenPoses := newCaptures(trained.Clips), newCaptures(trial.Unseen)
	captured := func(c *captures) kernel.Matrix {
		postures := kernel.NewMatrix(n, postureDim)
		c.draw(postures, rng)
		return postures
	}
	drawn := func(distribution Distribution) crowd {
		s := source{p, model, distribution, 1}
		return crowd{s.shapes(new(nn.Tape), rng, n), s.postures(new(nn.Tape), rng, n)}
	}
	poses := judge{unseen: poseFeatures(model, captured(unseenPoses)), seen: poseFeatures(model, seenPoses.postures)}
	shapes := judge{unseen: shapeFeatures(model, unseenShapes.RowRange(0, n)), seen: shapeFeatures(model, seenShapes)}

	report := Report{Count: n}
	rows := []*Row{&report.Test, &report.Train, &report.GAN, &report.Gaussian}
	for i, c := range []crowd{
		{unseenShapes.RowRange(n, 2*n), captured(unseenPoses)},
		{inTurn(seenShapes, n), captured(seenPoses)},
		drawn(GAN),
		drawn(Gaussian),
	} {
		if err := ctx.Err(); err != nil {
			return Report{}, err
		}
		rows[i].WithinLimits, rows[i].PenetrationFree = c.soundness(model)
		rows[i].Pose, rows[i].Shape = poses.likeness(poseFeatures(model, c.postures)), shapes.likeness(shapeFeatures(model, c.shapes))
		progress("Measuring", i+1, len(rows), "")
	}
	return report, nil
}

// inTurn returns the first count rows of m, starting again if they run out.
func inTurn(m kernel.Matrix, count int) kernel.Matrix {
	rows := kernel.NewMatrix(count, m.Cols)
	for r := range count {
		copy(rows.Row(r), m.Row(r%m.Rows))
	}
	return rows
}

// soundness returns the shares of a crowd that are within the joints' limits, and that have no limb through them.
func (c crowd) soundness(model *latent.Model) (limited, free float64) {
	var limitedCount, freeCount atomic.Int64
	parallel.For(c.shapes.Rows, func(lo, hi int) {
		decoder := model.NewDecoder()
		for r := lo; r < hi; r++ {
			code := latent.Code{Shape: latent.Shape(c.shapes.Row(r)), Pose: model.PoseOf(postureOf(c.postures.Row(r)).angles)}
			if angles := model.FreeAngles(code.Pose); withinLimits(&angles) {
				limitedCount.Add(1)
			}
			if !penetrates(model, decoder.Decode(latent.Avatar{Code: code})) {
				freeCount.Add(1)
			}
		}
	})
	return float64(limitedCount.Load()) / float64(c.shapes.Rows), float64(freeCount.Load()) / float64(c.shapes.Rows)
}

// judge holds the features of real examples: a draw of unseen ones, and all that were trained on.
type judge struct{ unseen, seen kernel.Matrix }

func (j judge) likeness(features kernel.Matrix) Likeness {
	_, distances := nearest(features, j.seen)
	slices.Sort(distances)
	return Likeness{
		Precision: covered(features, j.unseen), Recall: covered(j.unseen, features),
		NearestMedian: 1000 * float64(distances[len(distances)/2]), NearestLeast: 1000 * float64(distances[len(distances)/100]),
	}
}
