package h4d

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"maquette/internal/checkpoint"
	"maquette/internal/nn"
)

// A bookmark is the checkpoint that holds how far one stage has come.
type bookmark struct {
	file  checkpoint.File // with no path, nothing is kept
	state checkpoint.Training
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
	b := bookmark{checkpoint.File{Settings: settings}, checkpoint.Training{Params: params, Optimiser: optimiser}}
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
	return b.file.Save(b.state.Store)
}

// resume loads the checkpoint, if there is one.
func (b bookmark) resume() error {
	_, err := b.file.Load(b.state.Restore)
	return err
}
