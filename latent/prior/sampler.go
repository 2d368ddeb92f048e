package prior

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"maquette/internal/nn"
	"maquette/internal/parallel"
	"maquette/internal/weights"
	"maquette/latent"
)

// The search for one sample gives up after so many draws, or so many decodes.
const (
	maxDraws   = 50_000
	maxDecodes = 150
)

// likeStep is how far, at a variety of 1, a sample goes from the body that it is like towards a fresh draw.
const likeStep = 0.6

// Sampler answers one request. It is safe for concurrent use.
type Sampler struct {
	source
	request  Request
	decoders sync.Pool

	// A rule that the user's own pose breaks is not held against the samples made from it.
	mustStand, mustBeClear bool
}

// NewSampler returns a sampler of bodies of a model. See also [Priors.Caveat].
func (p *Priors) NewSampler(model *latent.Model, request Request) (*Sampler, error) {
	if err := errors.Join(request.Check(), checkModel(model)); err != nil {
		return nil, err
	}
	s := &Sampler{source: source{p, model, request.Distribution, request.Variety}, request: request, mustStand: true, mustBeClear: true}
	if own := cmp.Or(request.PoseOf, request.Like); own != nil {
		decoder, posture := s.decoder(), s.postureOf(own)
		_, s.mustStand = newFigure(model, decoder.Skin(latent.Code{Shape: own.Shape})).plant(&posture)
		s.mustBeClear = !penetrates(model, decoder.Decode(*own))
		s.decoders.Put(decoder)
	}
	return s, nil
}

// Samples returns count bodies, numbered from first. Each depends only on the
// request and its number.
func (s *Sampler) Samples(ctx context.Context, first uint64, count int) ([]latent.Avatar, error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	avatars := make([]latent.Avatar, count)
	parallel.Each(count, func(i int) {
		var err error
		if avatars[i], err = s.sample(ctx, first+uint64(i)); err != nil {
			fail(err)
		}
	})
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	return avatars, nil
}

// search is the state of the hunt for one sample.
type search struct {
	*Sampler
	ctx                    context.Context
	decoder                *latent.Decoder
	tape                   nn.Tape
	shapeDraws, poseDraws  draws
	drawCount, decodeCount int
}

// sample keeps the first shape that passes the filters and draws poses until one
// suits it, so that heavy people, who are harder to pose, are no rarer for that.
func (s *Sampler) sample(ctx context.Context, number uint64) (latent.Avatar, error) {
	h := s.newSearch(ctx, number)
	defer s.decoders.Put(h.decoder)

	shape, body := h.nextShape()
	if body == nil {
		return latent.Avatar{}, cmp.Or(ctx.Err(), s.request.filtersUnmet())
	}
	for body != nil && h.goesOn() {
		if avatar, suits := h.nextPose(shape, body); suits {
			return avatar, nil
		}
		if s.request.PoseOf != nil { // only another shape can help
			shape, body = h.nextShape()
		}
	}
	return latent.Avatar{}, cmp.Or(ctx.Err(),
		fmt.Errorf("%w that stands with no limb through it: change the variety, or the body that the samples start from", ErrUnmet))
}

func (s *Sampler) newSearch(ctx context.Context, number uint64) *search {
	h := &search{
		Sampler: s, ctx: ctx, decoder: s.decoder(),
		shapeDraws: draws{batch: s.shapes, rng: shapeStream.random(s.request.Seed, number), step: likeStep * s.variety},
		poseDraws:  draws{batch: s.postures, rng: poseStream.random(s.request.Seed, number), step: likeStep * s.variety},
	}
	if like := s.request.Like; like != nil {
		h.shapeDraws.like, h.poseDraws.like = like.Shape[:], make([]float32, postureDim)
		posture := s.postureOf(like)
		posture.store(h.poseDraws.like)
	}
	return h
}

func (h *search) goesOn() bool {
	return h.ctx.Err() == nil && h.drawCount < maxDraws && h.decodeCount < maxDecodes
}

// nextShape returns a shape that passes the filters, or no figure if there is none.
func (h *search) nextShape() (latent.Shape, *figure) {
	const readingError = 0.01 // metres
	if locked := h.request.ShapeOf; locked != nil {
		return locked.Shape, h.measure(locked.Shape)
	}
	for h.goesOn() {
		h.drawCount++
		shape := latent.Shape(h.shapeDraws.next())
		// Reading traits is far cheaper than decoding, so only a likely height is measured.
		traits := h.model.Weights().ReadTraits.Eval(&h.tape, shape[:])
		if h.request.fitsGender(traits[weights.Gender]) && h.request.fitsHeight(traits[weights.Height], readingError) {
			if body := h.measure(shape); h.request.fitsHeight(body.height, 0) {
				return shape, body
			}
		}
	}
	return latent.Shape{}, nil
}

func (h *search) measure(shape latent.Shape) *figure {
	h.decodeCount++
	return newFigure(h.model, h.decoder.Skin(latent.Code{Shape: shape}))
}

// nextPose puts a shape into the locked pose or a new one, and reports whether that passes the rules.
func (h *search) nextPose(shape latent.Shape, body *figure) (avatar latent.Avatar, suits bool) {
	var feet footing
	if locked := h.request.PoseOf; locked != nil {
		avatar = *locked
	} else {
		h.drawCount++
		posture := postureOf(h.poseDraws.next())
		posture.angles = posture.angles.Clamped()
		if like := h.request.Like; like != nil {
			avatar = *like // for its fingers, and for how it lies if it does not stand
		}
		if h.mustStand {
			if feet, suits = body.plant(&posture); !suits {
				return avatar, false
			}
			avatar.Placement = latent.Placement{Rotation: posture.facingViewer()}
		}
		avatar.Pose = h.model.PoseOf(posture.angles)
	}
	avatar.Shape, avatar.Detail = shape, latent.Detail{}
	if locked := h.request.ShapeOf; locked != nil {
		avatar.Detail = locked.Detail
	}

	h.decodeCount++
	decoded := h.decoder.Decode(avatar)
	if feet == bothFeet {
		avatar.Placement.Rotation = rock(h.model, decoded).Mul(avatar.Placement.Rotation)
	}
	return avatar, !h.mustBeClear || !penetrates(h.model, decoded)
}

func (s *Sampler) decoder() *latent.Decoder {
	if decoder, pooled := s.decoders.Get().(*latent.Decoder); pooled {
		return decoder
	}
	return s.model.NewDecoder()
}

func (s *Sampler) postureOf(avatar *latent.Avatar) posture {
	return posture{s.model.Angles(avatar.Pose), tiltOf(avatar.Placement.Rotation)}
}
