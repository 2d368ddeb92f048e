package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"maquette/internal/tensorfile"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/motion/h4d"
	"maquette/latent/prior"
	"maquette/latent/track"
	"maquette/latent/transfer/neural"
)

// Each of these is the value of a command's --weights: a file that train wrote, or "" for the built-in one.
type (
	encodersFlag        string
	priorsFlag          string
	motionModelFlag     string
	trackNetworkFlag    string
	transferNetworkFlag string
)

func (f *encodersFlag) add(command *cobra.Command) {
	addWeights(command, (*string)(f), "scan encoders", "fit")
}
func (f *priorsFlag) add(command *cobra.Command) { addWeights(command, (*string)(f), "GANs", "prior") }
func (f *motionModelFlag) add(command *cobra.Command) {
	addWeights(command, (*string)(f), "motion model", "motion")
}
func (f *trackNetworkFlag) add(command *cobra.Command) {
	addWeights(command, (*string)(f), "network", "track")
}
func (f *transferNetworkFlag) add(command *cobra.Command) {
	addWeights(command, (*string)(f), "network", "transfer")
}

func addWeights(command *cobra.Command, path *string, what, trainer string) {
	command.Flags().StringVar(path, "weights", "", fmt.Sprintf("use the %s in `FILE`, from 'train %s', instead of the built-in weights", what, trainer))
}

func (f *priorsFlag) load() (*prior.Priors, error) {
	return loadWeights(string(*f), prior.Default, prior.Load)
}

func (f *motionModelFlag) load() (*h4d.Model, error) {
	return loadWeights(string(*f), h4d.Default, h4d.Load)
}

func (f *trackNetworkFlag) load() (*track.Network, error) {
	return loadWeights(string(*f), track.Default, track.Load)
}

func (f *transferNetworkFlag) load() (*neural.Network, error) {
	return loadWeights(string(*f), neural.Default, neural.Load)
}

func loadWeights[Model any](path string, builtIn func() (*Model, error), load func(path string) (*Model, error)) (*Model, error) {
	if path == "" {
		return builtIn()
	}
	return load(path)
}

func (f *encodersFlag) newFitter(model *latent.Model) (*fit.Fitter, error) {
	fitter := fit.New(model)
	if *f == "" {
		return fitter, nil
	}
	file, err := tensorfile.ReadFile(string(*f))
	if err != nil {
		return nil, err
	}
	if err := fitter.UseEncoders(file); err != nil {
		return nil, fmt.Errorf("%s: %w", *f, err)
	}
	return fitter, nil
}

// warnOfCaveat says so if the priors were trained for another body model.
func warnOfCaveat(command *cobra.Command, priors *prior.Priors, model *latent.Model) {
	if caveat := priors.Caveat(model); caveat != "" {
		fmt.Fprintf(command.ErrOrStderr(), "maquette: %s. 'maquette train prior' makes GANs for --weights.\n", caveat)
	}
}
