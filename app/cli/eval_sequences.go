package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent/corpus"
	"maquette/latent/motion"
	"maquette/latent/motion/h4d"
	"maquette/latent/scansim"
)

// sequenceFlags ask eval motion to fit simulated recordings too.
type sequenceFlags struct {
	count     int
	views     []string
	baselines bool
}

func (f *sequenceFlags) add(command *cobra.Command) {
	flags := command.Flags()
	flags.IntVar(&f.count, "sequences", 0, "also fit `N` simulated recordings of each view, which takes seconds for each")
	flags.StringSliceVar(&f.views, "views", scansim.Views(), "the views of those recordings")
	flags.BoolVar(&f.baselines, "baselines", true, "fit each recording again without the encoders, and measure the encoder alone")
}

func (f *sequenceFlags) check() error {
	const most = 1000
	if f.count < 0 || f.count > most {
		return usagef("--sequences must be from 0 to %d", most)
	}
	if slices.ContainsFunc(f.views, func(view string) bool { return !slices.Contains(scansim.Views(), view) }) {
		return usagef("--views must be among %s", strings.Join(scansim.Views(), ", "))
	}
	return nil
}

func (f *sequenceFlags) evaluate(command *cobra.Command, shared *globals, data *dataFlags, encoder *h4d.Model, clips []*motion.Clip, seed uint64) (reports []scansim.SequenceReport, err error) {
	if f.count == 0 {
		return nil, nil
	}
	model, err := shared.model()
	if err != nil {
		return nil, err
	}
	archive, err := data.archive(command)
	if err != nil {
		return nil, err
	}
	studio, err := corpus.Open(archive)
	if err != nil {
		return nil, err
	}
	for _, view := range f.views {
		trial := scansim.SequenceTrial{Split: corpus.Test, Seed: seed, Sequences: f.count, View: view, Baselines: f.baselines, Encoder: encoder}
		report, err := scansim.EvaluateSequences(command.Context(), model, studio, clips, trial, stageProgress(command))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", view, err)
		}
		reports = append(reports, report)
	}
	return reports, nil
}

func sequenceTable(reports []scansim.SequenceReport) string {
	if len(reports) == 0 {
		return ""
	}
	var table strings.Builder
	table.WriteString(sequenceHeading)
	measured := func(mm float64) string {
		if mm == 0 {
			return "-"
		}
		return fmt.Sprintf("%.1f", mm)
	}
	for _, r := range reports {
		fmt.Fprintf(&table, "%-12s %6.1f %7.1f %6.1f %8.1f %8d | %8s %9s\n", r.View, r.Error, r.Median, r.Worst, r.Seconds, r.Refused, measured(r.Encoder), measured(r.Unguided))
	}
	return table.String()
}

const sequenceHeading = `
Mean distance to the true vertices, in mm, of fits to simulated recordings.
                                                     |  encoder   without
view           mean  median  worst  seconds  refused |    alone  encoders
`
