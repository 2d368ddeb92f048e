package scansim

import (
	"math/rand/v2"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/internal/pointnet"
)

func average(t *testing.T) (*Simulator, Subject) {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	return New(model), Subject{model.NewDecoder().Skin(latent.Code{}), model.Angles(latent.Pose{}), geom.NoRotation()}
}

func TestEachConditionLeavesItsMark(t *testing.T) {
	s, subject := average(t)
	type survey struct{ off, seen float32 } // the share of the scan that is off the skin, and of the skin that is in the scan
	look := func(spoil func(*Conditions)) (found survey) {
		c := Clean()
		spoil(&c)
		scan := s.Scan(rand.New(rand.NewPCG(1, 1)), subject, c)
		skin := cloud.NewSurface(cloud.Cloud{Points: scan.Truth}, cloud.NewFans(len(scan.Truth), s.triangles))
		points := cloud.NewTree(cloud.Cloud{Points: scan.Cloud.Positions})
		for _, p := range scan.Cloud.Positions {
			if skin.Closest(p).Blend(scan.Truth).Distance(p) > 0.005*c.Frame.Scale {
				found.off += 1 / float32(len(scan.Cloud.Positions))
			}
		}
		for _, p := range scan.Truth {
			if points.Match(p, geom.Vec3{}, 0, 0.012*c.Frame.Scale) >= 0 {
				found.seen += 1 / float32(len(scan.Truth))
			}
		}
		return found
	}
	clean := look(func(c *Conditions) {
		c.Frame = geom.Similarity{Scale: 100, Rigid: geom.Rigid{Rotation: geom.Exp(geom.V(1, 2, 3))}}
	})
	if clean.off > 0.001 || clean.seen < 0.8 || clean.seen > 0.99 {
		t.Errorf("a clean scan has %+v", clean)
	}
	for name, test := range map[string]struct {
		spoil        func(*Conditions)
		added, taken float32
	}{
		"hair":      {func(c *Conditions) { c.Hair = 0.02 }, 0.02, 0},
		"clothes":   {func(c *Conditions) { c.Looseness = 0.02 }, 0.5, 0.1},
		"floor":     {func(c *Conditions) { c.Floor = true }, 0.2, 0},
		"one-sided": {func(c *Conditions) { c.Cameras = 1 }, 0, 0.15},
		"cropped":   {func(c *Conditions) { c.Cropped = true }, 0, 0.1},
	} {
		if got := look(test.spoil); got.off < test.added || got.seen > clean.seen-test.taken+0.01 {
			t.Errorf("%s: %+v, against a clean %+v", name, got, clean)
		}
	}
}

func TestEncodersLearnFromSimulatedScans(t *testing.T) {
	s, subject := average(t)
	rng := rand.New(rand.NewPCG(1, 1))
	network := pointnet.New(pointnet.NewAtlas(s.model.Weights().Skin), 24, 1, rng)
	var examples []*pointnet.Example
	for range 6 {
		examples = append(examples, s.example(rng, subject, network.Atlas))
		examples[len(examples)-1].Traits[weights.Height] = 1.7
	}
	var tape nn.Tape
	unseen := func() float32 { return network.Learn(&tape, examples[0], geom.Identity3(), true) }
	before := unseen()
	optimiser := nn.NewAdam(network.Params())
	for _, param := range network.Params() {
		param.Grad.Zero()
	}
	for step := range 400 {
		turn, aligned := disturbance(rng)
		network.Learn(&tape, examples[1+step%5], turn, aligned)
		optimiser.Step(0.005)
	}
	if after := unseen(); !(after < 0.6*before) {
		t.Errorf("the loss of an unseen scan went from %g to %g", before, after)
	}
}
