package neural

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"maquette/internal/atomicfile"
	"maquette/internal/kernel"
	"maquette/internal/tensorfile"
)

const checkpointKind, checkpointVersion = "pose transfer checkpoint", 1

// settings describes all that a checkpoint is valid for.
func (r *run) settings() string {
	frames := 0
	for _, clip := range r.workshop.clips {
		frames += len(clip.Frames)
	}
	return fmt.Sprintf("seed %d, width %d, %d rounds, %d people, %d points, batch %d, rate %g, %d mocap frames",
		r.Seed, r.Width, r.Rounds, r.People, r.Points, r.Batch, r.Rate, frames)
}

func (r *run) visitState(do func(name string, m kernel.Matrix)) {
	for i, param := range r.workers[0].learned {
		do(fmt.Sprint("weights", i), param.Value)
	}
	for i, moment := range r.optimiser.Moments() {
		do(fmt.Sprint("moment", i), moment)
	}
}

func (r *run) save() error {
	w := tensorfile.NewWriter(checkpointKind, checkpointVersion)
	w.Text("settings", r.settings())
	w.Ints("steps", []int32{int32(r.optimiser.Steps), int32(r.Steps)})
	r.visitState(w.Matrix)
	return atomicfile.Write(r.checkpoint, func(file io.Writer) error {
		_, err := file.Write(w.Bytes())
		return err
	})
}

// resume loads the checkpoint, if there is one.
func (r *run) resume() error {
	data, err := os.ReadFile(r.checkpoint)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err == nil {
		err = r.restore(data)
	}
	if err != nil {
		return fmt.Errorf("cannot resume from %s: %w; delete it to start afresh", r.checkpoint, err)
	}
	return nil
}

func (r *run) restore(data []byte) error {
	file, err := tensorfile.Parse(data, checkpointKind, checkpointVersion)
	if err != nil {
		return err
	}
	steps := file.Ints("steps")
	if settings := file.Text("settings"); settings != r.settings() || len(steps) != 2 {
		return fmt.Errorf("it was made with other settings (%s)", settings)
	}
	done, planned := int(steps[0]), int(steps[1])
	if done < 0 || planned != r.Steps && done > steadySteps(min(planned, r.Steps)) {
		return fmt.Errorf("it is at step %d of %d, too late to change to %d steps", done, planned, r.Steps)
	}
	r.optimiser.Steps = done
	r.visitState(file.MatrixInto)
	return file.Err()
}
