package track

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Solver poses one person from trackers. One goroutine may use it at a time.
type Solver struct {
	network *Network
	model   *latent.Model
	decoder *latent.Decoder
	person  latent.Avatar
	figure  *figure
	tape    nn.Tape
}

// NewSolver returns a solver for an avatar's person.
func (n *Network) NewSolver(model *latent.Model, person latent.Avatar) *Solver {
	decoder := model.NewDecoder()
	return &Solver{network: n, model: model, decoder: decoder, person: person, figure: newFigure(model, decoder, person)}
}

// Answer is a whole body for some trackers.
type Answer struct {
	// Avatar is the solver's person, posed and placed.
	Avatar latent.Avatar

	// Reached is where its head and hands are, and how they are turned.
	Reached [3]latent.Rigid

	// Likelihood is its density under the flow over that of alternative 0, as a geometric mean over the joints.
	Likelihood float32
}

// Solve returns a pose that meets the trackers as nearly as the body can.
// Alternative 0 starts from the mean of the predicted region, and any other from
// a draw of its own. Each changes smoothly with the trackers.
func (s *Solver) Solve(trackers Trackers, alternative int) Answer {
	seen, frame := trackers.sight()
	q := s.network.ask(&s.tape, s.figure, seen)
	anchor, z := q.mean, q.refine(q.mean)
	_, best := q.at(&z)
	if alternative != 0 {
		anchor = q.draw(rand.New(rand.NewPCG(uint64(alternative), 0)))
		z = q.refine(anchor)
	}
	_, own := q.at(&z)

	// A decoded body's joints stray a little from the rigid skeleton's, so further rounds aim off by that much.
	const rounds, near = 3, 0.004
	var allowed [3]geom.Vec3
	for round := 0; ; round++ {
		answer := s.answer(q, frame, z)
		answer.Likelihood = exp((own - best) / float32(skeleton.JointCount))
		var surprises [3]geom.Vec3
		joints := s.decoder.Decode(answer.Avatar).Joints
		for i, j := range tracked {
			stray := joints[j].Sub(answer.Reached[i].Translation)
			surprises[i], allowed[i], answer.Reached[i].Translation = stray.Sub(allowed[i]), stray, joints[j]
		}
		if round == rounds || max(surprises[0].Length(), surprises[1].Length(), surprises[2].Length()) < near {
			return answer
		}
		for i, surprise := range surprises {
			target := &q.seen.trackers[i].Translation
			*target = target.Sub(frame.Rotation.Inverse().Apply(surprise.Sub(surprises[0])))
		}
		frame.Translation, q.seen.height = frame.Translation.Sub(surprises[0]), q.seen.height-surprises[0].Y
		z = q.refineFrom(z, anchor)
	}
}

// answer returns the body at z, given the motion from the question's frame to the world.
func (s *Solver) answer(q *question, frame geom.Rigid, z point) Answer {
	const touching = 0.008 // metres
	p, _ := q.at(&z)
	p = p.clamped()
	stance, answer := q.stance(&p), Answer{Avatar: s.person}

	// A placement holds the height of the lowest point, which cannot be below the floor.
	resting := q.resting(&stance)
	lift := q.seen.height - resting
	if lift < touching {
		lift, frame.Translation.Y = 0, resting
	}
	hips := frame.Mul(stance.bone(skeleton.Hips))
	hips.Translation.Y = lift
	answer.Avatar.Pose = s.model.PoseOf(p.angles())
	answer.Avatar.Placement = latent.Placement{Rotation: hips.Rotation, Position: hips.Translation}
	for i, j := range tracked {
		answer.Reached[i] = frame.Mul(stance.bone(j))
	}
	return answer
}

// TrackersOn returns exact trackers on the head and hands of an avatar, given its decoded body.
func TrackersOn(model *latent.Model, avatar latent.Avatar, body *latent.Body) (trackers Trackers) {
	angles := model.Angles(avatar.Pose)
	rotations := angles.Rotations()
	for i, j := range tracked {
		trackers[i].Rigid = geom.Rigid{Rotation: body.Hips.Rotation.Mul(rotations[j]), Translation: body.Joints[j]}
	}
	return trackers
}
