package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent/motion"
)

// invention holds the flags with which animate makes up frames.
type invention struct {
	gaps      gapsFlag
	predicted int
	weights   motionModelFlag
}

func (o *invention) addFlags(command *cobra.Command) {
	command.Flags().Var(&o.gaps, "complete", "make up these of the clip's frames anew, counted from 1 before any trimming; may be repeated")
	command.Flags().IntVar(&o.predicted, "predict", 0, "go on for so many `FRAMES`, at the clip's own rate, after its end or --to")
	o.weights.add(command)
}

// fill returns the clip with its gaps filled.
func (o *invention) fill(command *cobra.Command, clip *motion.Clip) (*motion.Clip, error) {
	if len(o.gaps) == 0 {
		return clip, nil
	}
	model, err := o.weights.load()
	if err != nil {
		return nil, err
	}
	for _, gap := range o.gaps {
		if clip, err = model.Fill(command.Context(), clip, gap[0]-1, gap[1]-1); err != nil {
			return nil, fmt.Errorf("--complete %d-%d: %w", gap[0], gap[1], err)
		}
	}
	return clip, nil
}

// predict returns the clip continued from a time, and the time at which it then ends.
func (o *invention) predict(command *cobra.Command, clip *motion.Clip, from float64) (*motion.Clip, float64, error) {
	if o.predicted == 0 {
		return clip, from, nil
	}
	model, err := o.weights.load()
	if err != nil {
		return nil, 0, err
	}
	if clip, err = model.Continue(command.Context(), clip.Section(0, from, clip.Rate), o.predicted); err != nil {
		return nil, 0, fmt.Errorf("--predict: %w", err)
	}
	return clip, clip.Duration(), nil
}

// gapsFlag collects the values of --complete: the first and the last frame of each.
type gapsFlag [][2]int

func (g *gapsFlag) Type() string   { return "FROM-TO" }
func (g *gapsFlag) String() string { return "" }

func (g *gapsFlag) Set(value string) error {
	from, to, _ := strings.Cut(value, "-")
	first, errFirst := strconv.Atoi(from)
	last, errLast := strconv.Atoi(to)
	if errFirst != nil || errLast != nil || first < 1 || last < first {
		return errors.New("give the first and the last frame, counted from 1, as in 20-34")
	}
	*g = append(*g, [2]int{first, last})
	return nil
}
