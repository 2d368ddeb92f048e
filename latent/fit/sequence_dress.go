package fit

import (
	"context"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// dress gives the person surface detail, if that is wanted. It comes from the
// points of many frames, and from Shape-Comp wherever none of them shows the clothes.
func (s *session) dress(ctx context.Context) error {
	if !s.Clothed && !s.Detailed {
		return nil
	}
	at := s.shots[s.key].posture
	person := &Result{Avatar: latent.Avatar{Code: latent.Code{Shape: at.shape}, Fingers: at.fingers()}}
	r := s.newRefiner(person, s.fuse(ctx, s.surfaceOf(person).Cloud))
	if len(r.scan.Points) == 0 {
		return nil
	}
	if s.Clothed {
		s.putOnClothes(r)
	}
	stages := refinements[:4] // finer ones would only find the noise of the poses
	for _, stage := range stages {
		if err := r.step(stage.smoothing, stage.width); err != nil || ctx.Err() != nil {
			return err
		}
		s.report(s.key, len(stages))
	}
	s.detail = s.decoder.Sculpt(person.Avatar, r.skin().Points).Detail
	s.hipShift = hipShift(s.model, s.detail)
	return nil
}

// hipShift returns how far some detail moves the hips, which are found from the skin, in their own frame.
func hipShift(model *latent.Model, detail latent.Detail) latent.Vec3 {
	offsets := make([]latent.Vec3, model.SkinVertices())
	detail.Offsets(offsets)
	return model.Weights().Landmarks.Find(skeleton.Landmark(skeleton.Hips), offsets)
}

// putOnClothes gives a refiner's body the thickness of Shape-Comp's clothes where no
// point is near. Elsewhere a wrongly guessed hem would show through what was seen.
func (s *session) putOnClothes(r *refiner) {
	const near, far = 0.05, 0.12 // metres
	offsets, seen := make([]latent.Vec3, len(r.bare)), cloud.NewTree(r.scan)
	s.clothes.Offsets(offsets)
	for v, n := range r.skin().Normals {
		share := float32(1)
		if i := seen.Nearest(r.bare[v]); i >= 0 {
			share = geom.Clamp((r.bare[v].Distance(r.scan.Points[i])-near)/(far-near), 0, 1)
		}
		r.bare[v] = r.bare[v].AddScaled(n, share*max(offsets[v].Dot(n), 0))
	}
}

// fuse makes one scan of many frames. It carries each point to the same height above the same spot of a body at rest.
func (s *session) fuse(ctx context.Context, rest cloud.Cloud) (fused cloud.Cloud) {
	const mostFrames, points, detour, reach = 16, 30000, 0.02, 0.07
	frames := s.spaced(mostFrames)
	for _, k := range frames {
		if ctx.Err() != nil {
			break
		}
		body, _ := s.showPosture(s.decoder, s.shots[k].posture)
		surface, seen := cloud.NewSurface(body, s.puppet.fans), s.shots[k].First(points/len(frames))
		for i, q := range seen.Points {
			v := surface.Match(q, seen.Normals[i], detour, reach)
			if v < 0 {
				continue
			}
			spot := surface.Around(q, int32(v))
			if n := spot.Blend(body.Normals).Unit(); n.Dot(seen.Normals[i]) > 0.6 {
				height, outwards := q.Sub(spot.Blend(body.Points)).Dot(n), spot.Blend(rest.Normals).Unit()
				fused.Points, fused.Normals = append(fused.Points, spot.Blend(rest.Points).AddScaled(outwards, height)), append(fused.Normals, outwards)
			}
		}
	}
	return fused
}
