package cli

import (
	"errors"

	"github.com/spf13/cobra"
)

// globals holds the flags that every command takes.
type globals struct {
	modelPath string
	decoder   decoderFlag
}

func (g *globals) addFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVar(&g.modelPath, "model", "", "use the body model in `FILE` instead of the built-in one")
	flags.Var(&g.decoder, "decoder", "where bodies are decoded for drawing")
}

// decoderFlag is the value of --decoder.
type decoderFlag string

func (d *decoderFlag) String() string { return string(*d) }
func (d *decoderFlag) Type() string   { return "auto|gpu|cpu" }

func (d *decoderFlag) Set(value string) error {
	if value != "auto" && value != "gpu" && value != "cpu" {
		return errors.New("choose auto, gpu or cpu")
	}
	*d = decoderFlag(value)
	return nil
}
