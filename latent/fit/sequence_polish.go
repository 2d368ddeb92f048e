package fit

import (
	"context"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/latent/motion"
)

// shareShape fits a few frames together through the decoder, as scans of one person, and gives all frames their shape.
func (s *session) shareShape(ctx context.Context) error {
	const most, evaluations, points = 5, 4, 3000
	frames := s.spaced(most)
	subjects, sittings := make([]subject, len(frames)), make([]sitting, len(frames))
	for i, k := range frames {
		shot := &s.shots[k]
		subjects[i], sittings[i].state = subject{newScan(shot.Cloud), s.targetOf(shot), shot.fingers()}, s.puppet.stateOf(shot.posture)
	}
	rounds := max(12/len(frames), 4)
	for range rounds {
		for i := range sittings {
			sittings[i].terms = []term{s.termOf(&subjects[i], sittings[i].state, points)}
		}
		if err := s.minimiseAll(ctx, sittings, evaluations); err != nil {
			return err
		}
		for i, k := range frames {
			code := sittings[i].code.Code()
			s.shots[k].shape, s.shots[k].angles, s.shots[k].motion.Rigid = code.Shape, s.model.Angles(code.Pose), sittings[i].motion
		}
		s.report(frames[len(frames)/2], rounds)
	}
	for k := range s.shots {
		s.shots[k].shape, s.shots[k].grips = s.shots[frames[0]].shape, s.shots[s.key].grips
	}
	return nil
}

func (p posture) sighted(s motion.Sighting) posture {
	p.angles, p.motion.Rigid = s.Angles.Clamped(), s.Hips
	return p
}

// polish aligns every frame with the decoder's own surface, tethered to the
// smooth path through all. So what a frame shows badly comes from its neighbours.
func (s *session) polish(ctx context.Context) error {
	const stiffness = 100
	path := s.expectedPath()
	parallel.For(len(s.shots), func(lo, hi int) {
		decoder := s.model.NewDecoder()
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			if shot := &s.shots[k]; shot.empty() {
				shot.posture = path[k]
			} else {
				t := s.targetOf(shot)
				shot.posture = s.withHiddenLimbs(shot, t, path[k])
				t.clothed = t.clothed && s.detail.Empty()
				a := t.inView(&stance{puppet: s.puppet}, shot.posture, fine)
				a.tether = tether{&path[k].angles, stiffness}
				body, _ := s.showPosture(decoder, shot.posture)
				shot.posture = a.run(s.puppet.tailored(shot.posture, body).newSprings(), shot.posture, 3, 0.02, 0.015)
			}
			s.report(k, len(s.shots))
		}
	})
	return nil
}

// tailored returns a puppet whose skin in one posture is exactly a body's, and so is very near it in postures around.
func (p *puppet) tailored(at posture, body cloud.Cloud) *puppet {
	s, rest := stance{puppet: p}, cloud.Cloud{Points: make([]geom.Vec3, len(p.skin)), Normals: make([]geom.Vec3, len(p.skin))}
	s.pose(at, 0)
	for _, v := range p.spread {
		var turn geom.Mat3
		var shift geom.Vec3
		for _, bone := range p.skin[v].bones {
			turn, shift = turn.Add(s.turns[bone.joint].Scale(bone.weight)), shift.AddScaled(s.shifts[bone.joint], bone.weight)
		}
		back := turn.Inverse()
		rest.Points[v], rest.Normals[v] = back.Apply(body.Points[v].Sub(shift)).Sub(p.skin[v].slopes.apply(&at.shape)), back.Apply(body.Normals[v])
	}
	tailored := *p
	tailored.rest = [len(grips)]cloud.Cloud(slices.Repeat([]cloud.Cloud{rest}, len(grips)))
	return &tailored
}
