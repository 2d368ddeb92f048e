package cli

import (
	"cmp"
	"os"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/train"
)

func init() { trainers = append(trainers, trainBodyCommand) }

func trainBodyCommand(*globals) *cobra.Command {
	config := train.DefaultConfig()
	var job training
	var checkpoints, from string
	command := &cobra.Command{
		Use:   "body --mocap DIR -o MODEL",
		Short: "Train a body model",
		Long:  "Train a body model. If it is interrupted, the same command goes on from the last checkpoint.",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if from != "" {
				var err error
				if config.From, err = latent.Load(from); err != nil {
					return err
				}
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
		command.MarkFlagsMutuallyExclusive("from", size)
	}
	return command
}
