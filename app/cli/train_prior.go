package cli

import (
	"github.com/spf13/cobra"

	"maquette/latent/prior"
	"maquette/latent/train"
)

func init() { trainers = append(trainers, trainPriorCommand) }

func trainPriorCommand(shared *globals) *cobra.Command {
	config := prior.DefaultConfig()
	var job training
	command := &cobra.Command{
		Use:   "prior --mocap DIR -o MODEL",
		Short: "Train the shape and pose GANs of a body model",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			model, err := shared.model()
			if err != nil {
				return err
			}
			return job.run(command, config.Check(), func(source train.Source) ([]byte, error) {
				return prior.Train(command.Context(), model, config, source, stageProgress(command))
			})
		},
	}
	job.add(command, "the priors")
	flags := command.Flags()
	flags.Uint64Var(&config.Seed, "seed", config.Seed, "the seed of the people and of the training")
	flags.IntVar(&config.People, "people", config.People, "identities whose shapes are learned")
	for name, size := range map[string]*prior.Size{"shape": &config.Shape, "pose": &config.Pose} {
		flags.IntVar(&size.Noise, name+"-noise", size.Noise, "random numbers that the "+name+" generator reads")
		flags.IntVar(&size.Width, name+"-width", size.Width, "width of the "+name+" GAN's hidden layers")
		flags.IntVar(&size.Steps, name+"-steps", size.Steps, "training steps of the "+name+" GAN")
		flags.IntVar(&size.Batch, name+"-batch", size.Batch, "real "+name+"s in each step")
		flags.Float32Var(&size.Rate, name+"-rate", size.Rate, "peak learning rate of the "+name+" generator")
	}
	return command
}
