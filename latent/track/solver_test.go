package track

import (
	"path/filepath"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/testfiles"
	"maquette/latent"
)

func TestHandsComeWithinTwoCentimetresOfAnyReachableTarget(t *testing.T) {
	model, network := builtIns()
	rng, decoder, worst := newRand(), model.NewDecoder(), float32(0)
	for _, height := range []float32{1.5, 1.75, 2} {
		person := new(Recording).Wearer(model, height)
		solver := network.NewSolver(model, person)
		for i, name := range slices.Repeat([]string{"Relaxed", "Walk", "Bow", "Sit", "Boxing guard"}, 4) {
			avatar := posed(model, name, person)
			avatar.Pose = model.PoseOf(withAnyArms(model.Angles(avatar.Pose), rng))
			trackers := TrackersOn(model, avatar, decoder.Decode(avatar))
			trackers[1].Unturned = i%2 == 0
			answer := solver.Solve(trackers, 0)
			for k, got := range TrackersOn(model, answer.Avatar, decoder.Decode(answer.Avatar)) {
				miss := got.Translation.Distance(trackers[k].Translation)
				if worst = max(worst, miss); !(miss < 0.02) {
					t.Errorf("%s at %g m: %v of the decoded body is %.1f cm off", name, height, tracked[k], 100*miss)
				}
			}
		}
	}
	t.Logf("at worst %.2f cm", 100*worst)
}

func TestTheAnswerIsTheSameAnywhereInTheRoom(t *testing.T) {
	model, network := builtIns()
	solver, decoder := network.NewSolver(model, latent.Avatar{}), model.NewDecoder()
	trackers := trackersOf(model, posed(model, "Punch", latent.Avatar{}))
	here := decoder.Decode(solver.Solve(trackers, 0).Avatar).Joints
	move := geom.Rigid{Rotation: geom.AxisAngle(upward, 2.5), Translation: geom.V(7, 0, -12)}
	for i := range trackers {
		trackers[i].Rigid = move.Mul(trackers[i].Rigid)
	}
	for j, there := range decoder.Decode(solver.Solve(trackers, 0).Avatar).Joints {
		if d := there.Distance(move.Apply(here[j])); !(d < 0.003) {
			t.Errorf("%v differs by %.1f mm", skeleton.Joint(j), 1000*d)
		}
	}
}

func TestAlternativesMoveTheLegsAndKeepTheHands(t *testing.T) {
	model, network := builtIns()
	solver, decoder := network.NewSolver(model, latent.Avatar{}), model.NewDecoder()
	trackers := trackersOf(model, posed(model, "Wave", latent.Avatar{}))
	best := solver.Solve(trackers, 0)
	first := decoder.Decode(best.Avatar).Joints
	for alternative := 1; alternative < 5; alternative++ {
		answer := solver.Solve(trackers, alternative)
		joints := decoder.Decode(answer.Avatar).Joints
		moved := func(j skeleton.Joint) float32 {
			return max(joints[j].Distance(first[j]), joints[j.Mirror()].Distance(first[j.Mirror()]))
		}
		if feet, hands := moved(skeleton.LeftFoot), moved(skeleton.LeftHand); !(feet > 0.03 && hands < 0.015 && answer.Likelihood > 0.01 && answer.Likelihood < best.Likelihood) {
			t.Errorf("alternative %d: feet moved %.2f m and hands %.3f m, likelihood %g", alternative, feet, hands, answer.Likelihood)
		}
	}
}

func TestLostAndUnreachableHandsLeaveTheBodyStanding(t *testing.T) {
	model, network := builtIns()
	solver := network.NewSolver(model, latent.Avatar{})
	trackers := trackersOf(model, posed(model, "Relaxed", latent.Avatar{}))
	trackers[1].Lost = true
	lost := solver.Solve(trackers, 0)
	if trackers[1].Rigid = (geom.Rigid{Translation: geom.V(3, 9, 1)}); solver.Solve(trackers, 0) != lost {
		t.Error("the place of a lost hand changed the answer")
	}
	trackers[1].Lost, trackers[1].Unturned, trackers[1].Translation = false, true, geom.V(30, 1.4, 0)
	far := solver.Solve(trackers, 0)
	for name, answer := range map[string]Answer{"lost": lost, "out of reach": far} {
		body := model.NewDecoder().Decode(answer.Avatar)
		if !(body.Joints[skeleton.Hips].Y > 0.8 && answer.Avatar.Placement.Position.Y < 0.02 && body.Joints[skeleton.RightHand].Distance(trackers[2].Translation) < 0.03) {
			t.Errorf("%s: the hips are at %v and the other hand at %v", name, body.Joints[skeleton.Hips], body.Joints[skeleton.RightHand])
		}
	}
	if reach := far.Reached[1].Translation; !(reach.X > 0.55) {
		t.Errorf("the hand got only to %v", reach)
	}
}

func TestTheNetworkBeatsNearestNeighboursOnUnseenPeople(t *testing.T) {
	root := testfiles.Root(t)
	model, network := builtIns()
	trial := Trial{Unseen: must(ReadCaptures(filepath.Join(root, "mocap", "test"))), Known: must(ReadCaptures(filepath.Join(root, "mocap", "train"))), Every: 90}
	if r := must(network.Evaluate(t.Context(), model, trial, nil)); !(r.MPJPE < 0.85*r.NearestNeighbour && r.Hands < 0.2 && r.Refined.Upper < r.Mean.Upper) {
		t.Errorf("%+v", r)
	}
	for _, c := range trial.Known {
		if rigid := c.Subject == "60" || c.Subject == "94"; (rigid || c.Subject == "07") && c.Wrists == rigid {
			t.Errorf("a clip of subject %s has Wrists = %t", c.Subject, c.Wrists)
		}
	}
}

func BenchmarkPose(b *testing.B) {
	q := waving()
	for b.Loop() {
		q.network.ask(q.tape, q.figure, q.seen).stanceAt(q.mean)
	}
}

func BenchmarkRefinedPose(b *testing.B) {
	q := waving()
	for b.Loop() {
		q.network.ask(q.tape, q.figure, q.seen).stanceAt(q.refine(q.mean))
	}
}

func BenchmarkSolve(b *testing.B) {
	model, network := builtIns()
	solver, trackers := network.NewSolver(model, latent.Avatar{}), trackersOf(model, posed(model, "Wave", latent.Avatar{}))
	for b.Loop() {
		solver.Solve(trackers, 0)
	}
}
