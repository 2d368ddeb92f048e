package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/prior"
)

// priorsFlag is the value of --weights: a file of priors, or "" for the built-in ones.
type priorsFlag string

func (f *priorsFlag) add(command *cobra.Command) {
	command.Flags().StringVar((*string)(f), "weights", "", "use the GANs in `FILE`, from 'train prior', instead of the built-in ones")
}

func (f *priorsFlag) load() (*prior.Priors, error) {
	if *f == "" {
		return prior.Default()
	}
	return prior.Load(string(*f))
}

// warnOfCaveat says so if the priors were trained for another body model.
func warnOfCaveat(command *cobra.Command, priors *prior.Priors, model *latent.Model) {
	if caveat := priors.Caveat(model); caveat != "" {
		fmt.Fprintf(command.ErrOrStderr(), "maquette: %s. 'maquette train prior' makes GANs for --weights.\n", caveat)
	}
}
