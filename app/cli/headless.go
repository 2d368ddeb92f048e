package cli

import (
	"maquette/latent"
	"maquette/render"
)

// withRenderer lends use a renderer that needs no display, on the calling goroutine.
func withRenderer(model *latent.Model, decoder render.Decoder, use func(*render.Renderer) error) error {
	device, err := render.Headless()
	if err != nil {
		return err
	}
	defer device.Close()
	renderer, err := render.NewRenderer(device, model, decoder)
	if err != nil {
		return err
	}
	defer renderer.Close()
	return use(renderer)
}
