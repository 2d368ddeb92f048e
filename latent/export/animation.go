package export

import (
	"context"
	"errors"
	"fmt"
	"math/bits"

	"maquette/internal/gltf"
	"maquette/internal/meshfile"
	"maquette/latent"
)

const (
	// AnimationTolerance is how far, in metres, [WriteAnimation] aims to keep
	// every vertex of every frame from the decoded body.
	AnimationTolerance = 0.002

	// maxTargets bounds a file's morph targets, each about 360 kB.
	maxTargets = 64

	maxFrames                  = 1_000_000
	minFrameRate, maxFrameRate = 0.01, 1000
)

// WriteAnimation writes frames, fps to the second, as a .glb or .gltf file. Both
// shape and pose may change. The rig is bound in the first frame's shape and look; bones
// move and turn, and at most 64 morph targets make up what skinning misses.
//
// It returns how far the worst vertex of any frame is from the decoded body, in
// metres. That exceeds [AnimationTolerance] only if the targets ran out.
// progress, unless nil, is given the share of the work that is done.
func WriteAnimation(ctx context.Context, path string, model *latent.Model, frames []latent.Avatar, fps float64,
	progress func(done float64)) (worst float32, err error) {
	switch inRange := fps >= minFrameRate && fps <= maxFrameRate; {
	case !meshfile.HoldsRig(path):
		err = errors.New("the name of an animation must end in .glb or .gltf")
	case len(frames) == 0:
		err = errors.New("the animation has no frames")
	case len(frames) > maxFrames:
		err = fmt.Errorf("the animation has %d frames, and the limit is %d", len(frames), maxFrames)
	case !inRange:
		err = fmt.Errorf("the frame rate must be between %g and %d", minFrameRate, maxFrameRate)
	}
	if err != nil {
		return 0, fmt.Errorf("cannot write %s: %w", path, err)
	}
	a := animator{frames: frames, progress: progress}
	err = meshfile.WriteAsset(path, func() (asset *gltf.Asset, err error) {
		if a.subject, err = bodyOf(model, frames[0].Look); err != nil {
			return nil, err
		}
		if asset, err = a.animate(ctx); err == nil {
			asset.FrameRate = fps
		}
		return asset, err
	})
	return a.worst, err
}

// An animator goes through the frames twice, for the bones and then for the
// morph targets, so that it never holds more than one decoded body.
type animator struct {
	subject
	frames   []latent.Avatar
	progress func(float64)

	steps int
	worst float32
}

func (a *animator) animate(ctx context.Context) (*gltf.Asset, error) {
	rest, err := a.decode(atRest(a.model, a.frames[0]))
	if err != nil {
		return nil, err
	}
	r := a.bind(rest)
	stances, err := a.stances(ctx, r.centres)
	if err != nil {
		return nil, err
	}
	r.stiffen(stances...)

	morphs := newMorphBasis(r, len(a.frames))
	for _, f := range coarseToFine(len(a.frames)) {
		body, err := a.step(ctx, f)
		if err != nil {
			return nil, err
		}
		a.worst = max(a.worst, morphs.fit(f, r.palette(stances[f]), body))
	}
	asset := r.asset(stances...)
	morphs.addTo(asset)
	return asset, ctx.Err()
}

// stances gives the bones of each frame the lengths of its own shape.
func (a *animator) stances(ctx context.Context, c centres) ([]*stance, error) {
	stances := make([]*stance, len(a.frames))
	for f, avatar := range a.frames {
		if f > 0 && avatar.WithShapeOf(a.frames[f-1]) != avatar {
			c = centresOf(a.pose(atRest(a.model, avatar)))
		}
		body, err := a.step(ctx, f)
		if err != nil {
			return nil, err
		}
		stances[f] = c.posed(a.model, avatar, body)
	}
	return stances, nil
}

// step decodes frame f for either pass.
func (a *animator) step(ctx context.Context, f int) (*latent.Body, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	body, err := a.decode(a.frames[f])
	if err != nil {
		return nil, fmt.Errorf("frame %d: %w", f+1, err)
	}
	if a.steps++; a.progress != nil {
		a.progress(float64(a.steps) / float64(2*len(a.frames)))
	}
	return body, nil
}

// coarseToFine orders the numbers below n so that each beginning of the list is
// spread evenly. The frames that become morph targets then span the whole clip.
func coarseToFine(n int) []int {
	order, width := make([]int, 0, n), bits.Len(uint(n))
	for i := range uint(1) << width {
		if f := int(bits.Reverse(i) >> (bits.UintSize - width)); f < n {
			order = append(order, f)
		}
	}
	return order
}
