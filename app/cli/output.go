package cli

import (
	"encoding/json"

	"github.com/spf13/cobra"
)

// printJSON writes a command's result to standard output.
func printJSON[Result any](command *cobra.Command, result Result) error {
	encoder := json.NewEncoder(command.OutOrStdout())
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}
