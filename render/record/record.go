// Package record draws a changing scene offscreen, frame by frame, into a video.
// The result does not depend on the machine's speed.
package record

import (
	"context"
	"image"

	"maquette/internal/geom"
	"maquette/internal/video"
	"maquette/latent"
	"maquette/render"
)

// framingSamples is the most frames that are decoded to find the extent of a movement.
const framingSamples = 400

// Recording is a video to be made.
type Recording struct {
	Frames int
	Scene  func(frame int) render.Scene // may be asked for any frame, and more than once
	Size   image.Point
	Rate   float64 // frames a second

	// FrameAll replaces the scenes' cameras by one that holds still, looks the
	// way of the first, and has the bodies of every frame in view.
	FrameAll bool
}

func (r Recording) settings() video.Settings {
	return video.Settings{Size: r.Size, Rate: r.Rate, Frames: r.Frames}
}

// Check reports what is wrong with the recording or with the kind of output
// that path names: .mp4, .webm, .gif, or a folder for PNG frames. The remark, if
// there is one, tells the user how that format will alter the size or the rate.
func (r Recording) Check(path string) (remark string, err error) {
	format, err := video.FormatOf(path)
	if err != nil {
		return "", err
	}
	if err := render.CheckSize(r.Size); err != nil {
		return "", err
	}
	_, remark = format.Suit(r.settings())
	return remark, r.settings().Check()
}

// Write makes the video at path, wholly or not at all. progress is given the
// share of the work that is done.
func (r Recording) Write(ctx context.Context, path string, model *latent.Model, draw render.DrawFunc, progress func(done float64)) error {
	if _, err := r.Check(path); err != nil {
		return err
	}
	var camera *render.Camera // found at the first frame, so that a bad path fails at once
	return video.Write(ctx, path, r.settings(), func(frame int, size image.Point) (*image.NRGBA, error) {
		scene := r.Scene(frame)
		if r.FrameAll {
			if camera == nil {
				bounds, err := r.bounds(ctx, model.NewDecoder())
				if err != nil {
					return nil, err
				}
				camera = new(r.Scene(0).Camera)
				camera.Frame(bounds, size)
			}
			scene.Camera = *camera
		}
		scene.Draft, scene.Transparent = false, false
		return draw(scene, size)
	}, progress)
}

func (r Recording) bounds(ctx context.Context, decoder *latent.Decoder) (geom.Box, error) {
	var corners []geom.Vec3
	samples := min(r.Frames, framingSamples)
	for i := range samples {
		if err := ctx.Err(); err != nil {
			return geom.Box{}, err
		}
		for _, body := range r.Scene(i * (r.Frames - 1) / max(samples-1, 1)).Bodies {
			box := geom.Bounds(decoder.Decode(body).Positions)
			corners = append(corners, box.Min, box.Max)
		}
	}
	return geom.Bounds(corners), nil
}
