package fit

import (
	"fmt"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/latent"
)

// Result is a body fitted to a scan.
type Result struct {
	// Avatar stands on the floor at the origin, and ToWorld takes the scan's
	// Source onto it. That is the scan's own ToWorld and a small shift.
	Avatar  latent.Avatar
	ToWorld Similarity

	// Distances holds how far each of the scan's Points is from the skin, in metres.
	Distances []float32
	Mean      float32

	Verdict  Verdict
	Warnings []string // whole sentences, for the user

	origin [3]float64 // of the scan's Source
}

// Overlay returns the fitted skin in the frame and unit of the scan's Source.
func (r *Result) Overlay(model *latent.Model) *Mesh {
	skin, body := *model.Weights().Skin, model.NewDecoder().Decode(r.Avatar)
	moved := cloud.Cloud{Points: body.Positions, Normals: body.Normals}.First(model.SkinVertices()).Moved(r.ToWorld.Inverse())
	skin.Positions, skin.Normals, skin.Origin = moved.Points, moved.Normals, r.origin
	return &skin
}

// Verdict says whether a fit can be trusted.
type Verdict int

// The verdicts, from best to worst.
const (
	Good Verdict = iota
	Poor
	NotHuman
)

func (v Verdict) String() string { return [...]string{"good", "poor", "not human"}[v] }

// judge measures a finished fit.
func (f *Fitter) judge(s *subject, at state) *Result {
	scan, body := s.scan, f.show(at, s.fingers)
	r := &Result{Avatar: f.avatar(at), ToWorld: scan.ToWorld, origin: scan.Source.Origin}
	r.ToWorld.Translation = r.ToWorld.Translation.Sub(r.Avatar.Placement.Position)
	r.Avatar.Fingers, r.Avatar.Placement.Position = s.fingers, geom.Vec3{}

	r.Distances, r.Mean = cloud.NewSurface(body.Cloud, f.puppet.fans).Distances(scan.Points)
	near := float32(0.025)
	if s.target.clothed {
		near *= 2
	}
	var missed, unseen float32
	for _, distance := range r.Distances {
		if distance > near {
			missed += 1 / float32(len(r.Distances))
		}
	}
	for _, v := range f.puppet.spread {
		if scan.tree.Match(body.Points[v], body.Normals[v], near, 2*near) < 0 {
			unseen += 1 / float32(len(f.puppet.spread))
		}
	}
	height := f.model.Height(r.Avatar.Shape)
	r.warn(s, missed, unseen, near, height)
	if r.Verdict != NotHuman || scan.Frame.Unit != NoUnit {
		r.warnOfSize(scan.Frame.Unit, height)
	}
	return r
}

// warn gives the verdict, from the share of the scan that is not near the body, and of the body that is not near the scan.
func (r *Result) warn(s *subject, missed, unseen, near, height float32) {
	// A typical adult's shape code has a mean square of 1.
	oddness := geom.Sqrt(kernel.Dot(r.Avatar.Shape[:], r.Avatar.Shape[:]) / latent.ShapeDim)
	// Anything can be made to fit in part if its size is free, so more is asked of it then.
	poor, freeSize := missed > 0.08, s.scan.Frame.Unit == NoUnit
	contrived := freeSize && (height < shortest || height > tallest || missed > 0.2 && unseen > 0.55)
	switch {
	case missed > 0.45 || missed > 0.2 && oddness > 3 || missed > 0.3 && unseen > 0.55 || unseen > 0.75 || poor && contrived || (poor || unseen > 0.5) && boxy(s.scan.Normals):
		r.Verdict = NotHuman
		r.warnf("This does not look like a human body: %.0f%% of the scan is more than %.0f mm from the best fit, and %.0f%% of that fit is not in the scan.", 100*missed, 1000*near, 100*unseen)
	case poor:
		r.Verdict = Poor
		advice := "A seat or a bag does no harm; otherwise check the unit and the axes, or add landmarks."
		if !s.target.clothed {
			advice = "If the person is dressed, fit the scan as clothed. " + advice
		}
		r.warnf("The fit is poor: %.0f%% of the scan is more than %.0f mm from the body. %s", 100*missed, 1000*near, advice)
	case oddness > 4:
		r.Verdict = Poor
		r.warnf("The fit is poor: it needed a shape far from that of any adult whom the model knows.")
	}
	if unseen > 0.25 && r.Verdict != NotHuman {
		r.warnf("The scan leaves out %.0f%% of the body, so that part is a guess.", 100*unseen)
	}
}

// boxy reports whether a quarter of a surface is parallel to one plane, as no body's is.
func boxy(normals []geom.Vec3) bool {
	normals = normals[:min(len(normals), 1000)]
	return slices.ContainsFunc(normals[:len(normals)/10], func(n geom.Vec3) bool {
		var parallel int
		for _, m := range normals {
			if geom.Abs(n.Dot(m)) > 0.99 {
				parallel++
			}
		}
		return parallel > len(normals)/4
	})
}

func (r *Result) warnOfSize(unit Unit, height float32) {
	switch {
	case unit == NoUnit:
		r.warnf("The scan has no plausible unit, so it was scaled to about an average height, %.0f cm. Name the unit if it has one.", 100*height)
	case height < shortest || height > tallest:
		r.warnf("With the unit %v the body is %.0f cm tall, which is outside the range of adults.", unit, 100*height)
	}
}

func (r *Result) warnf(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}
