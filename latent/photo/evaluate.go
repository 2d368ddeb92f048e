package photo

import (
	"context"
	"image"
	"math"
	"math/rand/v2"
	"time"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/internal/stats"
	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/fit"
	"maquette/latent/train"
)

// Trial says what fitting is measured on: people of a split in frames of the
// source's clips, each seen by a camera of their own.
type Trial struct {
	Split  corpus.Split
	Seed   uint64
	Photos int
	Layout Layout

	// Noise is the standard deviation of each coordinate, as a share of the person's height.
	Noise float32
	// GuessFocal keeps the true focal length from the fit.
	GuessFocal bool
}

// Score sums up one method's fits.
type Score struct {
	// The distance of 14 joints from the true ones, after the best similarity.
	Mean   float32 `json:"procrustes_mm"`
	Median float32 `json:"median_procrustes_mm"`

	Reprojection float32 `json:"reprojection_percent"` // of the height
	Tilt         float32 `json:"median_tilt_degrees"`  // between the true up and the fit's
	Seconds      float32 `json:"seconds"`              // for one photo
}

// Report holds the scores of the fit and of its baselines.
type Report struct {
	Photos int `json:"photos"`
	Score
	Plain  Score `json:"plain_prior"`       // Eq. 16's own prior, from the neutral pose
	Lookup Score `json:"nearest_neighbour"` // with a level camera
}

// shot is a simulated photo, and the truth about it in the camera's frame.
type shot struct {
	input  fit.KeypointInput
	joints [keypoints.Count]geom.Vec3
	up     geom.Vec3
}

// Evaluate fits a trial's photos.
func Evaluate(ctx context.Context, model *latent.Model, source train.Source, trial Trial, progress latent.Progress) (Report, error) {
	fitter, err := NewFitter(model)
	if err != nil {
		return Report{}, err
	}
	plain, err := fit.New(model).ForKeypoints(nil)
	if err != nil {
		return Report{}, err
	}
	shots := make([]shot, trial.Photos)
	for i := range shots {
		rng := trial.Split.Random(trial.Seed, i)
		person, frames := source.Studio.Draw(rng), source.Clips[i%len(source.Clips)].Frames
		frame := frames[rng.IntN(len(frames))]
		height := geom.Bounds(person.Pose(corpus.Neutral()).Skin).Size().Y
		shots[i] = trial.shoot(rng, fitter.KeypointsOn(person.Pose(&corpus.Pose{Angles: frame.Angles}).Skin), frame.Hips, height)
		if progress("Posing people", i+1, len(shots), ""); ctx.Err() != nil {
			return Report{}, ctx.Err()
		}
	}

	r := Report{Photos: trial.Photos}
	for _, m := range []struct {
		stage string
		score *Score
		fit   method
	}{
		{"Fitting", &r.Score, fitter.Fit},
		{"Fitting with the plain prior", &r.Plain, plain.Fit},
		{"Looking up", &r.Lookup, func(_ context.Context, in fit.KeypointInput) (*fit.KeypointResult, error) { return fitter.Lookup(in) }},
	} {
		if *m.score, err = m.fit.score(ctx, model, fitter, shots, func(done int) { progress(m.stage, done, len(shots), "") }); err != nil {
			return Report{}, err
		}
	}
	return r, nil
}

// shoot photographs a person's keypoints from any side, from 10 degrees below to 30 above, and from 2.5 to 6 metres.
func (t Trial) shoot(rng *rand.Rand, points [keypoints.Count]geom.Vec3, hips geom.Quat, height float32) shot {
	between := func(lo, hi float32) float32 { return geom.Lerp(lo, hi, rng.Float32()) }
	normal := func(deviation float32) float32 { return deviation * stats.Normal(rng) }
	view := geom.AxisAngle(geom.Vec3{Z: 1}, normal(2*geom.Degree)).
		Mul(geom.AxisAngle(geom.Vec3{X: 1}, between(-10, 30)*geom.Degree)).
		Mul(geom.AxisAngle(geom.Vec3{Y: 1}, between(0, 2*math.Pi)))
	distance := between(2.5, 6)
	motion := geom.Rigid{Rotation: view.Mul(hips), Translation: geom.V(between(-0.4, 0.4), between(-0.2, 0.2), -distance)}

	picture := Picture{Size: image.Pt(900, 1200)}
	lens := picture.Lens(&Keypoints{})
	s := shot{input: fit.KeypointInput{Lens: lens}, up: view.Apply(geom.Vec3{Y: 1})}
	lens.Focal = between(0.5, 0.8) * float32(picture.Size.Y) * distance / height
	if !t.GuessFocal {
		s.input.Lens = lens
	}
	for n, p := range points {
		s.joints[n] = motion.Apply(p)
	}
	s.input.Points = detect(rng, &s.joints, lens, t.Layout, t.Noise*height*lens.Focal/distance)
	return s
}

// detect simulates a detector that is off by some pixels, given points in the camera's frame.
func detect(rng *rand.Rand, points *[keypoints.Count]geom.Vec3, lens fit.Lens, layout Layout, noise float32) (found Keypoints) {
	for _, n := range layout.Names() {
		at := lens.Project(points[n])
		at.X, at.Y = at.X+noise*stats.Normal(rng), at.Y+noise*stats.Normal(rng)
		found[n] = keypoints.Point{At: at, Confidence: 1}
	}
	return found
}

type method func(context.Context, fit.KeypointInput) (*fit.KeypointResult, error)

func (m method) score(ctx context.Context, model *latent.Model, fitter *fit.KeypointFitter, shots []shot, progress func(done int)) (s Score, err error) {
	var errors, tilts []float32
	decoder, share := model.NewDecoder(), 1/float32(len(shots))
	for i, shot := range shots {
		start := time.Now()
		result, err := m(ctx, shot.input)
		if err != nil {
			return s, err
		}
		s.Seconds += share * float32(time.Since(start).Seconds())
		joints := fitter.KeypointsOn(decoder.Skin(result.Avatar.Code))
		errors = append(errors, 1000*procrustes(judged(&joints), judged(&shot.joints)))
		tilts = append(tilts, geom.Between(result.Camera.Rotation.Apply(shot.up), geom.Vec3{Y: 1}).Angle()/geom.Degree)
		s.Mean, s.Reprojection = s.Mean+share*errors[i], s.Reprojection+share*100*result.Error/result.Height
		progress(i + 1)
	}
	s.Median, s.Tilt = stats.Median(errors), stats.Median(tilts)
	return s, nil
}

// judged returns the 14 joints that are usual for Human3.6M: the limbs', the neck and the top of the head.
func judged(points *[keypoints.Count]geom.Vec3) []geom.Vec3 {
	return points[keypoints.LeftShoulder : keypoints.Crown+1]
}

// procrustes returns the mean distance from points to the truth, after the similarity that brings them nearest.
func procrustes(points, truth []geom.Vec3) (mean float32) {
	turn, from, to := geom.Align(points, truth).Rotation, geom.Centroid(points), geom.Centroid(truth)
	var products, squares float32
	for i, p := range points {
		p = turn.Apply(p.Sub(from))
		products, squares = products+p.Dot(truth[i].Sub(to)), squares+p.Dot(p)
	}
	for i, p := range points {
		mean += to.AddScaled(turn.Apply(p.Sub(from)), products/squares).Distance(truth[i]) / float32(len(points))
	}
	return mean
}
