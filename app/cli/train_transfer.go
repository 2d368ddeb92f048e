package cli

import (
	"errors"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"maquette/latent/train"
	"maquette/latent/transfer/neural"
)

func init() { trainers = append(trainers, trainTransferCommand) }

func trainTransferCommand(*globals) *cobra.Command {
	config := neural.DefaultConfig()
	var job training
	command := &cobra.Command{
		Use:   "transfer --mocap DIR -o MODEL",
		Short: "Train the network of 'transfer --method neural'",
		Long: "Train the pose transfer network. If it is interrupted, the same command goes on from\n" +
			"MODEL.checkpoint. During the first three fifths it may go on with other --steps.",
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			checkpoint := job.output + ".checkpoint"
			err := job.run(command, config.Check(), func(source train.Source) ([]byte, error) {
				return neural.Train(command.Context(), config, source, checkpoint, stageProgress(command))
			})
			if err != nil {
				return err
			}
			if err := os.Remove(checkpoint); !errors.Is(err, fs.ErrNotExist) {
				return err
			}
			return nil
		},
	}
	job.add(command, "the network")
	flags := command.Flags()
	flags.Uint64Var(&config.Seed, "seed", config.Seed, "the seed of the people, the poses and the first weights")
	flags.IntVar(&config.People, "people", config.People, "identities to train on")
	flags.IntVar(&config.Points, "points", config.Points, "points sampled on each body")
	flags.IntVar(&config.Width, "width", config.Width, "features of each point and of each part")
	flags.IntVar(&config.Rounds, "rounds", config.Rounds, "rounds of pooling in the extractor")
	flags.IntVar(&config.Steps, "steps", config.Steps, "training steps")
	flags.IntVar(&config.Batch, "batch", config.Batch, "transfers in each step")
	flags.Float32Var(&config.Rate, "rate", config.Rate, "peak learning rate")
	return command
}
