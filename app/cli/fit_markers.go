package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"maquette/internal/meshfile"
	"maquette/latent/fit"
)

func init() { registerFitKind(func() fitKind { return &markerKind{} }) }

// markerKind fits a C3D or a TRC trial.
type markerKind struct {
	set, subject string
	fixed        bool
}

func (*markerKind) String() string { return "markers" }

func (*markerKind) recognises(paths []string) bool {
	return slices.ContainsFunc(paths, fit.HoldsMarkers)
}

func (m *markerKind) addFlags(command *cobra.Command) []string {
	flags := command.Flags()
	flags.StringVar(&m.set, "marker-set", "", "a `FILE` of lines 'LABEL,PLACE' for markers whose labels are not known")
	flags.StringVar(&m.subject, "subject", "", "fit the markers whose labels have this `PREFIX`")
	flags.BoolVar(&m.fixed, "fixed-markers", false, "keep each marker at its usual place on the body")
	return []string{"marker-set", "subject", "fixed-markers", "smooth", "mesh", "unit", "up"}
}

func (m *markerKind) read(r *fitRun) (in fit.MarkerInput, err error) {
	in = fit.MarkerInput{Frame: r.scans.frame, Subject: m.subject, Cutoff: r.cutoff(fit.MarkerCutoff), Fixed: m.fixed}
	if len(r.paths) > 1 {
		return in, usagef("a trial of markers is fitted alone, and there are %d inputs", len(r.paths))
	}
	if m.set != "" {
		if err := checkOutputs([]string{m.set}, []string{r.output.path, r.overlay.String()}); err != nil {
			return in, err
		}
		if in.Set, err = fit.ReadMarkerSet(m.set, r.model); err != nil {
			return in, err
		}
	}
	in.Trial, err = fit.ReadMarkers(r.command.Context(), r.paths[0])
	return in, err
}

func (m *markerKind) fit(r *fitRun) error {
	in, err := m.read(r)
	if err != nil {
		return err
	}
	progress := shareProgress(r.command, "Fitting")
	result, err := fit.New(r.model).Markers(r.command.Context(), in, progress)
	if _, unplaced := errors.AsType[*fit.PlacementError](err); unplaced {
		return fmt.Errorf("cannot fit %s: %w with --marker-set, from a file that the Fit workspace can save", r.paths[0], err)
	} else if err != nil {
		return fmt.Errorf("cannot fit %s: %w", r.paths[0], err)
	}
	progress(1)
	if err := r.writeClip(result.Clip, result.Bodies[result.First]); err != nil {
		return err
	}
	if r.overlay != "" {
		if err := meshfile.Write(r.overlay.String(), result.Overlay(r.model, result.First)); err != nil {
			return err
		}
	}
	return printFit(r, newMarkerReport(r, result))
}

type markerReport struct {
	fitSummary
	Input      string         `json:"input"`
	Unadapted  float32        `json:"unadapted_mm"`
	Height     float32        `json:"height_cm"`
	Frames     int            `json:"frames"`
	Rate       float64        `json:"rate"`
	Convention string         `json:"convention"`
	Markers    []fittedMarker `json:"markers"`
	Unplaced   []string       `json:"unplaced"`
}

type fittedMarker struct {
	Label string  `json:"label"`
	Seen  int     `json:"frames"`
	Mean  float32 `json:"mean_mm"`
	Moved float32 `json:"moved_mm"`
}

func newMarkerReport(r *fitRun, result *fit.MarkerResult) markerReport {
	report := markerReport{
		fitSummary: r.summary(result.Mean, result.Frame, result.Warnings),
		Input:      r.paths[0], Unadapted: 1000 * result.Unadapted, Height: 100 * r.model.Height(result.Bodies[0].Shape),
		Frames: len(result.Bodies), Rate: result.Clip.Rate, Convention: result.Convention, Unplaced: []string{},
	}
	for i, m := range result.Placed {
		report.Markers = append(report.Markers, fittedMarker{m.Label, m.Seen, 1000 * result.Fits[i].Mean, 1000 * result.Fits[i].Moved})
	}
	for _, m := range result.Unknown {
		report.Unplaced = append(report.Unplaced, m.Label)
	}
	return report
}

func (r markerReport) String() string {
	return fmt.Sprintf("%s: %d markers, %d frames at %.4g Hz; unit %s, up %s; %.1f cm tall; %.1f mm from marker to body (%.1f mm at their usual places)\n",
		r.Input, len(r.Markers), r.Frames, r.Rate, r.Unit, r.Up, r.Height, r.Mean, r.Unadapted)
}
