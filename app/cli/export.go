package cli

import (
	"github.com/spf13/cobra"

	"maquette/latent/export"
)

func init() { register(exportCommand) }

func exportCommand(shared *globals) *cobra.Command {
	var output bodyOutput
	var options export.Options
	command := &cobra.Command{
		Use:   "export BODY -o OUT",
		Short: "Write a body as OBJ, PLY, STL, or rigged glTF or GLB",
		Long: "Write a body for other programs, +Y up and facing +Z. The extension of OUT chooses the format.\n\n" +
			"glTF and GLB have a humanoid rig, bound in a T-pose. Its bones hold the body's pose,\n" +
			"and a morph target makes up what skinning misses. Of a document that holds a character,\n" +
			"the character is written, in its own unit unless --unit names one.",
		Example: "  maquette export dancer.avatar -o dancer.glb\n" +
			"  maquette export dancer.avatar -o dancer.stl --unit mm",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if _, err := options.Unit.PerMetre(); err != nil {
				return usagef("--unit: %w", err)
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			document, err := openDocument(command, model, args[0])
			if err != nil {
				return err
			}
			return writeDocument(output.String(), model, document, options)
		},
	}
	output.addFlag(command)
	flags := command.Flags()
	flags.BoolVar(&options.Rest, "rest", false, "leave the body in the T-pose, for game engines")
	flags.BoolVar(&options.Static, "static", false, "write no rig")
	flags.StringVar((*string)(&options.Unit), "unit", "", "the unit of length, `m|cm|mm` (default m)")
	return command
}
