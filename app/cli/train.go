package cli

import "github.com/spf13/cobra"

// trainers builds the subcommands of train. Each one's file adds to it.
var trainers []func(*globals) *cobra.Command

func init() { register(group("train", "Train one of the models", &trainers)) }

// group returns a builder of a command that only holds others.
func group(name, short string, members *[]func(*globals) *cobra.Command) func(*globals) *cobra.Command {
	return func(shared *globals) *cobra.Command {
		command := &cobra.Command{Use: name, Short: short}
		for _, build := range *members {
			command.AddCommand(build(shared))
		}
		return command
	}
}
