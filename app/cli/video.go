package cli

import (
	"fmt"
	"image"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/export"
	"maquette/render"
	"maquette/render/record"
)

// writeVideo records one moving body, with a camera that has all of its movement in view.
func writeVideo(command *cobra.Command, shared *globals, model *latent.Model, path string,
	size image.Point, rate float64, frames int, body func(frame int) latent.Avatar) error {
	recording := record.Recording{Frames: frames, Size: size, Rate: rate, FrameAll: true, Scene: func(frame int) render.Scene {
		return render.Scene{Bodies: []latent.Avatar{body(frame)}, Camera: render.NewCamera()}
	}}
	remark, err := recording.Check(path)
	if err != nil {
		return usageError{err}
	}
	if remark != "" {
		fmt.Fprintf(command.ErrOrStderr(), "maquette: %s\n", remark)
	}
	return withRenderer(model, shared.decoder, func(renderer *render.Renderer) error {
		return recording.Write(command.Context(), path, model, renderer.Picture, shareProgress(command, "Recording"))
	})
}

// writeAnimatedMesh writes a .glb or .gltf file, and warns if it strays from the bodies.
func writeAnimatedMesh(command *cobra.Command, model *latent.Model, path string, frames []latent.Avatar, rate float64) error {
	worst, err := export.WriteAnimation(command.Context(), path, model, frames, rate, shareProgress(command, "Animating"))
	if err == nil && worst > export.AnimationTolerance {
		fmt.Fprintf(command.ErrOrStderr(), "maquette: the animated skin is up to %.1f mm from the body's; a shorter movement comes closer\n", 1000*worst)
	}
	return err
}
