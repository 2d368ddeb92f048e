package cli

import (
	"github.com/spf13/cobra"

	"maquette/latent/scansim"
	"maquette/latent/train"
)

func init() { trainers = append(trainers, trainFitCommand) }

func trainFitCommand(shared *globals) *cobra.Command {
	config := scansim.DefaultConfig()
	var job training
	command := &cobra.Command{
		Use:   "fit --mocap DIR -o MODEL",
		Short: "Train the encoders that give a scan its first guess",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			model, err := shared.model()
			if err != nil {
				return err
			}
			return job.run(command, config.Check(), func(source train.Source) ([]byte, error) {
				return scansim.Train(command.Context(), model, config, source, stageProgress(command))
			})
		},
	}
	job.add(command, "the encoders")
	flags := command.Flags()
	flags.Uint64Var(&config.Seed, "seed", config.Seed, "the seed of the scans and of the training")
	flags.IntVar(&config.Scans, "scans", config.Scans, "scans to simulate")
	flags.IntVar(&config.Width, "width", config.Width, "features of each point")
	flags.IntVar(&config.Depth, "depth", config.Depth, "residual blocks")
	flags.IntVar(&config.Steps, "steps", config.Steps, "training steps")
	flags.IntVar(&config.Batch, "batch", config.Batch, "scans in each step")
	flags.Float32Var(&config.Rate, "rate", config.Rate, "peak learning rate")
	return command
}
