package prior

import (
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func builtInPair(t testing.TB) (*latent.Model, *Priors) {
	t.Helper()
	model, err := latent.Default()
	check(t, err)
	priors, err := Default()
	check(t, err)
	return model, priors
}

// sampled returns the first samples of the default request, once change has altered it.
func sampled(t testing.TB, count int, change func(*Request)) ([]latent.Avatar, error) {
	t.Helper()
	model, priors := builtInPair(t)
	request := DefaultRequest()
	change(&request)
	sampler, err := priors.NewSampler(model, request)
	if err != nil {
		return nil, err
	}
	return sampler.Samples(t.Context(), 1, count)
}

func unchanged(*Request) {}

// turns are joints' angles in degrees.
type turns map[skeleton.Joint]geom.Vec3

// posture returns the neutral pose with the joints turned so, upright.
func (turns turns) posture() posture {
	p := posture{angles: skeleton.Neutral()}
	for j, degrees := range turns {
		p.angles[j] = degrees.Scale(geom.Degree)
	}
	return p
}
