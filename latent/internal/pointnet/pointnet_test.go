package pointnet

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/weights"
	"maquette/latent"
)

func setup(t *testing.T) (*Network, *Example, *weights.Body) {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	rng, skin := rand.New(rand.NewPCG(1, 2)), model.Weights().Skin
	network := New(NewAtlas(skin), 12, 2, rng)
	order, points := rng.Perm(len(skin.Positions)), []geom.Vec3{}
	for _, v := range order {
		points = append(points, skin.Positions[v])
	}
	example := &Example{Input: NewInput(points), Traits: weights.Traits{weights.Height: 1.7}}
	for i, chosen := range example.Chosen {
		example.Labels[i] = uint8(network.PatchOf[order[chosen]])
	}
	return network, example, model.Weights()
}

func TestGradientsMatchFiniteDifferences(t *testing.T) {
	network, example, _ := setup(t)
	var tape nn.Tape
	loss := func() float32 { return network.Learn(&tape, example, geom.Identity3(), true) }
	optimiser := nn.NewAdam(network.Params())
	for range 3 { // a layer that starts at zero hides those before it
		loss()
		optimiser.Step(0.01)
	}
	loss()
	var gradients [][]float32
	for _, param := range network.Params() {
		gradients = append(gradients, param.Grad.Clone().Data)
	}
	for i, param := range network.Params() {
		const step = 0.004
		slope := geom.Sqrt(kernel.Dot(gradients[i], gradients[i]))
		kernel.Axpy(step/slope, gradients[i], param.Value.Data)
		above := loss()
		kernel.Axpy(-2*step/slope, gradients[i], param.Value.Data)
		below := loss()
		kernel.Axpy(step/slope, gradients[i], param.Value.Data)
		if measured := (above - below) / (2 * step); !(geom.Abs(measured-slope) < 0.05*slope+1e-3) {
			t.Errorf("parameter %d: slope %g, by differences %g", i, slope, measured)
		}
	}
}

func TestATwinLearnsWhatTheNetworkWould(t *testing.T) {
	network, example, _ := setup(t)
	var tape nn.Tape
	twin := network.Twin()
	network.Learn(&tape, example, geom.Identity3(), true)
	want := network.embed.Weight.Grad.Clone().Data
	kernel.Scale(2, want)
	twin.Learn(&tape, example, geom.Identity3(), true)
	network.Collect(twin)
	if left := twin.embed.Weight.Grad.Data; !slices.Equal(network.embed.Weight.Grad.Data, want) || kernel.Dot(left, left) != 0 || kernel.Dot(want, want) == 0 {
		t.Error("collecting did not move an equal gradient from the twin")
	}
}

func TestPatchesComeInMirroredPairs(t *testing.T) {
	network, _, body := setup(t)
	for patch := 0; patch < Patches; patch += 2 {
		left, right := body.Skin.Positions[network.Centres[patch]], body.Skin.Positions[network.Centres[patch+1]]
		if left.X <= 0 || left.Distance(geom.V(-right.X, right.Y, right.Z)) > 0.02 {
			t.Errorf("patch %d is at %v, and its twin at %v", patch, left, right)
		}
	}
}

func TestFileRoundTripsAndRefusesDamage(t *testing.T) {
	network, _, _ := setup(t)
	data := network.Bytes()
	parsed, err := Parse(data)
	if err != nil || !bytes.Equal(parsed.Bytes(), data) {
		t.Fatalf("the file changed on the way round: %v", err)
	}
	network.Centres[3] = 1 << 20
	for name, bad := range map[string][]byte{"cut short": data[:len(data)/2], "centre off the skin": network.Bytes()} {
		if _, err := Parse(bad); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
