package editors

import (
	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/render"
)

// A lineup stands the identity, the pose and the result in a row. It is kept until they change.
type lineup struct {
	of     lineupKey
	places [3]geom.Vec3 // on the floor, under the middle of each
	shifts [3]geom.Vec3
	meshes [3]movedMesh
}

type lineupKey struct {
	sides    [2]transferSide
	byNeural bool
	neural   *neuralResult
}

// movedMesh keeps a moved mesh, so that the renderer sees that nothing has changed.
type movedMesh struct {
	from, to *render.Mesh
	shift    geom.Vec3
}

func (m *movedMesh) of(mesh *render.Mesh, shift geom.Vec3) *render.Mesh {
	if mesh != m.from || shift != m.shift {
		*m = movedMesh{mesh, mesh.Moved(shift), shift}
	}
	return m.to
}

// result returns the identity at a strength of the new pose. It is itself while the network is at work.
func (w *transferWorkspace) result(strength float32) transferSide {
	side := w.sides[identitySide]
	if !w.byNeural {
		if side.avatar = w.reposed(strength); side.character != nil {
			side.mesh = side.character.in(side.avatar)
		}
	} else if result := w.neuralResult(); result != nil {
		side.mesh = result.shown
	}
	return side
}

// arrange leaves the result room for any strength, so that the slider moves nothing else.
func (w *transferWorkspace) arrange(e *Editor) {
	const gap = 0.25 // metres
	l := &w.lineup
	var boxes [3]geom.Box
	for i, side := range []transferSide{w.sides[identitySide], w.sides[poseSide], w.result(1)} {
		if boxes[i] = e.bounds([]latent.Avatar{side.avatar}); side.mesh != nil {
			boxes[i] = side.mesh.Bounds()
		}
	}
	// The row is across the camera's first view, where some of a figure's depth shows as width.
	across := render.NewCamera().Axes().X
	var widths [3]float32
	for i, box := range boxes {
		widths[i] = max(box.Size().X, box.Size().X*across.X+box.Size().Z*geom.Abs(across.Z)/2, 0.8)
	}
	widths[2] = max(widths[2], widths[0])
	for i, along := range []float32{-(widths[0]+widths[1])/2 - gap, 0, (widths[1]+widths[2])/2 + gap} {
		l.places[i] = across.Scale(along)
		l.shifts[i] = l.places[i].Sub(geom.V(boxes[i].Centre().X, 0, boxes[i].Centre().Z))
	}
}

func (w *transferWorkspace) Overlay(e *Editor, view *View) {
	view.Bodies = []latent.Avatar{}
	if !w.ready() {
		return
	}
	w.runNetwork(e)
	key := lineupKey{w.sides, w.byNeural, w.neuralResult()}
	if w.lineup.of != key {
		w.lineup.of = key
		w.arrange(e)
	}
	for i, side := range []transferSide{w.sides[identitySide], w.sides[poseSide], w.result(w.strength / 100)} {
		if shift := w.lineup.shifts[i]; side.mesh != nil {
			view.Meshes = append(view.Meshes, w.lineup.meshes[i].of(side.mesh, shift))
		} else {
			side.avatar.Placement.Position = side.avatar.Placement.Position.Add(shift)
			view.Bodies = append(view.Bodies, side.avatar)
		}
		title, detail := "Result", "Fit method"
		switch {
		case i < len(w.sides) && w.loading[i].Running():
			title, detail = sideNames[i], w.loading[i].Name+"…"
		case i < len(w.sides):
			title, detail = sideNames[i], side.name
		case w.byNeural && key.neural == nil:
			detail = "The network is at work…"
		case w.byNeural:
			detail = "Neural method"
		}
		drawPlate(view, w.lineup.places[i], title, detail)
	}
	view.hint("Drop a character or a scan on the window to use it here.")
}

// drawPlate names a figure, on the floor in front of it.
func drawPlate(view *View, place geom.Vec3, title, detail string) {
	const width, drop = 190, 34
	at, inFront := view.Project(place)
	if !inFront {
		return
	}
	at.Y = min(at.Y+drop, view.Box.Max.Y-3*ui.RowHeight)
	plate := ui.Box{Min: at.Sub(ui.XY(width/2, 0)), Max: at.Add(ui.XY(width/2, 38))}
	ui.Mark(title+" figure", detail, title+": "+detail, plate)
	ui.Strong(func() { plate.CutTop(20).Text(title, ui.Ink, ui.Centre) })
	ui.Small(func() { plate.Text(detail, ui.Muted, ui.Centre) })
}
