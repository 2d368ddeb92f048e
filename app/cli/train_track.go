package cli

import (
	"os"

	"github.com/spf13/cobra"

	"maquette/latent/track"
)

func init() { trainers = append(trainers, trainTrackCommand) }

func trainTrackCommand(shared *globals) *cobra.Command {
	config := track.DefaultConfig()
	var job training
	command := &cobra.Command{
		Use:   "track --mocap DIR -o MODEL",
		Short: "Train the network that finds a body from its head and hands",
		Long: "Train the flow and the transformer of 'maquette track' on BVH clips of any humanoid skeleton.\n" +
			"If it is interrupted, the same command goes on from MODEL.checkpoint.",
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			checkpoint := job.output + ".checkpoint"
			err := job.write(command, config.Check(), func() ([]byte, error) {
				captures, err := job.data.captures()
				if err != nil {
					return nil, err
				}
				model, err := shared.model()
				if err != nil {
					return nil, err
				}
				return track.Train(command.Context(), model, config, captures, checkpoint, stageProgress(command))
			})
			if err != nil {
				return err
			}
			return os.RemoveAll(checkpoint)
		},
	}
	job.data.addClips(command, "train")
	job.addOutput(command, "the network")
	flags := command.Flags()
	flags.Uint64Var(&config.Seed, "seed", config.Seed, "the seed of the examples and of the first weights")
	flags.IntVar(&config.Bodies, "bodies", config.Bodies, "skeletons of different sizes to train on")
	flags.IntVar(&config.Blocks, "blocks", config.Blocks, "couplings of the flow")
	flags.IntVar(&config.Width, "width", config.Width, "hidden units of each MLP")
	flags.IntVar(&config.Layers, "layers", config.Layers, "layers of the transformer")
	flags.IntVar(&config.Token, "token", config.Token, "width of the transformer")
	flags.IntVar(&config.Steps, "steps", config.Steps, "training steps")
	flags.IntVar(&config.Batch, "batch", config.Batch, "poses in each step")
	flags.Float32Var(&config.Rate, "rate", config.Rate, "peak learning rate")
	return command
}
