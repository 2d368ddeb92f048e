package train

import (
	"cmp"
	"context"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/acap"
	"maquette/latent/corpus"
	"maquette/latent/fit"
)

// Trial says what a model is measured on: People identities of a split, each
// neutral and in a frame of the source's clips, or in a generated pose if Varied.
type Trial struct {
	Split  corpus.Split
	Seed   uint64
	People int
	Varied bool

	// Evaluations bounds the decodes of each fit; zero leaves the fitter's default.
	Evaluations int
}

// Report holds a model's errors. Distances between meshes are the mean over
// vertices after rigid alignment, then the mean over bodies.
type Report struct {
	People int `json:"people"`

	// Mesh to ACAP features to mesh, with no model.
	RoundTripNeutral float64 `json:"round_trip_neutral_mm"`
	RoundTripPosed   float64 `json:"round_trip_posed_mm"`

	// After Eq. 15.
	Neutral float64 `json:"neutral_mm"`
	Posed   float64 `json:"posed_mm"`

	EncoderNeutral float64 `json:"encoder_neutral_mm"`
	EncoderPosed   float64 `json:"encoder_posed_mm"`

	// The shape code of one posed body with the pose code of another, against
	// the first person in the second's pose: with fitted codes, and the encoder's.
	Swap        float64 `json:"swap_mm"`
	EncoderSwap float64 `json:"encoder_swap_mm"`

	// From true joint angles through the pose code and the mesh to joints, with
	// only the hips made to coincide and after rigid alignment; and from a fitted
	// pose code back to the bones' rotations.
	Joints        float64 `json:"joints_mm"`
	AlignedJoints float64 `json:"joints_aligned_mm"`
	Rotations     float64 `json:"rotations_degrees"`

	// The largest change in the length of a person's arms and legs when their shape
	// code is posed, and the change in height when it is fitted to a posed body:
	// the mean over people, and the worst person's.
	LimbChange        float64 `json:"limb_change_percent"`
	HeightChange      float64 `json:"height_change_percent"`
	WorstLimbChange   float64 `json:"limb_change_worst_percent"`
	WorstHeightChange float64 `json:"height_change_worst_percent"`
}

// subject is one person of a trial, with the codes found for their posed body.
type subject struct {
	person          *corpus.Person
	pose            *corpus.Pose
	encoded, fitted latent.Code
	errors          Report
	failure         error
}

// examiner holds the scratch of one goroutine.
type examiner struct {
	model         *latent.Model
	decoder       *latent.Decoder
	fitter        *fit.Fitter
	extractor     *acap.Extractor
	reconstructor *acap.Reconstructor
}

// Evaluate measures a model on people who were not in its corpus. The clips
// must be of performers that it was not trained on.
func Evaluate(ctx context.Context, model *latent.Model, source Source, trial Trial, progress latent.Progress) (Report, error) {
	newExaminer := func() *examiner {
		reference, fitter := model.Reference(), fit.New(model)
		fitter.Evaluations = cmp.Or(trial.Evaluations, fitter.Evaluations)
		return &examiner{model, model.NewDecoder(), fitter, reference.NewExtractor(), reference.NewReconstructor()}
	}
	drawPose := corpus.CapturedPose
	if trial.Varied {
		drawPose = corpus.VariedPose
	}
	subjects := make([]subject, trial.People)
	err := each(ctx, progress, "Fitting", len(subjects), newExaminer, func(e *examiner, i int) {
		s, rng := &subjects[i], trial.Split.Random(trial.Seed, i)
		s.person = source.Studio.Draw(rng)
		s.pose = drawPose(rng, source.Clips)
		s.failure = e.examine(ctx, s)
	})
	for _, s := range subjects {
		err = cmp.Or(err, s.failure)
	}
	if err != nil {
		return Report{}, err
	}
	err = each(ctx, progress, "Swapping", len(subjects), model.NewDecoder, func(decoder *latent.Decoder, i int) {
		s, other := &subjects[i], &subjects[(i+1)%len(subjects)]
		truth := s.person.Pose(other.pose).Skin
		s.errors.Swap = millimetres(decoder.Skin(latent.Code{Shape: s.fitted.Shape, Pose: other.fitted.Pose}), truth)
		s.errors.EncoderSwap = millimetres(decoder.Skin(latent.Code{Shape: s.encoded.Shape, Pose: other.encoded.Pose}), truth)
	})
	return summarise(subjects), err
}

