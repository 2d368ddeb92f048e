package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"maquette/internal/atomicfile"
	"maquette/latent/prior"
)

func init() { trainers = append(trainers, trainPriorCommand) }

func trainPriorCommand(shared *globals) *cobra.Command {
	config := prior.DefaultConfig()
	var data dataFlags
	var output string
	command := &cobra.Command{
		Use:   "prior --mocap DIR -o MODEL",
		Short: "Train the shape and pose GANs of a body model",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if output == "" {
				return usagef("name the priors' file with -o")
			}
			if err := config.Check(); err != nil {
				return usageError{err}
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			source, err := data.open(command)
			if err != nil {
				return err
			}
			// Training inside the write finds out at once if the file cannot be written.
			err = atomicfile.Write(output, func(file io.Writer) error {
				priors, err := prior.Train(command.Context(), model, config, source, stageProgress(command))
				if err == nil {
					_, err = file.Write(priors)
				}
				return err
			})
			if err == nil {
				fmt.Fprintln(command.OutOrStdout(), output)
			}
			return err
		},
	}
	data.add(command, "train")
	flags := command.Flags()
	flags.StringVarP(&output, "output", "o", "", "write the priors to `FILE`")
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
