package cli

import "github.com/spf13/cobra"

// evaluators builds the subcommands of eval. Each one's file adds to it.
var evaluators []func(*globals) *cobra.Command

func init() {
	register(group("eval", "Measure one of the models on data that it was not trained on", &evaluators))
}
