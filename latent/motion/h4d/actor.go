package h4d

import (
	"math/rand/v2"
	"sync"

	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/internal/parallel"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/internal/weights"
	"maquette/latent/internal/pointnet"
)

// An actor is one person as the scan encoders see them. Reading 30 clouds for each
// window would take all the time, so a few are read once. Their marks, mistakes
// and all, are kept in the frames of the bones, and ride on any motion.
type actor struct {
	figure   figure
	traits   weights.Traits // standardised
	outfit   int
	glimpses [6]*glimpse
}

// audition returns the actors to learn from. It stops early if cancelled.
func (s *school) audition(source Source, e *eye) []actor {
	const stage, perTask = "Simulating point clouds", 10
	actors, triangles := make([]actor, s.People), source.Body.Weights().Skin.Triangles()
	var counting sync.Mutex
	var done int
	parallel.Each((len(actors)+perTask-1)/perTask, func(task int) {
		c, t := newCamera(source.Body, triangles), new(nn.Tape)
		for i := task * perTask; i < min((task+1)*perTask, len(actors)) && s.ctx.Err() == nil; i++ {
			actors[i] = s.newActor(t, s.random(stage, i), c, e, source.Cast, i)
			counting.Lock()
			done++
			s.progress(stage, done, len(actors), "")
			counting.Unlock()
		}
	})
	return actors
}

func (s *school) newActor(t *nn.Tape, rng *rand.Rand, c camera, e *eye, cast Cast, index int) actor {
	const misjudged = 8 * geom.Degree // the trunk, when it is followed from frame to frame
	a, shape := actor{outfit: rng.IntN(len(cast.Outfits))}, cast.Shapes[index%len(cast.Shapes)]
	for trait, value := range c.body.Weights().ReadTraits.Eval(t, shape[:]) {
		a.traits[trait] = standardise(weights.Trait(trait), value)
	}
	var from geom.Vec3
	if rng.IntN(3) == 0 {
		from = anySide(rng)
	}
	for k := range a.glimpses {
		angles := s.corpus.draw(rng, slow)[0].Angles.Clamped()
		skin, rotations := c.skin(shape, cast.Outfits[a.outfit], angles), angles.Rotations()
		points, joints := c.film(rng, skin, from), c.joints(skin)
		g := e.look(t, pointnet.NewInput(points), points, rotations[skeleton.Chest].Mul(geom.Exp(stats.NormalVector(rng).Scale(misjudged))))
		for patch, bone := range e.bones {
			g.marks[patch].At = rotations[bone].Inverse().Apply(g.marks[patch].At.Sub(joints[bone]))
		}
		for j, offset := range skeleton.BonesOf(&joints, &rotations) {
			a.figure.offsets[j] = a.figure.offsets[j].AddScaled(offset, 1/float32(len(a.glimpses)))
		}
		a.glimpses[k] = g
	}
	return a
}

// perform returns the glimpses of the actor in a window, whose travel it converts to legs of some length.
func (a *actor) perform(rng *rand.Rand, e *eye, w *window, leg float32) []*glimpse {
	// A mistake lasts for some frames, as a pose does, and each sampling adds a little noise of its own.
	const changes, noise = 0.6, 0.004
	store, glimpses, seen := make([]glimpse, len(w)), make([]*glimpse, len(w)), a.glimpses[0]
	for f := range w {
		if f == 0 || rng.Float32() < changes {
			seen = a.glimpses[rng.IntN(len(a.glimpses))]
		}
		rotations := w[f].Angles.Rotations()
		joints, hips := a.figure.offsets.Pose(&rotations, geom.Vec3{}), geom.Rigid{Rotation: w[f].Hips, Translation: w[f].Travel.Scale(a.figure.offsets.Leg())}
		store[f], glimpses[f], w[f].Travel = *seen, &store[f], hips.Translation.Scale(1/leg)
		for patch, bone := range e.bones {
			mark := &store[f].marks[patch]
			mark.At = hips.Apply(joints[bone].Add(rotations[bone].Apply(mark.At))).AddScaled(stats.NormalVector(rng), noise)
		}
	}
	return glimpses
}
