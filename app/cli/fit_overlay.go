package cli

import (
	"os"
	"path/filepath"

	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
)

// overlayOutput is the value of --mesh: where to write the fitted skin so that it overlays the input.
type overlayOutput string

func (o *overlayOutput) String() string { return string(*o) }
func (o *overlayOutput) Type() string   { return "FILE" }

func (o *overlayOutput) Set(path string) error {
	*o = overlayOutput(path)
	return meshfile.CheckWritable(path)
}

// write writes the overlay of input k, if one was asked for.
func (o *overlayOutput) write(k int, model *latent.Model, result *fit.Result) error {
	if *o == "" {
		return nil
	}
	return meshfile.Write(numbered(o.String(), k), result.Overlay(model))
}

// checkOutputs refuses outputs that would replace an input or each other. An empty one is not written.
func checkOutputs(inputs, outputs []string) error {
	named := map[string]bool{}
	for _, output := range outputs {
		if output == "" {
			continue
		}
		if named[filepath.Clean(output)] {
			return usagef("two results would be written to %s", output)
		}
		named[filepath.Clean(output)] = true
		written, err := os.Stat(output)
		if err != nil {
			continue
		}
		for _, input := range inputs {
			if read, err := os.Stat(input); err == nil && os.SameFile(read, written) {
				return usagef("the result would replace the input %s: choose another name", input)
			}
		}
	}
	return nil
}
