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
	return fmt.Sprintf("%+v, %d mocap frames", r.Config, frames)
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
	w.Ints("steps", []int32{int32(r.optimiser.Steps)})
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
	if settings := file.Text("settings"); settings != r.settings() || len(steps) != 1 {
		return fmt.Errorf("it was made with other settings (%s)", settings)
	}
	r.optimiser.Steps = int(steps[0])
	r.visitState(file.MatrixInto)
	return file.Err()
}
