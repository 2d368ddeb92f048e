package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent/corpus"
	"maquette/latent/prior"
)

func init() { evaluators = append(evaluators, evalPriorCommand) }

func evalPriorCommand(shared *globals) *cobra.Command {
	trial := prior.Trial{Split: corpus.Test}
	var data dataFlags
	var weights priorsFlag
	var trainMocap string
	var asJSON, validation bool
	command := &cobra.Command{
		Use:   "prior --mocap DIR --train-mocap DIR",
		Short: "Compare the GANs and N(0, I) with unseen people and poses",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if err := trial.Check(); err != nil {
				return usageError{err}
			}
			if trainMocap == "" {
				return usagef("name the motion capture that the priors were trained on with --train-mocap")
			}
			if validation {
				trial.Split = corpus.Validation
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			priors, err := weights.load()
			if err != nil {
				return err
			}
			warnOfCaveat(command, priors, model)
			source, err := data.open(command)
			if err != nil {
				return err
			}
			trial.Unseen = source.Clips
			if source.Clips, err = corpus.ReadMocap(trainMocap); err != nil {
				return err
			}
			report, err := priors.Evaluate(command.Context(), model, source, trial, stageProgress(command))
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(command, report)
			}
			_, err = io.WriteString(command.OutOrStdout(), priorTable(report))
			return err
		},
	}
	data.add(command, "test")
	weights.add(command)
	if data.mocap != "" {
		trainMocap = filepath.Join(filepath.Dir(data.mocap), "train")
	}
	flags := command.Flags()
	flags.StringVar(&trainMocap, "train-mocap", trainMocap, "the clips in `DIR` are those that the priors were trained on")
	flags.BoolVar(&asJSON, "json", false, "print JSON")
	flags.IntVar(&trial.Count, "count", 1000, "bodies in each row")
	flags.Uint64Var(&trial.Seed, "seed", 1, "the seed of every draw")
	flags.BoolVar(&validation, "validation", false, "use the identities set aside for tuning, not those for testing")
	return command
}

func priorTable(report prior.Report) string {
	var table strings.Builder
	fmt.Fprintf(&table, priorHeading, report.Count)
	names := []string{"test", "train", "GAN", "N(0, I)"}
	for i, row := range []prior.Row{report.Test, report.Train, report.GAN, report.Gaussian} {
		fmt.Fprintf(&table, "%-8s %6.1f%% %10.1f%%", names[i], 100*row.WithinLimits, 100*row.PenetrationFree)
		for _, l := range []prior.Likeness{row.Pose, row.Shape} {
			fmt.Fprintf(&table, " | %8.1f%% %5.1f%% %5.1f / %5.1f", 100*l.Precision, 100*l.Recall, l.NearestMedian, l.NearestLeast)
		}
		table.WriteString("\n")
	}
	return table.String()
}

const priorHeading = `%d bodies a row, none rejected. Nearest: RMS distance to the training set, median / 1st percentile.
          within    no self- | poses                          | shapes
          limits penetration | precision recall   nearest, mm | precision recall   nearest, mm
`
