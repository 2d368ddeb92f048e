package editors

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/document"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/latent/motion"
)

// reel plays the frames of a fitted movement where they were found, so that they lie on their evidence.
type reel struct {
	name   string
	clip   *motion.Clip
	bodies []latent.Avatar // one for each frame of the clip
	errors []float32       // likewise, in metres, or nil
	worst  float32         // of the errors
	path   []latent.Vec3

	head  playhead
	focus latent.Vec3 // the point of the path that the camera has been carried to
}

// newReel may be called by a job.
func newReel(name string, clip *motion.Clip, bodies []latent.Avatar, errors []float32) *reel {
	r := &reel{name: name, clip: clip, bodies: bodies, errors: errors, path: motion.Path(bodies, clip.Rate)}
	if r.focus = r.path[0]; errors != nil {
		r.worst = slices.Max(errors)
	}
	return r
}

// height is that of the strip, which is hidden unless there is a movement. The reel may be nil.
func (r *reel) height() float32 {
	if r == nil || len(r.bodies) < 2 {
		return 0
	}
	return 116
}

func (r *reel) frame() int { return frameAtTime(r.clip, r.head.time) }

func (r *reel) seek(frame int) { r.head.seek(timeOfFrame(r.clip, min(max(frame, 0), len(r.bodies)-1))) }

// stop pauses. The reel may be nil.
func (r *reel) stop() {
	if r != nil {
		r.seek(r.frame())
	}
}

// show puts the present frame into the view, carries the camera along, and returns the frame's number.
func (r *reel) show(e *Editor, view *View) (frame int) {
	frame = r.frame()
	if e.DialogTitle() == "Export" { // that dialog writes the document's body
		return frame
	}
	view.Bodies, view.Lines = []latent.Avatar{r.bodies[frame]}, append(view.Lines, trail(r.path)...)
	camera := &e.Viewport.Camera
	camera.Target, r.focus = camera.Target.Add(r.path[frame].Sub(r.focus)), r.path[frame]
	if e.Viewport.framing { // framing this moment alone would lose the next
		camera.Frame(roomToMove(e.Model.Height(r.bodies[frame].Shape), r.focus), view.size())
		e.Viewport.framing = false
		ui.RedrawIn(0)
	}
	return frame
}

// apply makes the present frame the document's body, at the origin. Pins would pull it out of shape, so they go.
func (r *reel) apply(e *Editor) {
	body := r.bodies[r.frame()]
	body.Placement.Position.X, body.Placement.Position.Z, body.Look = 0, 0, e.Document.Avatar().Look
	e.Document.Edit("Fit "+r.name, func(state *document.State) { state.Avatar, state.Pins = body, latent.Measurements{} })
}

func (r *reel) draw(e *Editor) {
	if e.DialogTitle() != "" {
		r.stop()
	}
	r.head.draw(float32(r.clip.Duration()), true)
	imgui.SameLine()
	if (ui.Button{Label: "Take pose", Tip: "Make this frame your current body, to edit, save or export"}).Draw() {
		r.apply(e)
		e.Notify(fmt.Sprintf("The body now has the pose of frame %d in the other workspaces", r.frame()+1))
	}
	imgui.SameLineV(0, 2*ui.Margin)
	text := fmt.Sprintf("Frame %d of %d", r.frame()+1, len(r.bodies))
	if r.errors != nil {
		text += ": " + millimetres(r.errors[r.frame()])
	}
	ui.Label(text, ui.Muted, ui.TextWidth(text))
	ui.Describe("Frame", text, "The frame that is shown, and how far the body is from what was recorded. The arrow keys step by one.")
	imgui.SameLine()
	const width = 120
	ui.AlignRight(width)
	if (ui.Button{Label: "Send to Motion", Primary: true, Width: width, Tip: "Take this person and their movement to the Motion workspace, to trim, record or export"}).Draw() {
		person := r.bodies[0]
		person.Look = e.Document.Avatar().Look
		e.ShowClip(r.name, r.clip, &person)
	}
	r.drawTrack()
	if ui.RepeatingShortcut(imgui.KeyLeftArrow) {
		r.seek(r.frame() - 1)
	} else if ui.RepeatingShortcut(imgui.KeyRightArrow) {
		r.seek(r.frame() + 1)
	}
}

func (r *reel) drawTrack() {
	ruler := ui.Ruler{Box: trackBox(), Seconds: float32(r.clip.Duration())}
	if imgui.IsItemActive() {
		r.seek(frameAtTime(r.clip, ruler.Time(imgui.MousePos().X)))
	}
	ui.Describe("Track", "", "Drag to scrub. The higher the graph, the further the body is from what was recorded.")
	ruler.Paint(ruler.Seconds)
	if r.errors != nil {
		r.paintErrors(ruler)
	}
	ruler.PaintPlayhead(r.head.time, ui.Accent)
}

// paintErrors shows the worst of the frames under each point, so that no spike is lost.
func (r *reel) paintErrors(ruler ui.Ruler) {
	const leastScale = 0.02 // metres: a good fit should look low
	lane, scale := ruler.Box, max(r.worst, leastScale)
	lane.CutTop(ui.RulerHeight)
	for x := ruler.X(0); x < ruler.X(ruler.Seconds); x++ {
		worst := slices.Max(r.errors[frameAtTime(r.clip, ruler.Time(x)) : frameAtTime(r.clip, ruler.Time(x+1))+1])
		ui.Box{Min: ui.XY(x, lane.Max.Y-lane.Size().Y*worst/scale), Max: ui.XY(x+1, lane.Max.Y)}.Fill(ui.FieldActive, 0)
	}
	lane.Max.X = ruler.X(ruler.Seconds)
	ui.Small(func() { lane.CutTop(16).Inset(4, 0).Text(tickLabel(scale, true), ui.Faint, ui.Right) })
}
