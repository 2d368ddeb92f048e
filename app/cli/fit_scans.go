package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
)

// scanFlags say how to fit scans. The zero value guesses everything.
type scanFlags struct {
	frame     fit.Frame
	clothed   bool
	refine    bool
	landmarks []string
	encoders  encodersFlag
}

// namedValue gives a flag's value the name that the help shows for it.
type namedValue struct {
	settable
	name string
}

type settable interface {
	String() string
	Set(string) error
}

func (v namedValue) Type() string { return v.name }

func addFrameFlags(command *cobra.Command, frame *fit.Frame) {
	flags := command.Flags()
	flags.Var(namedValue{&frame.Unit, "UNIT"}, "unit", "the input's unit: m, dm, cm, mm, in, or none for an average height")
	flags.Var(namedValue{&frame.Up, "AXIS"}, "up", "the input's up axis: x, y, z, -x, -y or -z")
	flags.Var(namedValue{&frame.Facing, "AXIS"}, "facing", "the axis that the person faces along")
}

func (f *scanFlags) add(command *cobra.Command) {
	flags := command.Flags()
	addFrameFlags(command, &f.frame)
	flags.BoolVar(&f.clothed, "clothed", false, "keep the body inside the scan's clothes")
	flags.BoolVar(&f.refine, "refine", false, "keep what the codes cannot hold as surface detail")
	flags.StringArrayVar(&f.landmarks, "landmarks", nil, "a `FILE` of lines 'VERTEX x y z'; give one for each input")
	f.encoders.add(command)
}

func (f *scanFlags) check(inputs int) error {
	if len(f.landmarks) != 0 && len(f.landmarks) != inputs {
		return usagef("give --landmarks once for each of the %d inputs, or not at all", inputs)
	}
	if err := f.frame.Check(); err != nil {
		return usageError{err}
	}
	return nil
}

// fit reads and fits scans of one person, and prints their warnings.
func (f *scanFlags) fit(command *cobra.Command, model *latent.Model, paths []string) ([]fit.Input, []*fit.Result, error) {
	fitter, err := f.encoders.newFitter(model)
	if err != nil {
		return nil, nil, err
	}
	inputs := make([]fit.Input, len(paths))
	for k, path := range paths {
		source, err := meshfile.Read(command.Context(), path)
		if err != nil {
			return nil, nil, err
		}
		if inputs[k].Clothed = f.clothed; len(f.landmarks) > 0 {
			if inputs[k].Landmarks, err = fit.ReadLandmarks(f.landmarks[k], model, source); err != nil {
				return nil, nil, err
			}
		}
		if inputs[k].Scan, err = fitter.Prepare(command.Context(), source, f.frame); err != nil {
			return nil, nil, fmt.Errorf("cannot fit %s: %w", path, err)
		}
	}
	progress := shareProgress(command, "Fitting")
	results, err := fitter.Scans(command.Context(), inputs, func(_ int, _ latent.Avatar, done float64) { progress(done) })
	for k, result := range results {
		for _, warning := range result.Warnings {
			fmt.Fprintf(command.ErrOrStderr(), "maquette: %s: %s\n", paths[k], warning)
		}
		if f.refine {
			if results[k], err = fitter.Refine(command.Context(), inputs[k].Scan, result); err != nil {
				return nil, nil, err
			}
		}
	}
	return inputs, results, err
}

// correspond writes where each vertex of the first scan lies on the second.
func correspond(command *cobra.Command, model *latent.Model, inputs []fit.Input, results []*fit.Result, path string) error {
	partners, err := fit.New(model).Correspond(command.Context(), inputs[0].Scan, results[0], inputs[1].Scan, results[1])
	if err != nil {
		return err
	}
	return partners.Save(path)
}
