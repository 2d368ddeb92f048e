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

// withDetail gives the bodies ripples of a few millimetres: their own, a blend, or none.
func withDetail(model *latent.Model, avatars []latent.Avatar) []latent.Avatar {
	offsets := make([]geom.Vec3, model.SkinVertices())
	for i := range avatars[1:] {
		for v, p := range model.Weights().Skin.Positions {
			sin, cos := geom.Sincos(float32(20+i) * p.Y)
			offsets[v] = geom.V(sin, cos, sin*cos).Scale(0.004)
		}
		avatars[i+1].Detail = latent.NewDetail(offsets)
		avatars[i+1] = latent.Blend(avatars[i], avatars[i+1], 0.7, 1)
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
		{"surface detail", withDetail(r.model, randomAvatars(random, 3, 1))},
		{"other detail in a larger batch", withDetail(r.model, randomAvatars(random, 6, 1))[1:]},
		{"no detail after it", randomAvatars(random, 3, 1)},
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

func TestPosingDoesNotUploadTheDetailAgain(t *testing.T) {
	r := newRig(t, DecoderGPU)
	d, isGPU := r.decoder.(*gpuDecoder)
	if !isGPU {
		t.Fatalf("the decoder is a %T", r.decoder)
	}
	avatars := withDetail(r.model, make([]latent.Avatar, 2))[1:]
	uploads := func() bool {
		clear(d.mixed)
		_, err := r.Decode(avatars)
		check(t, err)
		return d.mixed[0] != geom.Vec3{}
	}
	first := uploads()
	avatars[0].Pose[0], avatars[0].Shape[0] = 1, 1
	posed := uploads()
	avatars[0].Detail.Strength /= 2
	if weakened := uploads(); !first || posed || !weakened {
		t.Errorf("uploaded at first: %v, when posed: %v, when weakened: %v", first, posed, weakened)
	}
}

func TestBothDecodersGiveOnePicture(t *testing.T) {
	gpu := newRig(t, DecoderGPU)
	cpu, err := NewRenderer(gpu.context, gpu.model, DecoderCPU)
	check(t, err)
	defer cpu.Close()

	scene := Scene{Bodies: randomAvatars(rand.New(rand.NewPCG(3, 4)), 3, 1), Camera: NewCamera(), Transparent: true}
	scene.Camera.Frame(reach(scene.Bodies, nil), testSize)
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
