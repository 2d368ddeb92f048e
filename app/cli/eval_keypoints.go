package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"maquette/internal/keypoints"
	"maquette/latent/corpus"
	"maquette/latent/photo"
)

func init() { evaluators = append(evaluators, evalKeypointsCommand) }

func evalKeypointsCommand(shared *globals) *cobra.Command {
	trial := photo.Trial{Split: corpus.Test}
	layout := layoutFlag{keypoints.COCO17}
	var data dataFlags
	var noise float32
	var asJSON, validation bool
	command := &cobra.Command{
		Use:     "keypoints",
		Short:   "Measure the 3D error of fits to the projected keypoints of unseen people and poses",
		Example: "  maquette eval keypoints --mocap mocap/test --noise 1 --guess-focal",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			switch {
			case trial.Photos < 1 || trial.Photos > 10000:
				return usagef("--photos must be from 1 to 10000")
			case !(noise >= 0 && noise <= 10):
				return usagef("--noise must be from 0 to 10")
			case validation:
				trial.Split = corpus.Validation
			}
			trial.Layout, trial.Noise = layout.Layout, noise/100
			model, err := shared.model()
			if err != nil {
				return err
			}
			source, err := data.open(command)
			if err != nil {
				return err
			}
			r, err := photo.Evaluate(command.Context(), model, source, trial, stageProgress(command))
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(command, r)
			}
			row := func(name string, s photo.Score) string {
				return fmt.Sprintf("%-18s %5.1f mm  %5.1f mm  %11.2f%%  %4.1f°\n", name, s.Mean, s.Median, s.Reprojection, s.Tilt)
			}
			_, err = fmt.Fprintf(command.OutOrStdout(), "%d simulated photos, %v; 14 joints after Procrustes\n%-18s %8s  %8s  %12s  %5s\n%s",
				r.Photos, trial.Layout, "", "mean", "median", "reprojection", "tilt",
				row("fit", r.Score)+row("plain prior", r.Plain)+row("nearest neighbour", r.Lookup))
			return err
		},
	}
	data.add(command, "test")
	flags := command.Flags()
	flags.BoolVar(&asJSON, "json", false, "print JSON")
	flags.IntVar(&trial.Photos, "photos", 200, "photos, each of another person")
	flags.Uint64Var(&trial.Seed, "seed", 1, "the seed of the people, poses and cameras")
	flags.Var(&layout, "layout", "the keypoints that the fit is given: "+layoutChoices)
	flags.Float32Var(&noise, "noise", 0, "the standard deviation of each coordinate, in `PERCENT` of the person's height")
	flags.BoolVar(&trial.GuessFocal, "guess-focal", false, "keep the true focal length from the fit")
	flags.BoolVar(&validation, "validation", false, "use the identities set aside for tuning, not those for testing")
	return command
}
