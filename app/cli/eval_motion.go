package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent/motion/h4d"
)

func init() { evaluators = append(evaluators, evalMotionCommand) }

// motionReport is what eval motion prints: the headline figures, then all of them.
type motionReport struct {
	Complete         float64 `json:"complete_mm"`
	CompleteBaseline float64 `json:"complete_baseline_mm"`
	Predict          float64 `json:"predict_mm"`
	PredictBaseline  float64 `json:"predict_baseline_mm"`
	h4d.Report
}

func evalMotionCommand(shared *globals) *cobra.Command {
	var data dataFlags
	var weights motionModelFlag
	var seed uint64
	var asJSON bool
	command := &cobra.Command{
		Use:   "motion --mocap DIR",
		Short: "Measure how well hidden frames are filled and predicted",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			model, err := weights.load()
			if err != nil {
				return err
			}
			clips, err := data.clips()
			if err != nil {
				return err
			}
			r, err := model.Evaluate(command.Context(), clips, seed, stageProgress(command))
			if err != nil {
				return err
			}
			report := motionReport{
				Complete: r.Middle.Full, CompleteBaseline: r.Middle.Interpolation,
				Predict: r.Future.Full, PredictBaseline: min(r.Future.Interpolation, r.Future.Velocity),
				Report: r,
			}
			if asJSON {
				return printJSON(command, report)
			}
			_, err = io.WriteString(command.OutOrStdout(), report.table())
			return err
		},
	}
	data.addClips(command, "test")
	weights.add(command)
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	command.Flags().Uint64Var(&seed, "seed", 1, "the seed of every draw")
	return command
}

func (r *motionReport) table() string {
	var table strings.Builder
	fmt.Fprintf(&table, motionHeading, r.Windows)
	names := []string{"the middle 15", "the last 10", "15 at random"}
	for i, e := range []h4d.Errors{r.Middle, r.Future, r.Random} {
		fmt.Fprintf(&table, "%-14s %7.1f %12.1f %9.1f | %12.1f %9.1f\n", names[i], e.Full, e.NoMotionComp, e.NoLinear, e.Interpolation, e.Velocity)
	}
	return table.String()
}

const motionHeading = `Mean joint error relative to the hips, in mm, over the hidden frames of %d windows of 30.
                                 no no linear |  interpolate      keep
hidden           model  Motion-Comp     model |      or hold  velocity
`
