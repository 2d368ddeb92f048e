package cli

import (
	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/render"
)

// globals holds the flags that every command takes.
type globals struct {
	modelPath string
	decoder   render.Decoder
}

func (g *globals) addFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVar(&g.modelPath, "model", "", "use the body model in `FILE` instead of the built-in one")
	flags.Var(&g.decoder, "decoder", "where bodies are decoded for drawing")
}

// model loads the body model that the flags choose.
func (g *globals) model() (*latent.Model, error) {
	if g.modelPath == "" {
		return latent.Default()
	}
	return latent.Load(g.modelPath)
}
