package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"maquette/internal/atomicfile"
	"maquette/latent/train"
)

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

// training holds the flags that every subcommand of train takes.
type training struct {
	data   dataFlags
	output string
}

// add declares the flags. what names the result, as in "the encoders".
func (t *training) add(command *cobra.Command, what string) {
	t.data.add(command, "train")
	t.addOutput(command, what)
}

func (t *training) addOutput(command *cobra.Command, what string) {
	command.Flags().StringVarP(&t.output, "output", "o", "", "write "+what+" to `FILE`")
}

// run writes the file that learn returns, unless there is a fault in the settings.
func (t *training) run(command *cobra.Command, fault error, learn func(train.Source) ([]byte, error)) error {
	return t.write(command, fault, func() ([]byte, error) {
		source, err := t.data.open(command)
		if err != nil {
			return nil, err
		}
		return learn(source)
	})
}

// write is run for a model that opens its own data.
func (t *training) write(command *cobra.Command, fault error, learn func() ([]byte, error)) error {
	if t.output == "" {
		return usagef("name the file to write with -o")
	}
	if fault != nil {
		return usageError{fault}
	}
	// Training inside the write finds out at once if the file cannot be written.
	err := atomicfile.Write(t.output, func(file io.Writer) error {
		learned, err := learn()
		if err == nil {
			_, err = file.Write(learned)
		}
		return err
	})
	if err == nil {
		fmt.Fprintln(command.OutOrStdout(), t.output)
	}
	return err
}
