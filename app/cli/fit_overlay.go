package cli

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"maquette/internal/atomicfile"
	"maquette/internal/mesh"
	"maquette/internal/obj"
	"maquette/internal/ply"
	"maquette/internal/stl"
	"maquette/latent"
	"maquette/latent/fit"
)

// overlayOutput is the value of --mesh: where to write the fitted skin so that it overlays the input.
type overlayOutput string

var overlayWriters = map[string]func(io.Writer, *mesh.Mesh) error{".obj": obj.Write, ".ply": ply.Write, ".stl": stl.Write}

func (o *overlayOutput) String() string { return string(*o) }
func (o *overlayOutput) Type() string   { return "FILE" }

func (o *overlayOutput) Set(path string) error {
	if *o = overlayOutput(path); o.writer() == nil {
		return errors.New("the name must end in .obj, .ply or .stl")
	}
	return nil
}

func (o *overlayOutput) writer() func(io.Writer, *mesh.Mesh) error {
	return overlayWriters[strings.ToLower(filepath.Ext(o.String()))]
}

// write writes the overlay of input k, if one was asked for.
func (o *overlayOutput) write(k int, model *latent.Model, result *fit.Result) error {
	if *o == "" {
		return nil
	}
	return atomicfile.Write(numbered(o.String(), k), func(w io.Writer) error { return o.writer()(w, result.Overlay(model)) })
}

// checkOutputs refuses outputs that would replace an input or each other. An empty one is not written.
func checkOutputs(inputs []string, body, overlay string) error {
	if filepath.Clean(body) == filepath.Clean(overlay) {
		return usagef("-o and --mesh name the same file")
	}
	for _, input := range inputs {
		read, err := os.Stat(input)
		if err != nil {
			continue // reading it will say why
		}
		for k := range inputs {
			for _, output := range []string{body, overlay} {
				if written, err := os.Stat(numbered(output, k)); output != "" && err == nil && os.SameFile(read, written) {
					return usagef("the result would replace the input %s: choose another name", input)
				}
			}
		}
	}
	return nil
}
