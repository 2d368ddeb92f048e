package editors

import (
	"fmt"
	"image"
	"path/filepath"

	"maquette/editors/job"
	"maquette/internal/video"
	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/motion"
	"maquette/render"
	"maquette/render/record"
)

// browse asks where the recording goes, and starts its job.
func (r *recorder) browse(e *Editor, m movement) {
	write := videoWriter(e, m, r.settings(m), r.shot)
	if r.format == animatedMesh {
		write = animationWriter(e, m, r.settings(m))
	}
	e.browseForMovement("Record", string(r.format), write)
}

// A movementWriter writes a file or a folder in a job.
type movementWriter func(j *job.Job, path string) (warning string, err error)

// browseForMovement asks where to "Record" or "Export" to, and starts the job. With no extension it asks for a folder.
func (e *Editor) browseForMovement(verb, extension string, write movementWriter) {
	name, ending := e.Document.Name()+extension, ""
	if extension == "" {
		name, ending = name+" frames", string(filepath.Separator) // a folder, even if its name has a dot
	}
	e.Browse(FileRequest{Title: verb, Verb: verb, Name: name, Extensions: []string{extension}, Chosen: func(path string) {
		e.Jobs.Start(verb+"ing "+filepath.Base(path), func(j *job.Job) error {
			warning, err := write(j, path+ending)
			switch {
			case err != nil:
			case warning != "":
				j.Finally(func() { e.Warn(verb + "ed " + path + ", but " + warning) })
			default:
				j.Finally(func() { e.Notify(verb + "ed " + path) })
			}
			return err
		})
	}})
}

// progressOf returns a way to tell a job the share that is done.
func progressOf(j *job.Job) func(done float64) {
	return func(done float64) { j.SetProgress(float32(done)) }
}

func videoWriter(e *Editor, m movement, s video.Settings, shot shot) movementWriter {
	camera := e.Viewport.Camera
	return func(j *job.Job, path string) (string, error) {
		body, cameraAt := m.filmed(s), func(int) render.Camera { return camera }
		if shot == followingShot {
			cameraAt = followingCamera(e.Model, camera, body, s)
		}
		recording := record.Recording{Frames: s.Frames, Size: s.Size, Rate: s.Rate, FrameAll: shot == wholeShot, Scene: func(frame int) render.Scene {
			return render.Scene{Bodies: []latent.Avatar{body(frame)}, Camera: cameraAt(frame)}
		}}
		draw, release := e.offscreen(j)
		defer release()
		return "", recording.Write(j.Context(), path, e.Model, draw, progressOf(j))
	}
}

// followingCamera returns a camera for each frame, which looks the same way as the one given.
func followingCamera(model *latent.Model, camera render.Camera, body func(frame int) latent.Avatar, s video.Settings) func(frame int) render.Camera {
	bodies := make([]latent.Avatar, s.Frames)
	for frame := range bodies {
		bodies[frame] = body(frame)
	}
	path := motion.Path(bodies, s.Rate)
	camera.Frame(roomToMove(model.Height(bodies[0].Shape), latent.Vec3{}), s.Size)
	return func(frame int) render.Camera {
		moved := camera
		moved.Target = camera.Target.Add(path[frame])
		return moved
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

func animationWriter(e *Editor, m movement, s video.Settings) movementWriter {
	return func(j *job.Job, path string) (warning string, err error) {
		worst, err := export.WriteAnimation(j.Context(), path, e.Model, m.sampled(s), s.Rate, progressOf(j))
		if worst > export.AnimationTolerance {
			warning = fmt.Sprintf("its skin strays by up to %.1f mm; a shorter movement comes closer", 1000*worst)
		}
		return warning, err
	}
}
