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

// scanKind fits scans of one person.
type scanKind struct{ correspondence string }

func (*scanKind) String() string           { return "scans" }
func (*scanKind) recognises([]string) bool { return true }

func (s *scanKind) addFlags(command *cobra.Command) []string {
	command.Flags().StringVar(&s.correspondence, "correspondence", "", "write where each vertex of the first scan lies on the second, as CSV, to `FILE`")
	return []string{"correspondence", "mesh", "unit", "up", "facing", "clothed", "refine", "landmarks", "weights"}
}

func (s *scanKind) check(r *fitRun) error {
	switch {
	case len(r.paths) > fit.MaxScans:
		return usagef("a fit takes at most %d scans of one person, not %d", fit.MaxScans, len(r.paths))
	case s.correspondence != "" && len(r.paths) != 2:
		return usagef("--correspondence needs two inputs, not %d", len(r.paths))
	}
	outputs := []string{s.correspondence}
	for k := range r.paths {
		outputs = append(outputs, numbered(r.output.path, k), numbered(r.overlay.String(), k))
	}
	if err := checkOutputs(slices.Concat(r.paths, r.scans.landmarks), outputs); err != nil {
		return err
	}
	return r.needsBodyOutput()
}

func (s *scanKind) fit(r *fitRun) error {
	if err := s.check(r); err != nil {
		return err
	}
	inputs, results, err := r.scans.fit(r.command, r.model, r.paths)
	if err != nil {
		return err
	}
	for k, result := range results {
		if err := writeBody(numbered(r.output.path, k), r.model, result.Avatar, export.Options{}); err != nil {
			return err
		}
		if err := r.overlay.write(k, r.model, result); err != nil {
			return err
		}
	}
	if s.correspondence != "" {
		if err := correspond(r.command, r.model, inputs, results, s.correspondence); err != nil {
			return err
		}
	}
	return printFit(r, newFitReport(r.model, r.paths, inputs, results, time.Since(r.started)))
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
