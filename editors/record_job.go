package editors

import (
	"fmt"
	"image"
	"path/filepath"

	"maquette/editors/job"
	"maquette/internal/video"
	"maquette/latent"
	"maquette/latent/export"
	"maquette/render"
	"maquette/render/record"
)

// browse asks where the recording goes, and starts its job.
func (r *recorder) browse(e *Editor, m movement) {
	name, ending := e.Document.Name()+string(r.format), ""
	if r.format == video.Folder {
		name, ending = name+" frames", string(filepath.Separator) // a folder, even if its name has a dot
	}
	write := videoWriter(e, m, r.settings(m), r.frameAll)
	if r.format == animatedMesh {
		write = animationWriter(e, m, r.settings(m))
	}
	e.Browse(FileRequest{Title: "Record", Verb: "Record", Name: name, Extensions: []string{string(r.format)}, Chosen: func(path string) {
		e.Jobs.Start("Recording "+filepath.Base(path), func(j *job.Job) error {
			warning, err := write(j, path+ending)
			switch {
			case err != nil:
			case warning != "":
				j.Finally(func() { e.Warn("Recorded " + path + ", but " + warning) })
			default:
				j.Finally(func() { e.Notify("Recorded " + path) })
			}
			return err
		})
	}})
}

type recordingWriter func(j *job.Job, path string) (warning string, err error)

func videoWriter(e *Editor, m movement, s video.Settings, frameAll bool) recordingWriter {
	camera := e.Viewport.Camera
	recording := record.Recording{Frames: s.Frames, Size: s.Size, Rate: s.Rate, FrameAll: frameAll, Scene: func(frame int) render.Scene {
		return render.Scene{Bodies: []latent.Avatar{m.Frame(frame, s.Frames)}, Camera: camera}
	}}
	return func(j *job.Job, path string) (string, error) {
		draw, release := e.offscreen(j)
		defer release()
		return "", recording.Write(j.Context(), path, e.Model, draw, func(done float64) { j.SetProgress(float32(done)) })
	}
}

// offscreen returns a way for the job's goroutine to draw. A GPU does so between
// the window's frames. A software renderer would hold those up for a second or
// more, so the job gets a context of its own if there is one to be had.
func (e *Editor) offscreen(j *job.Job) (draw render.DrawFunc, release func()) {
	if e.Viewport.context.Software() {
		if device, err := render.Headless(); err == nil {
			if renderer, err := render.NewRenderer(device, e.Model, render.DecoderAuto); err == nil {
				return renderer.Picture, func() { renderer.Close(); device.Close() }
			}
			device.Close()
		}
	}
	return func(scene render.Scene, size image.Point) (picture *image.NRGBA, err error) {
		err = j.OnWindow(func() (err error) {
			picture, err = e.Renderer.Picture(scene, size)
			return err
		})
		return picture, err
	}, func() {}
}

func animationWriter(e *Editor, m movement, s video.Settings) recordingWriter {
	return func(j *job.Job, path string) (warning string, err error) {
		worst, err := export.WriteAnimation(j.Context(), path, e.Model, m.Samples(s.Frames), s.Rate,
			func(done float64) { j.SetProgress(float32(done)) })
		if worst > export.AnimationTolerance {
			warning = fmt.Sprintf("its skin strays by up to %.1f mm; a shorter movement comes closer", 1000*worst)
		}
		return warning, err
	}
}
