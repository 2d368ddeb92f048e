package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"maquette/latent/corpus"
	"maquette/latent/fit"
	"maquette/latent/scansim"
)

func init() { evaluators = append(evaluators, evalFitCommand) }

func evalFitCommand(shared *globals) *cobra.Command {
	trial := scansim.Trial{Split: corpus.Test}
	var data dataFlags
	var encoders encodersFlag
	var asJSON, validation bool
	command := &cobra.Command{
		Use:   "fit --mocap DIR",
		Short: "Measure scan fitting on simulated scans of unseen people and poses",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if trial.Scans < 1 || trial.Scans > 10000 {
				return usagef("--scans must be from 1 to 10000")
			}
			if validation {
				trial.Split = corpus.Validation
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			source, err := data.open(command)
			if err != nil {
				return err
			}
			newFitter := func() (*fit.Fitter, error) { return encoders.newFitter(model) }
			r, err := scansim.Evaluate(command.Context(), model, newFitter, source, trial, stageProgress(command))
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(command, r)
			}
			_, err = fmt.Fprintf(command.OutOrStdout(), scanTrialReport, r.Scans, scansim.Success, r.Successes, r.Median, r.Units, r.Seconds)
			return err
		},
	}
	data.add(command, "test")
	encoders.add(command)
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "print JSON, with every scan's outcome")
	flags.IntVar(&trial.Scans, "scans", 100, "scans, each of another person")
	flags.Uint64Var(&trial.Seed, "seed", 1, "the seed of the people, poses and conditions")
	flags.BoolVar(&trial.Varied, "varied", false, "use held and random poses as well as captured ones")
	flags.BoolVar(&validation, "validation", false, "use the identities set aside for tuning, not those for testing")
	return command
}

const scanTrialReport = `%d simulated scans; mean distance to the true vertices, with no alignment
under %d mm            %5d
median                 %5.1f mm
unit found             %5d
median time, one core  %5.1f s
`
