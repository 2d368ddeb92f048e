package train

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
)

// A registration is bad if more than strayShare of its scan is strayDistance, in metres, from the skin.
const strayShare, strayDistance = 0.05, 0.01

// Registration says what became of one scan.
type Registration struct {
	Path string

	// Codes and Refined are the scan's mean distance from the skin, in metres:
	// after Eq. 15, and after the vertices were freed (Eq. 14).
	Codes, Refined float32

	// Fault says why the scan is left out. It is empty for a good one.
	Fault string
}

// registrar brings scans to the model's connectivity. One goroutine may use it at a time.
type registrar struct {
	fitter *fit.Fitter
	frame  fit.Frame
}

// sitting is one scan on its way through registration.
type sitting struct {
	*Registration
	scan   *fit.Scan
	avatar latent.Avatar
}

// register returns an avatar for each good scan of one person, and an account of every scan.
func (g *registrar) register(ctx context.Context, paths []string) (avatars []latent.Avatar, accounts []Registration, err error) {
	accounts = make([]Registration, len(paths))
	for k, path := range paths {
		accounts[k].Path = path
	}
	for batch := range slices.Chunk(accounts, fit.MaxScans) {
		sittings := g.prepare(ctx, batch)

		// A bad scan has pulled at the shape that all share, so the others are fitted again without it.
		for fitted := 0; len(sittings) > 0 && len(sittings) != fitted; {
			if err := g.fit(ctx, sittings); err != nil {
				return nil, nil, err
			}
			fitted = len(sittings)
			sittings = slices.DeleteFunc(sittings, func(s sitting) bool { return s.Fault != "" })
		}
		for _, s := range sittings {
			avatars = append(avatars, s.avatar)
		}
	}
	return avatars, accounts, ctx.Err()
}

// prepare returns the scans that can be read and fitted, and gives the others their faults.
func (g *registrar) prepare(ctx context.Context, accounts []Registration) (sittings []sitting) {
	for k := range accounts {
		s := sitting{Registration: &accounts[k]}
		source, err := meshfile.Read(ctx, s.Path)
		if err == nil {
			s.scan, err = g.fitter.Prepare(ctx, source, g.frame)
		}
		switch {
		case err != nil:
			s.Fault = err.Error()
		case s.scan.Frame.Unit == fit.NoUnit:
			s.Fault = "no unit gives it an adult's height: name the unit if it has one"
		default:
			sittings = append(sittings, s)
		}
	}
	return sittings
}

func (g *registrar) fit(ctx context.Context, sittings []sitting) error {
	inputs := make([]fit.Input, len(sittings))
	for k, s := range sittings {
		inputs[k].Scan = s.scan
	}
	results, err := g.fitter.Scans(ctx, inputs, nil)
	if err != nil {
		return err
	}
	for k, result := range results {
		s := &sittings[k]
		refined, err := g.fitter.Refine(ctx, s.scan, result)
		if err != nil {
			return fmt.Errorf("%s: %w", s.Path, err)
		}
		s.avatar, s.Codes, s.Refined = refined.Avatar, result.Mean, refined.Mean
		s.Fault = cmp.Or(inhuman(result), strayed(refined))
	}
	return nil
}

// inhuman lets a poor fit pass: the bodies that the codes miss are those with the most to teach.
func inhuman(result *fit.Result) string {
	if result.Verdict == fit.NotHuman {
		return "it does not look like a human body"
	}
	return ""
}

func strayed(refined *fit.Result) string {
	var share float32
	for _, distance := range refined.Distances {
		if distance > strayDistance {
			share += 1 / float32(len(refined.Distances))
		}
	}
	if share > strayShare {
		return fmt.Sprintf("%.0f%% of it is more than %.0f mm from the registered skin", 100*share, 1000*strayDistance)
	}
	return ""
}
