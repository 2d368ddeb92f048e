package render

import (
	"image"
	"testing"

	"maquette/latent"
)

// rig is a headless context with a renderer, which last as long as a test.
// Subtests run on other threads, so cannot share it.
type rig struct {
	*Renderer
	t       testing.TB
	context *Context
	model   *latent.Model
}

func newRig(t testing.TB, choice Decoder) rig {
	t.Helper()
	context, err := Headless()
	check(t, err)
	t.Cleanup(context.Close)
	model, err := latent.Default()
	check(t, err)
	renderer, err := NewRenderer(context, model, choice)
	check(t, err)
	t.Cleanup(renderer.Close)
	return rig{renderer, t, context, model}
}

func (r rig) target(size image.Point) *Target {
	r.t.Helper()
	target, err := NewTarget(size)
	check(r.t, err)
	r.t.Cleanup(target.Close)
	return target
}

func (r rig) picture(scene Scene, size image.Point) *image.NRGBA {
	r.t.Helper()
	picture, err := r.Picture(scene, size)
	check(r.t, err)
	return picture
}

func averageBody() Scene { return Scene{Bodies: []latent.Avatar{{}}, Camera: NewCamera()} }

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
