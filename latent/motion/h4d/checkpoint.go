package h4d

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"maquette/internal/checkpoint"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/tensorfile"
)

// A bookmark is the checkpoint that holds how far one stage has come.
type bookmark struct {
	file      checkpoint.File // with no path, nothing is kept
	optimiser *nn.Soap
	state     []kernel.Matrix
}

// settings describes what every stage depends on.
func (s *school) settings() string {
	frames := 0
	for _, clip := range s.corpus.clips {
		frames += len(clip.Frames)
	}
	return fmt.Sprintf("seed %d, %d mocap frames, %d windows, %d factors, width %d, batch %d", s.Seed, frames, s.Windows, s.Factors, s.Width, s.Batch)
}

func (s *school) bookmark(stage, settings string, params []*nn.Param, optimiser *nn.Soap) bookmark {
	b := bookmark{checkpoint.File{Settings: settings}, optimiser, optimiser.Moments()}
	for _, p := range params {
		b.state = append(b.state, p.Value)
	}
	if s.checkpoints != "" {
		words := strings.FieldsFunc(strings.ToLower(stage), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		b.file.Path = filepath.Join(s.checkpoints, strings.Join(words, "-")+".checkpoint")
	}
	return b
}

func (b bookmark) save() error {
	if b.file.Path == "" {
		return nil
	}
	return b.file.Save(func(w *tensorfile.Writer) {
		w.Ints("steps", []int32{int32(b.optimiser.Steps)})
		for i, m := range b.state {
			w.Matrix(fmt.Sprint(i), m)
		}
	})
}

// resume loads the checkpoint, if there is one.
func (b bookmark) resume() error {
	_, err := b.file.Load(func(r *tensorfile.Reader) error {
		steps := r.Ints("steps")
		if len(steps) != 1 || steps[0] < 0 {
			return errors.New("it does not say how many steps were taken")
		}
		b.optimiser.Steps = int(steps[0])
		for i, m := range b.state {
			r.MatrixInto(fmt.Sprint(i), m)
		}
		return nil
	})
	return err
}
