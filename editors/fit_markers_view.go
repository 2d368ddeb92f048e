package editors

import (
	"math"
	"slices"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/render"
)

var (
	seenColour   = mesh.Colour{0.10, 0.33, 0.85, 1}
	hiddenColour = mesh.Colour{0.08, 0.08, 0.09, 1}
	astrayColour = mesh.Colour{0.90, 0.10, 0.07, 1}
	looseColour  = mesh.Colour{0.90, 0.90, 0.90, 1}
)

type ball struct {
	at     geom.Vec3
	colour mesh.Colour
}

// markerBalls keeps the mesh of the markers that were last shown, so that a still picture is not drawn again.
type markerBalls struct {
	shown  []ball
	meshes []*render.Mesh
}

func (b *markerBalls) of(balls []ball) []*render.Mesh {
	const rings, spokes, radius = 6, 10, 0.011
	if slices.Equal(balls, b.shown) {
		return b.meshes
	}
	if b.shown, b.meshes = balls, nil; len(balls) == 0 {
		return nil
	}
	m := new(mesh.Mesh)
	for _, ball := range balls {
		first := int32(len(m.Positions))
		for i := range int32((rings + 1) * spokes) {
			ring, spoke := i/spokes, i%spokes
			girth, height := geom.Sincos(math.Pi * float32(ring) / rings)
			sin, cos := geom.Sincos(2 * math.Pi * float32(spoke) / spokes)
			normal := geom.V(girth*cos, height, girth*sin)
			m.Positions, m.Normals, m.Colours = append(m.Positions, ball.at.AddScaled(normal, radius)), append(m.Normals, normal), append(m.Colours, ball.colour)
			if next := first + ring*spokes + (spoke+1)%spokes; ring < rings {
				m.AddFace([]int32{first + i, next, next + spokes, first + i + spokes}, nil)
			}
		}
	}
	b.meshes = []*render.Mesh{{Look: render.NewLook(m), Positions: m.Positions, Normals: m.Normals, Guide: true}}
	return b.meshes
}

func (w *markerFitting) Overlay(e *Editor, view *View) {
	switch {
	case w.placer.on:
		w.place(e, view)
	case w.reel != nil:
		w.drawDisplays(view)
		frame := w.reel.show(e, view)
		if view.Bodies != nil && w.display != showBody {
			view.Meshes = w.balls.of(w.ballsIn(frame))
		}
		if view.Bodies != nil && w.display == showScan {
			view.Bodies = []latent.Avatar{}
		}
		if !w.job.Running() && w.display != showBody {
			view.hint("Blue: fitted  ·  Black: hidden in this frame  ·  Red: far from its place  ·  White: has no place")
		}
	case !w.job.Running():
		view.hint("Drop a C3D or a TRC file on the window to fit the body to its markers.")
	}
	if w.job.Running() {
		view.hint(w.job.Name + "…")
	}
}

func (w *markerFitting) ballsIn(frame int) (balls []ball) {
	r, samples := w.result, w.in.Trial.Frame(frame)
	for i, m := range r.Placed {
		switch seen, modelled := r.ToWorld.Apply(m.In(samples)), r.Modelled[frame][i]; {
		case !seen.Finite():
			balls = append(balls, ball{modelled, hiddenColour})
		case (fit.MarkerFit{Mean: seen.Distance(modelled)}).Astray():
			balls = append(balls, ball{seen, astrayColour})
		default:
			balls = append(balls, ball{seen, seenColour})
		}
	}
	for _, m := range r.Unknown {
		balls = append(balls, ball{r.ToWorld.Apply(m.In(samples)), looseColour})
	}
	const reach = 3 // metres: a reflection across the room is of no interest
	return slices.DeleteFunc(balls, func(b ball) bool { return !(b.at.Distance(r.Modelled[frame][0]) < reach) })
}

func (w *markerFitting) drawDisplays(view *View) {
	w.display.choose(view, false, []ui.Option[fitDisplay]{
		{Value: showOverlay, Label: "Overlay", Tip: "The body with the markers on it"},
		{Value: showBody, Label: "Body", Tip: "The body alone"},
		{Value: showScan, Label: "Markers", Tip: "The markers alone, with any that are inside the body"},
	})
}
