package scansim

import (
	"context"
	"fmt"
	"time"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
)

// Survey is what can be said of the fit of a real scan, whose true body is unknown.
type Survey struct {
	Input   string  `json:"input"`
	Verdict string  `json:"verdict"`
	Seconds float64 `json:"seconds"` // from the file to the codes

	Codes   Nearness `json:"codes"`
	Refined Nearness `json:"refined"`

	Height float32 `json:"height_cm"`
	Chest  float32 `json:"chest_cm"`
	Waist  float32 `json:"waist_cm"`
	Hips   float32 `json:"hips_cm"`

	// Change is the most that one of those differs when the scan is turned, moved and in another unit.
	Change float32 `json:"other_frame_change_cm"`
}

// Nearness is the mean distance from a scan to a fitted skin.
type Nearness struct {
	Surface  float32 `json:"mean_mm"`        // over an even sample of the person
	Vertices float32 `json:"vertex_mean_mm"` // over every vertex of the file
}

// SurveyFile fits and refines the scan in a file, and fits it again in another frame.
func SurveyFile(ctx context.Context, model *latent.Model, fitter *fit.Fitter, path string) (Survey, error) {
	start := time.Now()
	source, err := meshfile.Read(ctx, path)
	if err != nil {
		return Survey{}, err
	}
	scan, result, err := fitBlind(ctx, fitter, source, false)
	if err != nil {
		return Survey{}, fmt.Errorf("cannot fit %s: %w", path, err)
	}
	s := Survey{Input: path, Verdict: result.Verdict.String(), Seconds: time.Since(start).Seconds()}
	refined, err := fitter.Refine(ctx, scan, result)
	if err != nil {
		return Survey{}, err
	}
	s.Codes, s.Refined = nearness(model, source, result), nearness(model, source, refined)

	unit := float32(1 / 0.0254)
	if scan.Frame.Unit == fit.Inches || scan.Frame.Unit == fit.NoUnit {
		unit = 1000
	}
	frame := geom.Similarity{Scale: unit, Rigid: geom.Rigid{Rotation: geom.Exp(geom.V(1.1, -2, 0.7)), Translation: geom.V(3, -1, 2).Scale(unit)}}
	other, moved := *source, cloud.Cloud{Points: source.Positions, Normals: source.Normals}.Moved(frame.Mul(result.ToWorld))
	other.Positions, other.Normals = moved.Points, moved.Normals
	_, again, err := fitBlind(ctx, fitter, &other, false)
	if err != nil {
		return Survey{}, err
	}
	first, _ := model.Measure(result.Avatar.Shape)
	second, _ := model.Measure(again.Avatar.Shape)
	for measure, cm := range map[latent.Measure]*float32{latent.MeasureHeight: &s.Height, latent.MeasureChest: &s.Chest, latent.MeasureWaist: &s.Waist, latent.MeasureHips: &s.Hips} {
		*cm, s.Change = 100*first[measure], max(s.Change, 100*geom.Abs(first[measure]-second[measure]))
	}
	return s, nil
}

// fitBlind fits a scan with no hint of its frame.
func fitBlind(ctx context.Context, fitter *fit.Fitter, source *fit.Mesh, clothed bool) (*fit.Scan, *fit.Result, error) {
	scan, err := fitter.Prepare(ctx, source, fit.Frame{})
	if err != nil {
		return nil, nil, err
	}
	result, err := fitter.Scan(ctx, fit.Input{Scan: scan, Clothed: clothed}, nil)
	return scan, result, err
}

func nearness(model *latent.Model, source *fit.Mesh, r *fit.Result) Nearness {
	skin := r.Overlay(model)
	_, mean := cloud.NewSurface(cloud.Cloud{Points: skin.Positions}, cloud.NewFans(len(skin.Positions), skin.Triangles())).Distances(source.Positions)
	return Nearness{1000 * r.Mean, 1000 * mean * r.ToWorld.Scale}
}
