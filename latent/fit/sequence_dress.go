package fit

import (
	"context"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/latent"
)

// dress gives the person surface detail, if that is wanted. It starts from
// Shape-Comp's clothes, which remain wherever no frame shows better.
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
	if s.Clothed && !s.clothes.Empty() {
		kernel.Axpy(-1, geom.Floats(s.decoder.Skin(person.Avatar.Code)), geom.Floats(r.bare))
		kernel.Axpy(1, geom.Floats(s.decoder.DetailedSkin(person.Avatar.Code, s.clothes)), geom.Floats(r.bare))
	}
	stages := refinements[:4] // finer ones would only find the noise of the poses
	for _, stage := range stages {
		if err := r.step(stage.smoothing, stage.width); err != nil || ctx.Err() != nil {
			return err
		}
		s.report(s.key, len(stages))
	}
	s.detail = s.decoder.Sculpt(person.Avatar, r.skin().Points).Detail
	return nil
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
