package editors

import (
	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/render"
)

// trailPoints is the most points in the line that shows the path.
const trailPoints = 400

// clipCamera carries the viewport's camera along with the body. The user can orbit, pan and zoom meanwhile.
type clipCamera struct {
	follows bool
	framed  bool        // on this clip, since the workspace was chosen
	focus   latent.Vec3 // the point of the path that the camera has been carried to
}

// roomToMove returns a box in which a body of some height can stretch, about a point of its path.
func roomToMove(height float32, under latent.Vec3) geom.Box {
	return geom.Box{Min: under.AddScaled(geom.V(-0.35, 0, -0.35), height), Max: under.AddScaled(geom.V(0.35, 1.1, 0.35), height)}
}

// overlay shows the body at the playhead, once a job has put the clip on it.
func (p *clipPlayer) overlay(e *Editor, view *View, m avatarfile.Motion) {
	if p.preview.follow(e, m); p.preview.of != nil {
		first, last := m.Kept()
		path := p.preview.path[p.preview.index(timeOfFrame(m.Clip, first)) : p.preview.index(timeOfFrame(m.Clip, last))+1]
		p.showMoment(e, view, path, p.preview.of == m.Clip)
	}
}

// showMoment leaves a new clip unframed until the preview is current.
func (p *clipPlayer) showMoment(e *Editor, view *View, path []latent.Vec3, current bool) {
	body := e.Document.Avatar()
	focus := body.Placement.Position
	if e.DialogTitle() != "Export" { // that dialog writes the body in its own pose
		body, focus = p.preview.at(p.head.time, body), p.preview.path[p.preview.index(p.head.time)]
		view.Lines = trail(path)
	}
	view.Bodies = []latent.Avatar{body}

	c, viewport := &p.camera, e.Viewport
	if c.follows {
		viewport.Camera.Target = viewport.Camera.Target.Add(focus.Sub(c.focus))
		path = []latent.Vec3{focus}
	}
	c.focus = focus
	if viewport.framing || !c.framed && current { // framing this moment alone would lose the next
		height, extent := e.Model.Height(body.Shape), geom.Bounds(path)
		viewport.Camera.Frame(geom.Box{Min: roomToMove(height, extent.Min).Min, Max: roomToMove(height, extent.Max).Max}, view.size())
		viewport.framing, c.framed = false, current
	}
}

// trail draws a path on the floor, by which travel can be seen from a camera that travels too.
func trail(path []latent.Vec3) []render.Line {
	const least, lift = 0.5, 0.004 // metres
	if size := geom.Bounds(path).Size(); max(size.X, size.Z) < least {
		return nil
	}
	points := make([]geom.Vec3, min(len(path), trailPoints))
	for i := range points {
		p := path[i*(len(path)-1)/(len(points)-1)]
		points[i] = geom.V(p.X, lift, p.Z)
	}
	return []render.Line{{Points: points, Colour: ui.Accent.Alpha(0.6).NRGBA(), Width: 1.5}}
}