func summarise(subjects []subject) Report {
	total := Report{People: len(subjects)}
	means := func(r *Report) []*float64 {
		return []*float64{
			&r.RoundTripNeutral, &r.RoundTripPosed, &r.Neutral, &r.Posed, &r.EncoderNeutral, &r.EncoderPosed,
			&r.Swap, &r.EncoderSwap, &r.Joints, &r.AlignedJoints, &r.Rotations, &r.LimbChange, &r.HeightChange,
		}
	}
	for _, s := range subjects {
		for n, value := range means(&s.errors) {
			*means(&total)[n] += *value / float64(len(subjects))
		}
		total.WorstLimbChange = max(total.WorstLimbChange, s.errors.LimbChange)
		total.WorstHeightChange = max(total.WorstHeightChange, s.errors.HeightChange)
	}
	return total
}

func (e *examiner) examine(ctx context.Context, s *subject) error {
	neutral, posed, r := s.person.Pose(corpus.Neutral()), s.person.Pose(s.pose), &s.errors
	r.RoundTripNeutral, r.RoundTripPosed = e.roundTrip(neutral.Skin), e.roundTrip(posed.Skin)

	var own latent.Code
	for _, test := range []struct {
		skin                      []geom.Vec3
		fitted                    *latent.Code
		encodedError, fittedError *float64
	}{{neutral.Skin, &own, &r.EncoderNeutral, &r.Neutral}, {posed.Skin, &s.fitted, &r.EncoderPosed, &r.Posed}} {
		avatar, err := e.fitter.Vertices(ctx, test.skin)
		if err != nil {
			return err
		}
		if s.encoded, err = e.model.Encode(test.skin); err != nil {
			return err
		}
		*test.fitted = avatar.Code
		*test.encodedError = millimetres(e.decoder.Skin(s.encoded), test.skin)
		*test.fittedError = millimetres(e.decoder.Skin(avatar.Code), test.skin)
	}

	standing := e.joints(latent.Code{Shape: own.Shape})
	moved := e.joints(latent.Code{Shape: own.Shape, Pose: e.model.PoseOf(s.pose.Angles)})
	angles := e.model.Angles(s.fitted.Pose)
	found, truth := angles.Rotations(), s.pose.Angles.Rotations()
	const share = 1 / float64(skeleton.JointCount-1)
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		r.Joints += share * 1000 * float64(moved[j].Distance(posed.Landmarks[j]))
		r.Rotations += share * float64(found[j].Inverse().Mul(truth[j]).Angle()) / geom.Degree
	}
	r.AlignedJoints = millimetres(moved[:], posed.Landmarks[:len(moved)])
	for _, side := range skeleton.Sides {
		for _, root := range []skeleton.Joint{skeleton.LeftUpperArm.On(side), skeleton.LeftUpperLeg.On(side)} {
			r.LimbChange = max(r.LimbChange, percentChange(limbLength(&standing, root), limbLength(&moved, root)))
		}
	}
	r.HeightChange = percentChange(e.model.Height(own.Shape), e.model.Height(s.fitted.Shape))
	return nil
}

func (e *examiner) roundTrip(skin []geom.Vec3) float64 {
	features, transforms, rebuilt := make([]acap.Feature, len(skin)), make([]geom.Mat3, len(skin)), make([]geom.Vec3, len(skin))
	e.extractor.Extract(features, skin, int32(slices.Index(e.model.Weights().PartOf, 0)))
	for i, f := range features {
		acap.Compose(&transforms[i], geom.Exp(f.Rotation), f.Stretch)
	}
	e.reconstructor.Reconstruct(rebuilt, transforms)
	return millimetres(rebuilt, skin)
}

// joints returns a code's joints as found from its mesh, in the frame of the hips.
func (e *examiner) joints(code latent.Code) skeleton.Positions {
	skin := e.decoder.Skin(code)
	return e.model.Weights().Landmarks.Joints(skin)
}

func limbLength(joints *skeleton.Positions, root skeleton.Joint) float32 {
	return joints[root].Distance(joints[root+1]) + joints[root+1].Distance(joints[root+2])
}

func percentChange(from, to float32) float64 { return 100 * float64(geom.Abs(to/from-1)) }

func millimetres(a, b []geom.Vec3) float64 { return 1000 * float64(geom.AlignedDistance(a, b)) }
