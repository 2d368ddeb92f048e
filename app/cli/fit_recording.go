package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"maquette/internal/meshfile"
	"maquette/latent/fit"
)

func init() { registerFitKind(func() fitKind { return &recordingKind{} }) }

// recordingKind fits a folder of point clouds or meshes, or depth images.
type recordingKind struct {
	intrinsics string
	depthScale float32
	rate       float64
}

func (*recordingKind) String() string { return "depth images or a folder of frames" }

func (*recordingKind) recognises(paths []string) bool {
	return slices.ContainsFunc(paths, fit.IsRecording)
}

func (k *recordingKind) addFlags(command *cobra.Command) []string {
	flags := command.Flags()
	flags.StringVar(&k.intrinsics, "intrinsics", "", "a depth camera's `FX,FY,CX,CY` in pixels, or a file of them (default: a file beside the images)")
	flags.Float32Var(&k.depthScale, "depth-scale", 0, "the `VALUE` of a depth image's pixel at one metre (default 1000)")
	flags.Float64Var(&k.rate, "input-fps", 30, "frames a second of depth images or a folder of frames")
	return []string{"intrinsics", "depth-scale", "input-fps", "mesh", "unit", "up", "facing", "clothed", "refine", "weights", "smooth"}
}

// open opens the inputs, and refuses the flags that are for the other kind of frame.
func (k *recordingKind) open(r *fitRun) (recording *fit.Recording, err error) {
	var camera fit.DepthCamera
	if k.intrinsics != "" {
		if camera, err = fit.ReadIntrinsics(k.intrinsics); err != nil {
			return nil, usagef("--intrinsics: %w", err)
		}
	}
	if r.command.Flags().Changed("depth-scale") && !(k.depthScale >= 1 && k.depthScale <= 1e5) {
		return nil, usagef("--depth-scale must be from 1 to 100000: the value of a pixel one metre away, such as 1000")
	}
	camera.Scale = cmp.Or(k.depthScale, camera.Scale)
	if recording, err = fit.OpenRecording(r.paths, camera); errors.Is(err, fit.ErrNoIntrinsics) {
		return nil, fmt.Errorf("%w, or give --intrinsics FX,FY,CX,CY", err)
	} else if err != nil {
		return nil, err
	}
	foreign, kind := []string{"intrinsics", "depth-scale"}, "point clouds or meshes"
	if recording.IsDepth() {
		foreign, kind = []string{"unit", "facing"}, "depth images"
	}
	if i := slices.IndexFunc(foreign, r.command.Flags().Changed); i >= 0 {
		return nil, usagef("--%s is not for %s", foreign[i], kind)
	}
	outputs := []string{r.output.path}
	for frame := range recording.Frames() {
		outputs = append(outputs, numbered(r.overlay.String(), frame))
	}
	return recording, checkOutputs(recording.Files(), outputs)
}

func (k *recordingKind) fit(r *fitRun) error {
	options := fit.SequenceOptions{Frame: r.scans.frame, Rate: k.rate, Cutoff: r.cutoff(fit.SequenceCutoff), Clothed: r.scans.clothed, Detailed: r.scans.refine}
	if err := options.Check(); err != nil {
		return usageError{err}
	}
	recording, err := k.open(r)
	if err != nil {
		return err
	}
	fitter, err := r.scans.encoders.newFitter(r.model)
	if err != nil {
		return err
	}
	progress := shareProgress(r.command, "Fitting")
	p, err := fitter.Sequence(r.command.Context(), recording, options, func(g fit.Glance) { progress(g.Done) })
	if err != nil {
		return fmt.Errorf("cannot fit %s: %w", r.paths[0], err)
	}
	progress(1)
	if err := r.writeClip(p.Clip, p.Person); err != nil {
		return err
	}
	report := recordingReport{input: r.paths[0], Height: 100 * r.model.Height(p.Person.Shape), Verdict: p.Verdict.String(), Frames: len(p.Errors)}
	for frame, miss := range p.Errors {
		report.Errors = append(report.Errors, 1000*miss)
		if r.overlay == "" {
			continue
		}
		if err := meshfile.Write(numbered(r.overlay.String(), frame), p.Overlay(r.model, frame)); err != nil {
			return err
		}
	}
	report.fitSummary = r.summary(p.Mean, p.Frame, p.Warnings)
	return printFit(r, report)
}

type recordingReport struct {
	input string
	fitSummary
	Height  float32   `json:"height_cm"`
	Verdict string    `json:"verdict"`
	Frames  int       `json:"frames"`
	Errors  []float32 `json:"frame_mm"`
}

func (r recordingReport) String() string {
	frames := fmt.Sprint(r.Frames, " frames")
	if r.Frames == 1 {
		frames = "1 frame"
	}
	return fmt.Sprintf("%s: %s, unit %s, up %s; %.1f cm tall; %.1f mm from points to body\n", r.input, frames, r.Unit, r.Up, r.Height, r.Mean)
}
