package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/train"
)

func init() { evaluators = append(evaluators, evalBodyCommand) }

func evalBodyCommand(shared *globals) *cobra.Command {
	trial := train.Trial{Split: corpus.Test}
	var data dataFlags
	var meshes train.Meshes
	var asJSON, validation bool
	command := &cobra.Command{
		Use:   "body --mocap DIR | --meshes DIR",
		Short: "Measure the body model on unseen people and poses",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if trial.People < 2 || trial.People > 10000 || trial.Evaluations < 0 {
				return usagef("--people must be from 2 to 10000, and --evaluations not negative")
			}
			if validation {
				trial.Split = corpus.Validation
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			if meshes.Dir != "" {
				return evalMeshes(command, model, meshes, asJSON)
			}
			source, err := data.open(command)
			if err != nil {
				return err
			}
			r, err := train.Evaluate(command.Context(), model, source, trial, stageProgress(command))
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(command, r)
			}
			_, err = fmt.Fprintf(command.OutOrStdout(), bodyReport, r.People, r.RoundTripNeutral, r.RoundTripPosed,
				r.Neutral, r.Posed, r.EncoderNeutral, r.EncoderPosed, r.Swap, r.EncoderSwap, r.AlignedJoints, r.Joints, r.Rotations,
				r.LimbChange, r.WorstLimbChange, r.HeightChange, r.WorstHeightChange)
			return err
		},
	}
	data.add(command, "test")
	addMeshFlags(command, &meshes, "instead of synthetic bodies, measure on")
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "print JSON")
	flags.IntVar(&trial.People, "people", 160, "identities, each neutral and posed")
	flags.Uint64Var(&trial.Seed, "seed", 1, "the seed of the identities and poses")
	flags.BoolVar(&trial.Varied, "varied", false, "use mixed and random poses as well as captured ones")
	flags.BoolVar(&validation, "validation", false, "use the identities set aside for tuning, not those for testing")
	flags.IntVar(&trial.Evaluations, "evaluations", 0, "the most decodes that one fit may take (default: the fitter's own limit)")
	return command
}

func evalMeshes(command *cobra.Command, model *latent.Model, meshes train.Meshes, asJSON bool) error {
	r, err := train.EvaluateMeshes(command.Context(), model, meshes, stageProgress(command))
	if err != nil {
		return err
	}
	if asJSON {
		return printJSON(command, r)
	}
	_, err = fmt.Fprintf(command.OutOrStdout(), meshReport, r.Scans, r.People, r.LeftOut, r.Codes, r.Refined)
	return err
}

const meshReport = `%d scans of %d people, and %d left out; mean distance from the scan to the skin
codes alone          %5.2f mm
with surface detail  %5.2f mm
`

const bodyReport = `%d unseen people; mean vertex distance after rigid alignment
mesh to ACAP to mesh, neutral / posed    %5.2f / %.2f mm
after Eq. 15, neutral / posed            %5.2f / %.2f mm
encoder alone, neutral / posed           %5.2f / %.2f mm
swapped codes, fitted / encoded          %5.2f / %.2f mm
angles to joints, aligned / at the hips  %5.2f / %.2f mm
fitted code to bone rotations            %5.2f degrees
change in limb length, mean / worst      %5.2f / %.2f %%
change in height, mean / worst           %5.2f / %.2f %%
`
