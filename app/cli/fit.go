package cli

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/fit"
	"maquette/latent/motion"
)

func init() { register(fitCommand) }

// fitKind is one kind of input to the fit command, with the flags that only it takes.
type fitKind interface {
	// String names the kind in the plural, for messages.
	String() string

	// addFlags defines the kind's flags. It returns their names, and those of the shared flags that it honours.
	addFlags(*cobra.Command) (takes []string)

	// recognises looks into the inputs.
	recognises(paths []string) bool

	fit(*fitRun) error
}

var fitKinds []func() fitKind

// registerFitKind adds a kind of input. Call it from the init of the kind's file.
func registerFitKind(build func() fitKind) { fitKinds = append(fitKinds, build) }

// fitRun is what all kinds of input share in one run of the command.
type fitRun struct {
	command *cobra.Command
	shared  *globals
	model   *latent.Model
	paths   []string
	started time.Time

	output  clipOutput
	overlay overlayOutput
	scans   scanFlags
	smooth  float64
	asJSON  bool
}

func fitCommand(shared *globals) *cobra.Command {
	r := &fitRun{shared: shared}
	r.command = &cobra.Command{
		Use:   "fit INPUT... -o OUT",
		Short: "Fit a body to scans, markers, keypoints, depth images or a folder of frames",
		Long: "Fit a body to scans, motion capture markers, a photo's keypoints, depth images or a folder of\n" +
			"frames. They are told apart by their content, and may have any unit and orientation.\n\n" +
			"OUT is an .avatar or a mesh. For a movement it may be anything that 'animate' writes.\n\n" +
			"Several scans are of one person, and share a shape. The second body is\n" +
			"written with -2 before its extension, the third with -3, and so on.",
		Example: "  maquette fit ada.ply -o ada.avatar --mesh overlay.obj\n" +
			"  maquette fit standing.obj sitting.obj --clothed -o ada.glb\n" +
			"  maquette fit walk.c3d -o walk.bvh",
		Args: cobra.MinimumNArgs(1),
	}
	r.output.addFlags(r.command)
	_ = r.command.MarkFlagRequired("output") // fails only for a flag that does not exist
	r.scans.add(r.command)
	r.command.Flags().Var(&r.overlay, "mesh", "also write the skin alone in the input's frame and unit, in any mesh format")
	r.command.Flags().Float64Var(&r.smooth, "smooth", 0, "damp what moves faster than `HZ` in a movement; 0 keeps it all (default by the kind of input)")
	r.command.Flags().BoolVar(&r.asJSON, "json", false, "write the result as JSON")

	// Scans come last, as they take whatever no other kind knows.
	var kinds []fitKind
	var takes [][]string
	for _, build := range append(slices.Clip(fitKinds), func() fitKind { return &scanKind{} }) {
		kind := build()
		kinds, takes = append(kinds, kind), append(takes, kind.addFlags(r.command))
	}
	r.command.RunE = func(command *cobra.Command, paths []string) error {
		r.paths, r.started = paths, time.Now()
		k := slices.IndexFunc(kinds, func(kind fitKind) bool { return kind.recognises(paths) })
		for _, name := range append(slices.Concat(takes...), "smooth") {
			if command.Flags().Changed(name) && !slices.Contains(takes[k], name) {
				return usagef("--%s is not for %v, which is what %s was taken for", name, kinds[k], paths[0])
			}
		}
		if err := r.prepare(); err != nil {
			return err
		}
		return kinds[k].fit(r)
	}
	return r.command
}

// prepare checks the shared flags, and loads the model.
func (r *fitRun) prepare() (err error) {
	if err := r.scans.check(len(r.paths)); err != nil {
		return err
	}
	if !(r.smooth >= 0) {
		return usagef("--smooth must be 0 or more")
	}
	if err := checkOutputs(r.paths, []string{r.output.path, r.overlay.String()}); err != nil {
		return err
	}
	if r.output.holdsClip() {
		err = r.output.check(r.command)
	} else if err = r.needsBodyOutput(); err != nil {
		err = usagef("%w; for a movement also .bvh, .mp4, .webm, .gif, .png or a folder", err)
	}
	if err != nil {
		return err
	}
	r.model, err = r.shared.model()
	return err
}

// cutoff returns the value of --smooth, or what is usual for the kind of input.
func (r *fitRun) cutoff(usual float64) float64 {
	if r.command.Flags().Changed("smooth") {
		return r.smooth
	}
	return usual
}

// needsBodyOutput refuses an output that cannot hold one still body.
func (r *fitRun) needsBodyOutput() error {
	if !slices.ContainsFunc(bodyExtensions(), r.output.writes) {
		return usagef("for one body, -o must end in one of %s", strings.Join(bodyExtensions(), ", "))
	}
	for _, name := range []string{"fps", "size", "format"} {
		if r.command.Flags().Changed(name) {
			return usagef("--%s is for a movement, and %s will hold one body", name, r.output.path)
		}
	}
	return nil
}

func (r *fitRun) writeBody(avatar latent.Avatar) error {
	return writeBody(r.output.path, r.model, avatar, export.Options{})
}

// writeClip writes an avatar's performance of a clip, or the avatar as it is where the output cannot move.
func (r *fitRun) writeClip(clip *motion.Clip, avatar latent.Avatar) error {
	if !r.output.holdsClip() || len(clip.Frames) == 1 && r.needsBodyOutput() == nil {
		return r.writeBody(avatar)
	}
	return r.output.write(r.command, r.shared, r.model, clip, avatar)
}

// fitSummary holds the keys that the report of every fit has.
type fitSummary struct {
	Mean     float32  `json:"mean_mm"`
	Seconds  float64  `json:"seconds"`
	Unit     string   `json:"unit"`
	Up       string   `json:"up"`
	Warnings []string `json:"warnings"`
}

// summary prints a fit's warnings, and returns the start of its report. The mean is in metres.
func (r *fitRun) summary(mean float32, frame fit.Frame, warnings []string) fitSummary {
	for _, warning := range warnings {
		fmt.Fprintf(r.command.ErrOrStderr(), "maquette: %s: %s\n", r.paths[0], warning)
	}
	seconds := time.Since(r.started).Round(time.Millisecond).Seconds()
	return fitSummary{1000 * mean, seconds, frame.Unit.String(), frame.Up.String(), append([]string{}, warnings...)}
}

// printFit prints a report, as JSON if that was asked for.
func printFit[Report fmt.Stringer](r *fitRun, report Report) error {
	if r.asJSON {
		return printJSON(r.command, report)
	}
	_, err := fmt.Fprint(r.command.OutOrStdout(), report)
	return err
}
