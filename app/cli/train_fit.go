package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"maquette/internal/atomicfile"
	"maquette/latent/scansim"
)

func init() { trainers = append(trainers, trainFitCommand) }

func trainFitCommand(shared *globals) *cobra.Command {
	config := scansim.DefaultConfig()
	var data dataFlags
	var output string
	command := &cobra.Command{
		Use:   "fit --mocap DIR -o MODEL",
		Short: "Train the encoders that give a scan its first guess",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if output == "" {
				return usagef("name the encoders' file with -o")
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
				encoders, err := scansim.Train(command.Context(), model, config, source, stageProgress(command))
				if err == nil {
					_, err = file.Write(encoders)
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
	flags.StringVarP(&output, "output", "o", "", "write the encoders to `FILE`")
	flags.Uint64Var(&config.Seed, "seed", config.Seed, "the seed of the scans and of the training")
	flags.IntVar(&config.Scans, "scans", config.Scans, "scans to simulate")
	flags.IntVar(&config.Width, "width", config.Width, "features of each point")
	flags.IntVar(&config.Depth, "depth", config.Depth, "residual blocks")
	flags.IntVar(&config.Steps, "steps", config.Steps, "training steps")
	flags.IntVar(&config.Batch, "batch", config.Batch, "scans in each step")
	flags.Float32Var(&config.Rate, "rate", config.Rate, "peak learning rate")
	return command
}
