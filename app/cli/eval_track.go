package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent/track"
)

func init() { evaluators = append(evaluators, evalTrackCommand) }

// trackReport is what eval track prints.
type trackReport struct {
	track.Report
	LookedUpIn string `json:"neighbours_from"`
}

func evalTrackCommand(shared *globals) *cobra.Command {
	var trial track.Trial
	var data dataFlags
	var weights trackNetworkFlag
	var known string
	var asJSON bool
	command := &cobra.Command{
		Use:   "track --mocap DIR",
		Short: "Measure the bodies found from head and hands, beside nearest-neighbour look-up",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) (err error) {
			if trial.Every < 1 {
				return usagef("--every must be 1 or more")
			}
			if trial.Unseen, err = data.captures(); err != nil {
				return err
			}
			if known == "" {
				known = trainingFolderFor(data.mocap)
			}
			report := trackReport{LookedUpIn: known}
			if known == "" {
				report.LookedUpIn = "the other subjects or clips in " + data.mocap
			} else if trial.Known, err = track.ReadCaptures(known); err != nil {
				return err
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			network, err := weights.load()
			if err != nil {
				return err
			}
			if report.Report, err = network.Evaluate(command.Context(), model, trial, shareProgress(command, "Measuring")); err != nil {
				return err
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
	flags := command.Flags()
	flags.StringVar(&known, "train-mocap", "", "look neighbours up in the clips in `DIR` (default the folder train beside --mocap, or else its own other clips)")
	flags.IntVar(&trial.Every, "every", 5, "measure one frame in `N`")
	flags.Uint64Var(&trial.Seed, "seed", 1, "the seed of the draws")
	flags.BoolVar(&asJSON, "json", false, "print JSON")
	return command
}

// trainingFolderFor returns the folder named train beside a folder of other clips, or "".
func trainingFolderFor(unseen string) string {
	folder := filepath.Join(unseen, "..", "train")
	own, _ := os.Stat(unseen)
	if beside, err := os.Stat(folder); err != nil || !beside.IsDir() || os.SameFile(own, beside) {
		return ""
	}
	return folder
}

func (r trackReport) table() string {
	var table strings.Builder
	fmt.Fprintf(&table, "Mean joint error in %d frames with the head aligned, cm.\n%-28s %9s %10s\n", r.Frames, "", "full body", "upper body")
	for _, row := range []struct {
		name string
		track.JointError
	}{
		{"10 nearest neighbours", r.Neighbours}, {"z = 0", r.Zero}, {"z = the mean", r.Mean}, {"refined", r.Refined},
		{"best of 10 draws", r.BestOfTen}, {"refined, one hand lost", r.HandLost},
	} {
		fmt.Fprintf(&table, "%-28s %9.2f %10.2f\n", row.name, row.Full, row.Upper)
	}
	fmt.Fprintf(&table, "Refined is %.1f%% of the neighbours' error; those come from %s.\n", 100*r.MPJPE/r.NearestNeighbour, r.LookedUpIn)
	fmt.Fprintf(&table, "Hands from their trackers: %.2f cm before refinement, %.2f after, %.2f at worst.\n", r.HandsBefore, r.Hands, r.WorstHand)
	return table.String()
}
