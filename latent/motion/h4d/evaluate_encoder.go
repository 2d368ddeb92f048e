package h4d

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/latent"
	"maquette/latent/motion"
)

// EncoderReport is how well [Model.Encode] reads windows of simulated point clouds, with no optimisation.
// All are mean distances in millimetres.
type EncoderReport struct {
	Sequences int `json:"sequences"`

	// The joints relative to the hips, as in [Errors]. EachFrame is the estimate from one cloud at a time.
	Full         float64 `json:"full_mm"`
	NoMotionComp float64 `json:"no_motion_comp_mm"`
	NoLinear     float64 `json:"no_linear_model_mm"`
	EachFrame    float64 `json:"each_frame_mm"`

	// The vertices of the clothed body, in the clouds' frame.
	Vertices            float64 `json:"vertices_mm"`
	VerticesNoShapeComp float64 `json:"vertices_no_shape_comp_mm"`

	// The offsets alone: Shape-Comp's, none, and the mean of those trained on.
	Offsets            float64 `json:"offsets_mm"`
	OffsetsNoShapeComp float64 `json:"offsets_no_shape_comp_mm"`
	OffsetsMean        float64 `json:"offsets_mean_outfit_mm"`
}

// EvaluateEncoder films each of a cast's shapes, in one of its outfits, in a random window of the clips.
func (m *Model) EvaluateEncoder(ctx context.Context, source Source, oneSided bool, seed uint64, progress latent.Progress) (EncoderReport, error) {
	report := EncoderReport{Sequences: len(source.Shapes)}
	clips, err := newCorpus(source.Clips)
	if err != nil {
		return report, err
	}
	e, err := source.eye()
	if err = cmp.Or(err, m.suits(source.Body)); err != nil {
		return report, err
	}
	c := newCamera(source.Body, source.Body.Weights().Skin.Triangles())
	for i, shape := range source.Shapes {
		rng := rand.New(rand.NewPCG(seed, uint64(i)))
		frames := clips.pick(rng).Frames
		truth, outfit := frames[rng.IntN(len(frames)-windowFrames+1):][:windowFrames], source.Outfits[rng.IntN(len(source.Outfits))]
		var from geom.Vec3
		if oneSided {
			from = anySide(rng)
		}
		skins, clouds := make([][]geom.Vec3, windowFrames), make([][]geom.Vec3, windowFrames)
		for f, frame := range truth {
			skins[f] = moved(c.skin(shape, outfit, frame.Angles), geom.Rigid{Rotation: frame.Hips, Translation: frame.Travel.Scale(m.figure.offsets.Leg())})
			clouds[f] = c.film(rng, skins[f], from)
		}
		glimpses, err := e.watch(ctx, clouds)
		if err != nil {
			return report, err
		}
		encoded := func(sum *float64, poses func(*nn.Tape, *pass) kernel.Matrix) *Encoding {
			encoding := m.encoding(source.Body, e, glimpses, poses)
			for f, s := range encoding.Sightings {
				report.add(sum, m.figure.distance(&motion.Frame{Angles: s.Angles, Hips: s.Hips.Rotation}, &truth[f])/windowFrames)
			}
			return encoding
		}
		encoded(&report.EachFrame, func(_ *nn.Tape, p *pass) kernel.Matrix { return p.estimated })
		encoded(&report.NoMotionComp, func(_ *nn.Tape, p *pass) kernel.Matrix { return p.linear })
		encoded(&report.NoLinear, m.encoder.withoutLinear)
		encoding := encoded(&report.Full, refined)
		report.addVertices(c, encoding, skins)
		report.addOffsets(encoding.Clothes, outfit, geom.Vectors(m.encoder.clothing.Row(0)))
		progress("Encoding point clouds", i+1, report.Sequences, "")
	}
	return report, nil
}

// add adds one sequence's error, in metres, to one of the report's means.
func (r *EncoderReport) add(mean *float64, metres float32) {
	*mean += millimetres * float64(metres) / float64(r.Sequences)
}

func (r *EncoderReport) addVertices(c camera, encoding *Encoding, skins [][]geom.Vec3) {
	const stride = 6 // frames: decoding is slow
	for f := stride / 2; f < windowFrames; f += stride {
		s := encoding.Sightings[f]
		for sum, clothes := range map[*float64]latent.Detail{&r.Vertices: encoding.Clothes, &r.VerticesNoShapeComp: {}} {
			r.add(sum, meanDistance(moved(c.skin(encoding.Shape, clothes, s.Angles), s.Hips), skins[f])*stride/windowFrames)
		}
	}
}

func (r *EncoderReport) addOffsets(guessed, worn latent.Detail, mean []geom.Vec3) {
	offsets, truth := make([]geom.Vec3, len(mean)), make([]geom.Vec3, len(mean))
	worn.Offsets(truth)
	r.add(&r.OffsetsNoShapeComp, meanDistance(offsets, truth))
	r.add(&r.OffsetsMean, meanDistance(mean, truth))
	guessed.Offsets(offsets)
	r.add(&r.Offsets, meanDistance(offsets, truth))
}

func moved(points []geom.Vec3, by geom.Rigid) []geom.Vec3 {
	points = slices.Clone(points)
	for i, p := range points {
		points[i] = by.Apply(p)
	}
	return points
}

func meanDistance(a, b []geom.Vec3) (mean float32) {
	for i, p := range a {
		mean += p.Distance(b[i]) / float32(len(a))
	}
	return mean
}
