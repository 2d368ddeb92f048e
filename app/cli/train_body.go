package cli

import (
	"cmp"
	"os"

	"github.com/spf13/cobra"

	"maquette/latent/train"
)

func init() { trainers = append(trainers, trainBodyCommand) }

func trainBodyCommand(shared *globals) *cobra.Command {
	config := train.DefaultConfig()
	var job training
	var checkpoints, from string
	var tune bool
	command := &cobra.Command{
		Use:   "body --mocap DIR [--meshes DIR] [--fine-tune] -o MODEL",
		Short: "Train a body model",
		Long: "Train a body model, on synthetic bodies and any scans of your own. If it is interrupted, the same command goes on\n" +
			"from the last checkpoint. With --from or --fine-tune, --people, --steps and --rate have lower defaults.",
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if from != "" || tune {
				if err := startFrom(command, &config, &globals{modelPath: cmp.Or(from, shared.modelPath)}); err != nil {
					return err
				}
			} else if shared.modelPath != "" {
				return usagef("--model has no use in training from scratch: add --fine-tune to start from it")
			}
			folder := cmp.Or(checkpoints, job.output+".checkpoint")
			err := job.run(command, config.Check(), func(source train.Source) ([]byte, error) {
				return train.Body(command.Context(), config, source, folder, stageProgress(command))
			})
			if err == nil && checkpoints == "" {
				return os.RemoveAll(folder)
			}
			return err
		},
	}
	job.add(command, "the model")
	flags := command.Flags()
	flags.StringVar(&checkpoints, "checkpoints", "", "keep checkpoints in `DIR`, also afterwards (default: FILE.checkpoint, removed at the end)")
	flags.StringVar(&from, "from", "", "go on training the model in `FILE`, which keeps its sizes and the meaning of its codes")
	flags.BoolVar(&tune, "fine-tune", false, "like --from, with the built-in model or that of --model")
	addMeshFlags(command, &config.Meshes, "also train on")
	flags.Float32Var(&config.Scanned, "scanned", config.Scanned, "share of the corpus that --meshes makes up")
	flags.Uint64Var(&config.Seed, "seed", config.Seed, "the seed of the corpus and of the training")
	flags.IntVar(&config.People, "people", config.People, "identities in the corpus")
	flags.IntVar(&config.Poses, "poses", config.Poses, "poses of each identity, besides the neutral one")
	flags.Float32Var(&config.Sparse, "sparse", config.Sparse, "share of poses in which most joints are at rest")
	flags.IntVar(&config.Survey, "survey", config.Survey, "bodies that the skinning layer and the bases are learned from")
	flags.IntVar(&config.Rank, "rank", config.Rank, "size of each part's difference basis")
	flags.IntVar(&config.Width, "width", config.Width, "width of the hidden layers")
	flags.IntVar(&config.Steps, "steps", config.Steps, "training steps; 0 gives the linear model that training starts from")
	flags.IntVar(&config.Batch, "batch", config.Batch, "bodies in each step")
	flags.Float32Var(&config.Rate, "rate", config.Rate, "peak learning rate")
	flags.StringVar((*string)(&config.Ablation), "without", "", "leave out the `PART` base-path or disentangling, as an ablation")
	for _, size := range []string{"survey", "rank", "width"} {
		command.MarkFlagsMutuallyExclusive("from", "fine-tune", size)
	}
	return command
}

// startFrom makes a model the start of training, which is shorter then unless the flags say otherwise.
func startFrom(command *cobra.Command, config *train.Config, start *globals) (err error) {
	if config.From, err = start.model(); err != nil {
		return err
	}
	short, given := train.TuningConfig(config.From), command.Flags().Changed
	if !given("people") {
		config.People = short.People
	}
	if !given("steps") {
		config.Steps = short.Steps
	}
	if !given("rate") {
		config.Rate = short.Rate
	}
	return nil
}
