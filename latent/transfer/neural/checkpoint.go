package neural

import (
	"errors"
	"fmt"

	"maquette/internal/checkpoint"
	"maquette/internal/tensorfile"
)

// settings describes all that a checkpoint is valid for.
func (r *run) settings() string {
	frames := 0
	for _, clip := range r.workshop.clips {
		frames += len(clip.Frames)
	}
	return fmt.Sprintf("seed %d, width %d, %d rounds, %d people, %d points, batch %d, rate %g, %d mocap frames",
		r.Seed, r.Width, r.Rounds, r.People, r.Points, r.Batch, r.Rate, frames)
}

func (r *run) state() checkpoint.Training {
	return checkpoint.Training{Params: r.workers[0].learned, Optimiser: r.optimiser}
}

func (r *run) save() error {
	return checkpoint.File{Path: r.checkpoint, Settings: r.settings()}.Save(func(w *tensorfile.Writer) {
		w.Ints("steps", []int32{int32(r.optimiser.Steps), int32(r.Steps)})
		r.state().Visit(w.Matrix)
	})
}

// resume loads the checkpoint, if there is one.
func (r *run) resume() error {
	_, err := checkpoint.File{Path: r.checkpoint, Settings: r.settings()}.Load(r.restore)
	return err
}

func (r *run) restore(file *tensorfile.Reader) error {
	steps := file.Ints("steps")
	if len(steps) != 2 {
		return errors.New("it does not say how far training had come")
	}
	done, planned := int(steps[0]), int(steps[1])
	if done < 0 || planned != r.Steps && done > steadySteps(min(planned, r.Steps)) {
		return fmt.Errorf("it is at step %d of %d, too late to change to %d steps", done, planned, r.Steps)
	}
	r.optimiser.Steps = done
	r.state().Visit(file.MatrixInto)
	return nil
}
