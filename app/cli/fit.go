package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/fit"
)

func init() { register(fitCommand) }

func fitCommand(shared *globals) *cobra.Command {
	var output bodyOutput
	var overlay overlayOutput
	var flags scanFlags
	var correspondence string
	var asJSON bool
	command := &cobra.Command{
		Use:   "fit INPUT... -o OUT",
		Short: "Fit a body to a scan",
		Long: "Fit a body to a mesh or a point cloud, in any unit and orientation.\n\n" +
			"Several inputs are scans of one person, and share a shape. The second body is\n" +
			"written with -2 before its extension, the third with -3, and so on.",
		Example: "  maquette fit ada.ply -o ada.avatar --mesh overlay.obj\n" +
			"  maquette fit standing.obj sitting.obj --clothed -o ada.glb",
		Args: cobra.RangeArgs(1, fit.MaxScans),
		RunE: func(command *cobra.Command, paths []string) error {
			start := time.Now()
			if err := flags.check(len(paths)); err != nil {
				return err
			}
			if correspondence != "" && len(paths) != 2 {
				return usagef("--correspondence needs two inputs, not %d", len(paths))
			}
			outputs := []string{correspondence}
			for k := range paths {
				outputs = append(outputs, numbered(output.String(), k), numbered(overlay.String(), k))
			}
			if err := checkOutputs(slices.Concat(paths, flags.landmarks), outputs); err != nil {
				return err
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			inputs, results, err := flags.fit(command, model, paths)
			if err != nil {
				return err
			}
			for k, result := range results {
				if err := writeBody(numbered(output.String(), k), model, result.Avatar, export.Options{}); err != nil {
					return err
				}
				if err := overlay.write(k, model, result); err != nil {
					return err
				}
			}
			if correspondence != "" {
				if err := correspond(command, model, inputs, results, correspondence); err != nil {
					return err
				}
			}
			report := newFitReport(model, paths, inputs, results, time.Since(start))
			if asJSON {
				return printJSON(command, report)
			}
			_, err = fmt.Fprint(command.OutOrStdout(), report)
			return err
		},
	}
	output.addFlag(command)
	flags.add(command)
	command.Flags().Var(&overlay, "mesh", "also write the skin alone in the input's frame and unit, in any mesh format")
	command.Flags().StringVar(&correspondence, "correspondence", "", "write where each vertex of the first input lies on the second, as CSV, to `FILE`")
	command.Flags().BoolVar(&asJSON, "json", false, "write the result as JSON")
	return command
}

// numbered returns the name of the output for input k.
func numbered(path string, k int) string {
	if k == 0 || path == "" {
		return path
	}
	return fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, filepath.Ext(path)), k+1, filepath.Ext(path))
}

// scanReport is what is printed of one scan's fit.
type scanReport struct {
	Input    string   `json:"input"`
	Mean     float32  `json:"mean_mm"`
	Height   float32  `json:"height_cm"`
	Unit     string   `json:"unit"`
	Up       string   `json:"up"`
	Facing   string   `json:"facing"`
	Verdict  string   `json:"verdict"`
	Warnings []string `json:"warnings"`
}

// fitReport has the first scan's frame, with the mean distance, the worst verdict and the warnings of all.
type fitReport struct {
	scanReport
	Seconds float64      `json:"seconds"`
	Scans   []scanReport `json:"scans"`
}

func newFitReport(model *latent.Model, paths []string, inputs []fit.Input, results []*fit.Result, elapsed time.Duration) fitReport {
	r := fitReport{Seconds: elapsed.Round(time.Millisecond).Seconds()}
	var mean float32
	worst, warnings := fit.Good, []string{}
	for k, result := range results {
		frame := inputs[k].Scan.Frame
		r.Scans = append(r.Scans, scanReport{
			paths[k], 1000 * result.Mean, 100 * model.Height(result.Avatar.Shape),
			frame.Unit.String(), frame.Up.String(), frame.Facing.String(), result.Verdict.String(), append([]string{}, result.Warnings...),
		})
		mean, worst, warnings = mean+r.Scans[k].Mean/float32(len(results)), max(worst, result.Verdict), append(warnings, result.Warnings...)
	}
	r.scanReport = r.Scans[0]
	r.Mean, r.Verdict, r.Warnings = mean, worst.String(), warnings
	return r
}

func (r fitReport) String() string {
	var text strings.Builder
	for _, s := range r.Scans {
		fmt.Fprintf(&text, "%s: unit %s, up %s, facing %s; %.1f cm tall; %.1f mm from scan to body\n", s.Input, s.Unit, s.Up, s.Facing, s.Height, s.Mean)
	}
	return text.String()
}
