package prior

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func TestASampleDependsOnlyOnTheSeedAndItsNumber(t *testing.T) {
	model, priors := builtInPair(t)
	for _, distribution := range []Distribution{GAN, Gaussian} {
		request := DefaultRequest()
		request.Distribution = distribution
		whole, err := sampled(t, 6, func(r *Request) { *r = request })
		check(t, err)
		sampler, err := priors.NewSampler(model, request)
		check(t, err)
		part, err := sampler.Samples(t.Context(), 5, 2)
		check(t, err)
		if !slices.Equal(part, whole[4:]) || whole[4] == whole[5] {
			t.Errorf("%s: samples 5 and 6 differ when drawn alone, or are the same", distribution)
		}
		other, err := sampled(t, 1, func(r *Request) { r.Distribution, r.Seed = distribution, 2 })
		check(t, err)
		if slices.Contains(whole, other[0]) {
			t.Errorf("%s: seed 2 repeats a sample of seed 1", distribution)
		}
	}
}

func TestSamplesStandOnTheirFeetAndFaceTheViewer(t *testing.T) {
	model, _ := builtInPair(t)
	samples, err := sampled(t, 60, unchanged)
	check(t, err)
	decoder, onBoth, hovering := model.NewDecoder(), 0, 0
	for i, sample := range samples {
		body := decoder.Decode(sample)
		feet := lowestOfFeet(model, body, geom.NoRotation())
		low, high := min(feet[0].Y, feet[1].Y), max(feet[0].Y, feet[1].Y)
		across := body.Joints[skeleton.LeftUpperLeg].Sub(body.Joints[skeleton.RightUpperLeg])
		if geom.Abs(low) > 0.002 || across.Unit().X < 0.6 || penetrates(model, body) {
			t.Errorf("sample %d: its lower foot is at %.3f m, its hips lie along %v, or a limb is through it", i+1, low, across.Unit())
		}
		if high < 0.005 {
			onBoth++
		} else if high < 0.04 {
			hovering++
		}
	}
	if onBoth < len(samples)/2 || hovering > 2 {
		t.Errorf("of %d samples, %d stand on both feet and %d have one just off the floor", len(samples), onBoth, hovering)
	}
}

func TestFiltersHold(t *testing.T) {
	model, _ := builtInPair(t)
	for _, c := range []struct {
		gender      Gender
		least, most float32
		male        float32
	}{{Female, 1.75, 2, 0}, {Male, 0, 1.65, 1}, {Male, 1.80, 1.81, 1}} {
		samples, err := sampled(t, 5, func(r *Request) { r.Gender, r.MinHeight, r.MaxHeight = c.gender, c.least, c.most })
		check(t, err)
		for _, sample := range samples {
			height, gender := model.Height(sample.Shape), model.Traits(sample.Shape)[latent.TraitGender]
			if height < c.least || height > c.most || geom.Abs(gender-c.male) > 0.3 {
				t.Errorf("%v: height %.3f, gender %.2f", c, height, gender)
			}
		}
	}
}

func TestFiltersThatCannotBeMetAreNamed(t *testing.T) {
	_, err := sampled(t, 24, func(r *Request) { r.Gender, r.MinHeight, r.MaxHeight = Female, 2.6, 3 })
	if !errors.Is(err, ErrUnmet) || !strings.Contains(err.Error(), "female and 260.0 to 300.0 cm") {
		t.Errorf("the error is %v", err)
	}
}

func TestLocksKeepTheirHalfEvenOfABodyThatBreaksTheRules(t *testing.T) {
	model, _ := builtInPair(t)
	odd := latent.Avatar{
		Code:      latent.Code{Shape: latent.Shape{1, -1}, Pose: model.PoseOf(crossedLegs.posture().angles)},
		Placement: latent.Placement{Rotation: geom.AxisAngle(geom.V(1, 0, 0), 1.5)},
	}
	poses, err := sampled(t, 2, func(r *Request) { r.ShapeOf = &odd })
	check(t, err)
	if poses[0].Shape != odd.Shape || poses[1].Shape != odd.Shape || poses[0].Pose == poses[1].Pose {
		t.Error("with the shape locked, more or less than the pose varies")
	}
	people, err := sampled(t, 2, func(r *Request) { r.PoseOf = &odd })
	check(t, err)
	if people[0].Pose != odd.Pose || people[1].Placement != odd.Placement || people[0].Shape == people[1].Shape {
		t.Error("with the pose locked, more or less than the shape varies")
	}
	lying, err := sampled(t, 1, func(r *Request) { r.Like = &odd })
	check(t, err)
	if lying[0].Placement != odd.Placement || lying[0].Pose == odd.Pose {
		t.Error("a variation on a lying body does not lie, or does not vary")
	}
}

func TestLowVarietyAndLikenessNarrowTheSamples(t *testing.T) {
	model, _ := builtInPair(t)
	free, err := sampled(t, 12, unchanged)
	check(t, err)
	decoder := model.NewDecoder()
	spread := func(about latent.Avatar, samples []latent.Avatar) (mean float32) {
		centre := slices.Clone(decoder.Skin(about.Code))
		for _, sample := range samples {
			mean += geom.AlignedDistance(decoder.Skin(sample.Code), centre) / float32(len(samples))
		}
		return mean
	}
	calm, err := sampled(t, 12, func(r *Request) { r.Variety = MinVariety })
	check(t, err)
	like, err := sampled(t, 12, func(r *Request) { r.Like = &free[0] })
	check(t, err)
	whole := spread(free[0], free[1:])
	for name, part := range map[string]float32{"low variety": spread(calm[0], calm[1:]), "likeness": spread(free[0], like)} {
		if part > 0.75*whole || part < 0.005 {
			t.Errorf("with %s samples differ by %.3f m, and without by %.3f m", name, part, whole)
		}
	}
}

func TestUnderAnotherBodyModelShapesAreGaussianAndTheUserIsTold(t *testing.T) {
	model, priors := builtInPair(t)
	if caveat := priors.Caveat(model); caveat != "" {
		t.Errorf("the built-in priors are not those of the built-in model: %s", caveat)
	}
	foreign := *priors
	foreign.modelID = "another"
	sampler, err := foreign.NewSampler(model, DefaultRequest())
	check(t, err)
	got, err := sampler.Samples(t.Context(), 1, 1)
	check(t, err)
	gaussian, err := sampled(t, 1, func(r *Request) { r.Distribution = Gaussian })
	check(t, err)
	if foreign.Caveat(model) == "" || got[0].Shape != gaussian[0].Shape || got[0].Pose == gaussian[0].Pose {
		t.Error("there is no caveat, or not the shape alone comes from N(0, I)")
	}
}

func TestCancellingStopsSampling(t *testing.T) {
	model, priors := builtInPair(t)
	sampler, err := priors.NewSampler(model, DefaultRequest())
	check(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := sampler.Samples(ctx, 1, 1000); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func BenchmarkSample24(b *testing.B) {
	for seed := uint64(1); b.Loop(); seed++ {
		_, err := sampled(b, 24, func(r *Request) { r.Seed = seed })
		check(b, err)
	}
}
