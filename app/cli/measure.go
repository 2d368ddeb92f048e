package cli

import (
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent"
)

func init() { register(measureCommand) }

func measureCommand(shared *globals) *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "measure BODY",
		Short: "Take a body's measurements",
		Long: "Take a body's measurements as a tape would, and estimate its mass.\n" +
			"It is measured standing in the neutral pose, whatever its own.",
		Example: "  maquette measure ada.avatar --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			model, err := shared.model()
			if err != nil {
				return err
			}
			avatar, err := openBody(command, model, args[0])
			if err != nil {
				return err
			}
			values, _ := model.Measure(avatar.Shape)
			var table strings.Builder
			keyed := map[string]float64{}
			for measure := range latent.MeasureCount {
				symbol, scale := measure.Unit()
				value := float64(values[measure] * scale)
				fmt.Fprintf(&table, "%-15v %5.1f %s\n", measure, value, symbol)
				keyed[strings.ReplaceAll(measure.String(), " ", "_")+"_"+symbol] = math.Round(100*value) / 100
			}
			if asJSON {
				return printJSON(command, keyed)
			}
			_, err = fmt.Fprint(command.OutOrStdout(), table.String())
			return err
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "write the result as JSON")
	return command
}
