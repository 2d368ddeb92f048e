package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"maquette/internal/atomicfile"
	"maquette/latent/wardrobe"
)

func init() { trainers = append(trainers, trainWardrobeCommand) }

func trainWardrobeCommand(shared *globals) *cobra.Command {
	var data dataFlags
	var output string
	command := &cobra.Command{
		Use:   "wardrobe -o ARCHIVE",
		Short: "Bind the MakeHuman team's clothes and hair to the body, as assets/wardrobe.zip holds them",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if output == "" {
				return usagef("name the file to write with -o")
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			archive, err := data.archive(command)
			if err != nil {
				return err
			}
			err = atomicfile.Write(output, func(file io.Writer) error { return wardrobe.Build(command.Context(), file, model, archive) })
			if err == nil {
				fmt.Fprintln(command.OutOrStdout(), output)
			}
			return err
		},
	}
	data.addArchive(command)
	command.Flags().StringVarP(&output, "output", "o", "", "write the wardrobe to `FILE`")
	return command
}
