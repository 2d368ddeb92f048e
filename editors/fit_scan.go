package editors

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"maquette/editors/document"
	"maquette/internal/geom"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/scansim"
)

// fitScan is a scan and all that is known of it. A job works on a copy, and
// changes nothing that the copy points to.
type fitScan struct {
	name string
	read func(context.Context) (*fit.Mesh, error)

	hint      fit.Frame
	landmarks []fit.Landmark

	prepared     *fit.Scan
	preparedWith fit.Frame
	preview      scanPreview // in the frame of prepared
	outcome      *fitOutcome
}

func scanOfFile(path string) fitScan {
	return fitScan{name: filepath.Base(path), read: func(ctx context.Context) (*fit.Mesh, error) { return meshfile.Read(ctx, path) }}
}

// exampleScan simulates a scan of one of the model's own bodies.
func exampleScan(model *latent.Model) fitScan {
	return fitScan{name: "Example scan", read: func(context.Context) (*fit.Mesh, error) {
		body := exampleBody(model, "Stocky", "Wave")
		subject := scansim.Subject{Skin: model.NewDecoder().Skin(body.Code), Angles: model.Angles(body.Pose), Hips: body.Placement.Rotation}
		c := scansim.Clean()
		c.Points, c.Hair, c.Looseness, c.Floor = 120000, 0.012, 0.005, true
		c.Frame.Scale, c.Frame.Rotation = 100, geom.Between(geom.Vec3{Y: 1}, geom.Vec3{Z: 1})
		return scansim.New(model).Scan(rand.New(rand.NewPCG(1, 1)), subject, c).Cloud, nil
	}}
}

// prepare reads the scan and finds its frame, unless that is done.
func (s *fitScan) prepare(ctx context.Context, fitter *fit.Fitter) (err error) {
	var source *fit.Mesh
	switch {
	case s.prepared == nil:
		if source, err = s.read(ctx); err != nil {
			return err
		}
	case s.preparedWith != s.hint:
		source = s.prepared.Source
	default:
		return nil
	}
	if s.prepared, err = fitter.Prepare(ctx, source, s.hint); err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	s.preparedWith, s.outcome, s.preview = s.hint, nil, newScanPreview(s.prepared.Preview())
	return nil
}

// stage returns the result to show: the best, unless the document has gone back to the bare one.
func (s *fitScan) stage(e *Editor) *fitStage {
	if e.Document.Avatar() == e.dressed(s.outcome.bare.Avatar) {
		return s.outcome.bare
	}
	return s.outcome.best()
}

// apply makes the fitted body the document's. Pins would pull it off the scan, so they go.
func (s *fitScan) apply(e *Editor) {
	e.Document.Edit("Fit "+s.name, func(state *document.State) {
		state.Avatar, state.Pins = e.dressed(s.outcome.best().Avatar), latent.Measurements{}
	})
}

// applied reports whether the document holds the fitted body, at any strength of detail.
func (s *fitScan) applied(e *Editor) bool {
	avatar, fitted := e.Document.Avatar(), e.dressed(s.stage(e).Avatar)
	avatar.Detail.Strength = fitted.Detail.Strength
	return avatar == fitted
}

func (s *fitScan) describe() string {
	printer, source := message.NewPrinter(language.BritishEnglish), s.prepared.Source
	if source.FaceCount() == 0 {
		return printer.Sprintf("%s\nA cloud of %d points", s.name, len(source.Positions))
	}
	return printer.Sprintf("%s\nA mesh of %d faces", s.name, source.FaceCount())
}
