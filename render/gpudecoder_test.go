package render

import (
	"math/rand/v2"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

// randomAvatars returns bodies with codes of the given spread, turned and placed anyhow.
func randomAvatars(random *rand.Rand, count int, spread float32) []latent.Avatar {
	normal := func() float32 { return float32(random.NormFloat64()) }
	avatars := make([]latent.Avatar, count)
	for i := range avatars {
		var code latent.Vector
		for j := range code {
			code[j] = geom.Clamp(spread*normal(), -3, 3)
		}
		avatars[i] = latent.Avatar{Code: code.Code(), Placement: latent.Placement{
			Rotation: geom.Quat{X: normal(), Y: normal(), Z: normal(), W: normal()},
			Position: geom.V(normal(), random.Float32(), normal()),
		}}
		for side := range avatars[i].Fingers {
			avatars[i].Fingers[side] = latent.Hand{Curl: normal(), Point: normal(), Modelled: normal() / 2}
		}
	}
	return avatars
}

// worst returns the greatest distance between partners, or NaN if any is.
func worst(a, b []geom.Vec3) (distance float32) {
	for i := range a {
		distance = max(distance, a[i].Distance(b[i]))
	}
	return distance
}

func TestGPUDecoderAgreesWithTheCPU(t *testing.T) {
	const positionTolerance, normalTolerance = 0.1e-3, 1 * geom.Degree
	r := newRig(t, DecoderGPU)
	cpu, random := r.model.NewDecoder(), rand.New(rand.NewPCG(1, 2))
	for _, test := range []struct {
		name    string
		avatars []latent.Avatar
	}{
		{"the average body", []latent.Avatar{{}}},
		{"extreme codes", randomAvatars(random, 4, 3)},
		{"a full batch", randomAvatars(random, MaxBodies, 1)},
		{"a smaller batch after it", randomAvatars(random, 2, 0.3)},
	} {
		_, err := r.Decode(test.avatars)
		check(t, err)
		var position, normal float32
		for i, avatar := range test.avatars {
			positions, normals := r.Vertices(i)
			want := cpu.Decode(avatar)
			position, normal = max(position, worst(positions, want.Positions)), max(normal, worst(normals, want.Normals))
		}
		t.Logf("%s: worst vertex %.4f mm, worst normal %.3f degrees", test.name, 1000*position, normal/geom.Degree)
		if agree := position <= positionTolerance && normal <= normalTolerance; !agree {
			t.Errorf("%s: the decoders disagree", test.name)
		}
	}
}

func TestBothDecodersGiveOnePicture(t *testing.T) {
	gpu := newRig(t, DecoderGPU)
	cpu, err := NewRenderer(gpu.context, gpu.model, DecoderCPU)
	check(t, err)
	defer cpu.Close()

	scene := Scene{Bodies: randomAvatars(rand.New(rand.NewPCG(3, 4)), 3, 1), Camera: NewCamera(), Transparent: true}
	scene.Camera.Frame(reach(scene.Bodies), testSize)
	want, err := cpu.Picture(scene, testSize)
	check(t, err)
	if d := difference(gpu.picture(scene, testSize), want); d > 0.01 || coverage(want) < 0.005 {
		t.Errorf("the pictures differ by %.3f levels on average; bodies cover %.3f", d, coverage(want))
	}
}

func TestGPUDecoderKeepsToWhatOpenGL43Guarantees(t *testing.T) {
	r := newRig(t, DecoderGPU)
	d, isGPU := r.decoder.(*gpuDecoder)
	if !isGPU {
		t.Fatalf("the decoder is a %T", r.decoder)
	}
	t.Logf("%d dispatches; the largest block has %d bytes", len(d.dispatches), d.largestBlock())
	if len(d.dispatches) > 48 || d.largestBlock() > 16<<20 {
		t.Error("want at most 48 dispatches and 16 MiB")
	}
	for i, step := range d.dispatches {
		if len(step.buffers) > 8 {
			t.Errorf("dispatch %d binds %d storage blocks", i, len(step.buffers))
		}
	}
}
