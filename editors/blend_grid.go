package editors

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/render"
)

// The rows lie one above another, as in the paper's Fig. 14. All bodies are then
// equally far from the camera, so their sizes can be compared. Lengths are in metres.
const (
	maxGridSide = 7 // whose square is within render.MaxBodies
	cellWidth   = 1.8
	cellHeight  = 2.25
	footroom    = 0.12

	// maxSlowCells is the most bodies in one scene where each costs the processor time: in software, or dressed.
	maxSlowCells = 15
)

// blendGrid fills the viewport with blends, as one scene that is decoded in one batch.
// Where that would hold up the window, they are pictures instead, which fill in a few at a time.
type blendGrid struct {
	columns, rows int
	extrapolate   bool

	shown  bool
	before render.Camera // to go back to
	framed [2]int        // the columns and rows that the camera was set for
}

func (g *blendGrid) show(e *Editor, shown bool) {
	switch {
	case shown == g.shown:
	case shown:
		g.before, g.framed = e.Viewport.Camera, [2]int{}
		e.Viewport.Camera.Front()
	default:
		e.Viewport.Camera = g.before
	}
	g.shown = shown
}

func (g *blendGrid) drawControls() {
	slider := ui.Slider{Min: 2, Max: maxGridSide, Format: "%.0f", Width: ui.Share(2)}
	slider.Label, slider.Tip, slider.Default = "Shapes", "How many rows: each is one person", 3
	wholeSlider(slider, &g.rows)
	imgui.SameLine()
	slider.Label, slider.Tip, slider.Default = "Poses", "How many columns: each is one pose", 5
	wholeSlider(slider, &g.columns)
	ui.Checkbox("Go beyond A and B", "Exaggerate the difference by half at each edge of the grid", &g.extrapolate)
	ui.Note("Each row is one person, and each column one pose. Click a body to take it.")
}

// place returns where cell i stands.
func (g *blendGrid) place(i int) geom.Vec3 {
	return geom.V((float32(i%g.columns)-float32(g.columns-1)/2)*cellWidth, float32(g.rows-1-i/g.columns)*cellHeight, 0)
}

func (g *blendGrid) overlay(e *Editor, view *View, ends *blendEnds) {
	var reach float32
	if g.extrapolate {
		reach = latent.BlendReach
	}
	a, b := ends.bodies(e)
	blends := latent.BlendGrid(a, b, g.columns, g.rows, reach)
	g.arrange(e, view, blends)
	if len(blends) > maxSlowCells && (e.Viewport.context.Software() || slices.ContainsFunc(blends, hasLook)) {
		g.drawPictures(e, view, blends)
	}
	g.offer(e, view, blends, a, b)
}

func (g *blendGrid) drawPictures(e *Editor, view *View, blends []latent.Avatar) {
	view.flat, view.Clicked = true, view.Pressed
	view.Box.Fill(ui.Chrome, 0)
	frame := geom.Box{Min: geom.V(-0.8, 0.05, 0), Max: geom.V(0.8, 2, 0)}
	for i, blend := range blends {
		box, _ := g.cell(view, i)
		blend.Placement.Position.X, blend.Placement.Position.Z = 0, 0
		if texture := e.Thumbnails.texture(thumbnailKey{avatar: blend, frame: frame}, box.Size().X); texture != 0 {
			box.Image(texture, ui.Radius)
		} else {
			box.Fill(ui.Field, ui.Radius)
		}
	}
}

func (g *blendGrid) arrange(e *Editor, view *View, blends []latent.Avatar) {
	if size := [2]int{g.columns, g.rows}; size != g.framed {
		g.framed = size
		g.frame(e, view)
	}
	view.Bodies = slices.Clone(blends)
	for i := range view.Bodies {
		position := &view.Bodies[i].Placement.Position
		*position = g.place(i).Add(geom.V(0, position.Y, 0))
	}
}

// offer draws over the bodies, so that a move of the mouse does not redraw them.
func (g *blendGrid) offer(e *Editor, view *View, blends []latent.Avatar, a, b latent.Avatar) {
	pointed := -1
	for i, blend := range blends {
		box, seen := g.cell(view, i)
		if !seen {
			continue
		}
		if view.Clicked || view.Hovered {
			if mouse := imgui.MousePos(); mouse.X >= box.Min.X && mouse.X < box.Max.X && mouse.Y >= box.Min.Y && mouse.Y < box.Max.Y {
				pointed = i
			}
		}
		if blend == e.Document.Avatar() {
			box.Outline(ui.Accent, ui.Radius, 1.5)
		}
		if letter := map[latent.Code]string{b.Code: "B", a.Code: "A"}[blend.Code]; letter != "" {
			ui.Badge(box.Min.Add(ui.XY(12, 12)), letter)
		}
		ui.Mark(fmt.Sprintf("Row %d, column %d", i/g.columns+1, i%g.columns+1), "", "Click to take this body", box)
	}
	if pointed < 0 {
		return
	}
	if box, _ := g.cell(view, pointed); blends[pointed] != e.Document.Avatar() {
		box.Outline(ui.Muted, ui.Radius, 1)
	}
	if view.Clicked {
		e.Document.SetAvatar(blendStep, blends[pointed])
	}
}

// frame goes by the cells, since measuring the bodies would decode them all again.
func (g *blendGrid) frame(e *Editor, view *View) {
	half := float32(g.columns) * cellWidth / 2
	box := geom.Box{Min: geom.V(-half, 0, 0), Max: geom.V(half, float32(g.rows)*cellHeight-2*footroom, 0)}
	e.Viewport.Camera.Frame(box, view.size())
	view.Camera = e.Viewport.Camera
}

// cell returns the part of the window around body i, and whether that is in front of the camera.
func (g *blendGrid) cell(view *View, i int) (box ui.Box, seen bool) {
	if view.flat {
		room, count := view.Box.Inset(ui.Gap, ui.Gap).Size(), ui.XY(float32(g.columns), float32(g.rows))
		size := ui.XY(1, ui.TileAspect).Mul(max(min(room.X/count.X, room.Y/count.Y/ui.TileAspect), ui.Margin))
		corner := view.Box.Centre().Add(ui.XY((float32(i%g.columns)-count.X/2)*size.X, (float32(i/g.columns)-count.Y/2)*size.Y))
		return ui.Box{Min: corner, Max: corner.Add(size)}.Inset(1.5, 1.5*ui.TileAspect), true
	}
	middle := g.place(i).Add(geom.V(0, cellHeight/2-footroom, 0))
	centre, centreSeen := view.Project(middle)
	edge, _ := view.Project(middle.Add(view.Camera.Axes().X))
	metre := edge.X - centre.X
	return ui.Box{Min: centre, Max: centre}.Inset(-cellWidth/2*metre, -cellHeight/2*metre), centreSeen
}
