package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/fit"
	"maquette/latent/scansim"
)

func init() { evaluators = append(evaluators, evalFitCommand) }

func evalFitCommand(shared *globals) *cobra.Command {
	trial := scansim.Trial{Split: corpus.Test}
	var data dataFlags
	var encoders encodersFlag
	var asJSON, validation, baseline bool
	command := &cobra.Command{
		Use:   "fit [SCAN...]",
		Short: "Measure scan fitting on simulated scans of unseen people and poses",
		Long: "Measure scan fitting on simulated scans of unseen people and poses.\n\n" +
			"Given files, it measures those instead: how near the body comes, and whether\n" +
			"its measurements change when the scan is in another unit and rotation.",
		Example: "  maquette eval fit --mocap mocap/test\n  maquette eval fit scans/*.ply",
		RunE: func(command *cobra.Command, paths []string) error {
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
			newFitter := func() (*fit.Fitter, error) {
				fitter, err := encoders.newFitter(model)
				if err == nil {
					fitter.Unguided = baseline
				}
				return fitter, err
			}
			if len(paths) > 0 {
				return surveyFiles(command, model, newFitter, paths, asJSON)
			}
			source, err := data.open(command)
			if err != nil {
				return err
			}
			r, err := scansim.Evaluate(command.Context(), model, newFitter, source, trial, stageProgress(command))
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(command, r)
			}
			_, err = fmt.Fprintf(command.OutOrStdout(), scanTrialReport, r.Scans, scansim.Success, r.Successes, r.OneSidedSuccesses, r.OneSided, r.Median, r.Units, r.Seconds)
			return err
		},
	}
	data.add(command, "test")
	encoders.add(command)
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "print JSON, with every scan's outcome")
	flags.IntVar(&trial.Scans, "scans", 100, "scans, each of another person")
	flags.Uint64Var(&trial.Seed, "seed", 1, "the seed of the people, poses and conditions")
	flags.BoolVar(&baseline, "baseline", false, "fit without the encoders, from the neutral pose alone")
	flags.BoolVar(&validation, "validation", false, "use the identities set aside for tuning, not those for testing")
	return command
}

func surveyFiles(command *cobra.Command, model *latent.Model, newFitter func() (*fit.Fitter, error), paths []string, asJSON bool) error {
	fitter, err := newFitter()
	if err != nil {
		return err
	}
	surveys := make([]scansim.Survey, len(paths))
	for k, path := range paths {
		if surveys[k], err = scansim.SurveyFile(command.Context(), model, fitter, path); err != nil {
			return err
		}
		if s := surveys[k]; !asJSON {
			fmt.Fprintf(command.OutOrStdout(), surveyReport, s.Input, s.Verdict, s.Seconds, s.Codes.Surface, s.Codes.Vertices,
				s.Refined.Surface, s.Refined.Vertices, s.Height, s.Chest, s.Waist, s.Hips, s.Change)
		}
	}
	if asJSON {
		return printJSON(command, surveys)
	}
	return nil
}

const surveyReport = `%s: %s, %.1f s
  from the codes  %.2f mm over the scan's surface, %.2f mm over its vertices
  refined         %.2f mm, %.2f mm
  measurements    height %.1f, chest %.1f, waist %.1f, hips %.1f cm
  another frame   changes one by at most %.2f cm
`

const scanTrialReport = `%d simulated scans; mean distance to the true vertices, with no alignment
under %d mm            %5d
  seen from one side   %5d of %d
median                 %5.1f mm
unit found             %5d
median time, one core  %5.1f s
`
