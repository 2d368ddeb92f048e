package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent/motion"
	"maquette/latent/motion/h4d"
	"maquette/latent/scansim"
)

func init() { evaluators = append(evaluators, evalMotionCommand) }

// motionReport is what eval motion prints: the headline figures, then all of them.
type motionReport struct {
	Complete         float64 `json:"complete_mm"`
	CompleteBaseline float64 `json:"complete_baseline_mm"`
	Predict          float64 `json:"predict_mm"`
	PredictBaseline  float64 `json:"predict_baseline_mm"`
	h4d.Report

	// The encoder alone, on whole clouds and on those seen from one side.
	Encoder         *h4d.EncoderReport `json:"encoder,omitempty"`
	EncoderOneSided *h4d.EncoderReport `json:"encoder_one_sided,omitempty"`

	Sequences []scansim.SequenceReport `json:"sequences,omitempty"`
}

func evalMotionCommand(shared *globals) *cobra.Command {
	var data dataFlags
	var weights motionModelFlag
	var seed uint64
	var encoded int
	var sequences sequenceFlags
	var asJSON bool
	command := &cobra.Command{
		Use:   "motion --mocap DIR",
		Short: "Measure how well hidden frames are filled and predicted",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if encoded < 0 || encoded > mostEncoded {
				return usagef("--encoded must be from 0 to %d", mostEncoded)
			}
			if err := sequences.check(); err != nil {
				return err
			}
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
			if encoded > 0 {
				if err := report.addEncoder(command, shared, model, clips, encoded, seed); err != nil {
					return err
				}
			}
			if report.Sequences, err = sequences.evaluate(command, shared, &data, model, clips, seed); err != nil {
				return err
			}
			if asJSON {
				return printJSON(command, report)
			}
			_, err = io.WriteString(command.OutOrStdout(), report.table()+sequenceTable(report.Sequences))
			return err
		},
	}
	data.addClips(command, "test")
	weights.add(command)
	data.addArchive(command)
	sequences.add(command)
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	command.Flags().Uint64Var(&seed, "seed", 1, "the seed of every draw")
	command.Flags().IntVar(&encoded, "encoded", 0, "also measure the point-cloud encoder and its ablations, on `N` simulated sequences")
	return command
}

const mostEncoded = 10000

func (r *motionReport) addEncoder(command *cobra.Command, shared *globals, model *h4d.Model, clips []*motion.Clip, count int, seed uint64) (err error) {
	source := h4d.Source{Clips: clips}
	if source.Body, err = shared.model(); err != nil {
		return err
	}
	// The complement keeps these people apart from those that the same seed trains on.
	if source.Cast, err = newCast(command.Context(), source.Body, count, ^seed); err != nil {
		return err
	}
	whole, err := model.EvaluateEncoder(command.Context(), source, false, seed, stageProgress(command))
	if err != nil {
		return err
	}
	oneSided, err := model.EvaluateEncoder(command.Context(), source, true, seed, stageProgress(command))
	r.Encoder, r.EncoderOneSided = &whole, &oneSided
	return err
}

func (r *motionReport) table() string {
	var table strings.Builder
	fmt.Fprintf(&table, motionHeading, r.Windows)
	names := []string{"the middle 15", "the last 10", "15 at random"}
	for i, e := range []h4d.Errors{r.Middle, r.Future, r.Random} {
		fmt.Fprintf(&table, "%-14s %7.1f %12.1f %9.1f | %12.1f %9.1f\n", names[i], e.Full, e.NoMotionComp, e.NoLinear, e.Interpolation, e.Velocity)
	}
	if r.Encoder != nil {
		fmt.Fprintf(&table, encoderHeading, r.Encoder.Sequences)
		for i, e := range []*h4d.EncoderReport{r.Encoder, r.EncoderOneSided} {
			fmt.Fprintf(&table, "%-9s %6.1f %11.1f %9.1f %6.1f | %6.1f %10.1f | %6.1f %10.1f %7.1f\n", []string{"whole", "one side"}[i],
				e.Full, e.NoMotionComp, e.NoLinear, e.EachFrame, e.Vertices, e.VerticesNoShapeComp, e.Offsets, e.OffsetsNoShapeComp, e.OffsetsMean)
		}
	}
	return table.String()
}

const motionHeading = `Mean joint error relative to the hips, in mm, over the hidden frames of %d windows of 30.
                                 no no linear |  interpolate      keep
hidden           model  Motion-Comp     model |      or hold  velocity
`

const encoderHeading = `
The encoder alone, in mm, on %d sequences of 30 clouds.
          joints          no no linear   each | vertices       no | offsets        no    mean
clouds     model Motion-Comp     model  frame |  model Shape-Comp |  model Shape-Comp  outfit
`
