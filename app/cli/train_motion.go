package cli

import (
	"os"

	"github.com/spf13/cobra"

	"maquette/latent/motion/h4d"
)

func init() { trainers = append(trainers, trainMotionCommand) }

func trainMotionCommand(shared *globals) *cobra.Command {
	config := h4d.DefaultConfig()
	var job training
	command := &cobra.Command{
		Use:   "motion --mocap DIR -o MODEL",
		Short: "Train the model that fills, continues and encodes motion",
		Long: "Train the motion model on BVH clips of any humanoid skeleton. If it is interrupted, the same\n" +
			"command goes on from the folder MODEL.checkpoint.",
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			checkpoints := job.output + ".checkpoint"
			err := job.write(command, config.Check(), func() (_ []byte, err error) {
				var source h4d.Source
				if source.Clips, err = job.data.clips(); err != nil {
					return nil, err
				}
				if source.Body, err = shared.model(); err != nil {
					return nil, err
				}
				if source.Cast, err = newCast(command.Context(), source.Body, config.People, config.Seed); err != nil {
					return nil, err
				}
				return h4d.Train(command.Context(), config, source, checkpoints, stageProgress(command))
			})
			if err != nil {
				return err
			}
			return os.RemoveAll(checkpoints)
		},
	}
	job.data.addClips(command, "train")
	job.addOutput(command, "the model")
	flags := command.Flags()
	flags.Uint64Var(&config.Seed, "seed", config.Seed, "the seed of the examples and of the first weights")
	flags.IntVar(&config.Windows, "windows", config.Windows, "windows that the linear model is found from")
	flags.IntVar(&config.Factors, "factors", config.Factors, "factors of the linear model's Gaussian")
	flags.IntVar(&config.Width, "width", config.Width, "the width of the GRUs")
	flags.IntVar(&config.Batch, "batch", config.Batch, "windows in each step")
	flags.IntVar(&config.Gaps.Steps, "steps", config.Gaps.Steps, "steps of filling gaps")
	flags.Float32Var(&config.Gaps.Rate, "rate", config.Gaps.Rate, "their peak learning rate")
	flags.IntVar(&config.People, "people", config.People, "people whose point clouds the encoder learns from")
	flags.IntVar(&config.First.Steps, "first-steps", config.First.Steps, "steps of the encoder's first stage")
	flags.IntVar(&config.Second.Steps, "second-steps", config.Second.Steps, "steps of its second stage")
	return command
}
