package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/corpus"
	"maquette/latent/transfer/neural"
	"maquette/latent/transfer/trial"
)

func init() { evaluators = append(evaluators, evalTransferCommand) }

// transferTrial is the flags of 'eval transfer'.
type transferTrial struct {
	trial.Config
	data               dataFlags
	seen, method       string
	weights            transferNetworkFlag
	asJSON, validation bool
}

func evalTransferCommand(shared *globals) *cobra.Command {
	t := &transferTrial{Config: trial.DefaultConfig()}
	command := &cobra.Command{
		Use:   "transfer --mocap DIR --train-mocap DIR",
		Short: "Measure pose transfer between remeshed bodies of unseen people",
		Args:  cobra.NoArgs,
		RunE:  func(command *cobra.Command, _ []string) error { return t.run(command, shared) },
	}
	t.data.add(command, "test")
	if root := os.Getenv("MAQUETTE_TESTDATA"); root != "" {
		t.seen = filepath.Join(root, "mocap", "train")
	}
	flags := command.Flags()
	flags.StringVar(&t.seen, "train-mocap", t.seen, "take the seen poses from the clips in `DIR`, which were trained on")
	flags.StringVar(&t.method, "method", "both", "measure `METHOD` fit, neural or both")
	t.weights.add(command)
	flags.BoolVar(&t.asJSON, "json", false, "print JSON, with every pair's PMD")
	flags.BoolVar(&t.validation, "validation", false, "use the identities set aside for tuning and, unless --mocap is given, only the clips of --train-mocap")
	flags.Uint64Var(&t.Seed, "seed", t.Seed, "the seed of the people, poses and meshes")
	flags.IntVar(&t.Identities, "identities", t.Identities, "people, each with one identity mesh")
	flags.IntVar(&t.Poses, "poses", t.Poses, "pose meshes in each set")
	flags.IntVar(&t.Pairs, "pairs", t.Pairs, "pairs in each set (default: 72, or as many as there are)")
	flags.Float32Var(&t.Noise, "noise", t.Noise, "deviation of the noise on the noisy pose meshes, in `MM`")
	return command
}

func (t *transferTrial) run(command *cobra.Command, shared *globals) (err error) {
	if !command.Flags().Changed("pairs") {
		t.Pairs = max(min(t.Pairs, t.Poses*(t.Identities-1)), t.Poses)
	}
	if err := t.Check(); err != nil {
		return usageError{err}
	}
	if t.method != "fit" && t.method != "neural" && t.method != "both" {
		return usagef("--method must be fit, neural or both")
	}
	if t.seen == "" {
		return usagef("name the folder of motion capture that was trained on with --train-mocap")
	}
	if t.validation {
		if t.Split = corpus.Validation; !command.Flags().Changed("mocap") {
			t.data.mocap = t.seen
		}
	}

	var model *latent.Model
	var network *neural.Network
	if t.method != "neural" {
		if model, err = shared.model(); err != nil {
			return err
		}
	}
	if t.method != "fit" {
		if network, err = t.weights.load(); err != nil {
			return err
		}
	}
	unseen, err := t.data.open(command)
	if err != nil {
		return err
	}
	source := trial.Source{Studio: unseen.Studio, Seen: unseen.Clips, Unseen: unseen.Clips}
	if t.seen != t.data.mocap {
		if source.Seen, err = corpus.ReadMocap(t.seen); err != nil {
			return err
		}
	}
	report, err := trial.Evaluate(command.Context(), t.Config, source, model, network, stageProgress(command))
	if err != nil {
		return err
	}
	if t.asJSON {
		return printJSON(command, report)
	}
	_, err = fmt.Fprint(command.OutOrStdout(), t.table(report))
	return err
}

func (t *transferTrial) table(r trial.Report) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%d pairs in each set, from %d identity meshes and %d pose meshes; PMD is in the unit sphere, x 1e-4\n", t.Pairs, t.Identities, t.Poses)
	fmt.Fprintf(&text, "%-10s %-22s %8s %8s %8s %8s\n", "method", "poses", "PMD", "median", "mm", "refused")
	sets := []string{"seen", "unseen", fmt.Sprintf("unseen, %g mm noise", t.Noise)}
	for m, scores := range []*trial.Scores{r.Unchanged, r.Fit, r.Neural} {
		if scores == nil {
			continue
		}
		for set, s := range []trial.Score{scores.Seen, scores.Unseen, scores.Noisy} {
			fmt.Fprintf(&text, "%-10s %-22s %8.2f %8.2f %8.1f %8d\n", []string{"unchanged", "fit", "neural"}[m], sets[set], s.PMD, s.MedianPMD, s.Millimetres, s.Refused)
		}
	}
	return text.String()
}
