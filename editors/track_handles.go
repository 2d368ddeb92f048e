package editors

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/pose"
	"maquette/latent/track"
)

// trackHandles is the tool that moves and turns the head and the hands. The handles are
// a view of the document's body: whatever else changes that, as Undo does, takes them along.
type trackHandles struct {
	trackers track.Trackers
	answer   track.Answer // its avatar is the document's
	known    bool
	solver   *track.Solver // nil until it is needed for this person

	alternative int
	solved      bool // the pose is the network's, and so has a likelihood
	selected    int  // the tracker that has the rings, or -1

	moving  *handleGrip
	turning *ringGrip
	start   geom.Quat // of the tracker that is being turned
}

func newTrackHandles() trackHandles {
	// A hand that is dragged far would seldom keep its direction, so it has none until it is turned.
	return trackHandles{trackers: track.Trackers{1: {Unturned: true}, 2: {Unturned: true}}, selected: -1}
}

// follow puts the handles on the document's body, unless they made it.
func (h *trackHandles) follow(e *Editor) {
	avatar := e.Document.Avatar()
	if h.known && avatar == h.answer.Avatar {
		return
	}
	if avatar != avatar.WithShapeOf(h.answer.Avatar) || avatar.Fingers != h.answer.Avatar.Fingers {
		h.solver = nil
	}
	h.answer, h.known, h.solved, h.alternative = track.Answer{Avatar: avatar}, true, false, 0
	for i, t := range track.TrackersOn(e.Model, avatar, e.Decode(avatar)) {
		h.trackers[i].Rigid, h.answer.Reached[i] = t.Rigid, t.Rigid
	}
}

// solve is the edit that gives the body the pose for the handles.
func (h *trackHandles) solve(e *Editor, step string) {
	if h.solver == nil {
		network, err := track.Default()
		if err != nil {
			e.ShowError("The tracking network cannot be loaded", err)
			return
		}
		h.solver = network.NewSolver(e.Model, e.Document.Avatar())
	}
	h.answer, h.solved = h.solver.Solve(h.trackers, h.alternative), true
	for i, reached := range h.answer.Reached {
		switch t := &h.trackers[i]; {
		case t.Lost:
			t.Rigid = reached
		case t.Unturned:
			t.Rotation = reached.Rotation
		}
	}
	e.Document.SetAvatar(step, h.answer.Avatar)
}

func (h *trackHandles) overlay(e *Editor, view *View) {
	h.follow(e)
	view.hint("Drag a handle to move it. Click one for its rings, and drag those to turn it.")
	joints, hot := track.Joints(), noJoint
	if !view.Dragging {
		h.moving, h.turning = nil, nil
	}
	switch {
	case h.moving != nil:
		hot = h.moving.joint
		h.move(e, view)
	case h.turning != nil:
		h.turn(e, view)
	default:
		hot = h.offer(view)
	}
	ui.Scope("Handles", func() {
		for i, j := range joints {
			drawThread(view, h.answer.Reached[i].Translation.Add(handleLift(j)), h.place(i))
			disc := handle{name: jointName(j), state: "tracked", tip: "Drag to move it, and the body follows", radius: 8}
			if h.trackers[i].Lost {
				disc.state, disc.tip, disc.radius = "lost", "Not tracked. Drag it to track it again.", 4.5
			}
			disc.draw(view, h.place(i), j == hot)
		}
	})
}

// place returns where a tracker's handle is.
func (h *trackHandles) place(i int) geom.Vec3 {
	return h.trackers[i].Translation.Add(handleLift(track.Joints()[i]))
}

// trackerDials holds, for the head and then for each hand, the axis of each ring in the tracker's frame.
var trackerDials = [3][3]geom.Vec3{
	{pose.Bend: {X: 1}, pose.Side: {Z: -1}, pose.Twist: {Y: 1}},
	{pose.Bend: {Z: -1}, pose.Side: {Y: -1}, pose.Twist: {X: 1}},
	{pose.Bend: {Z: 1}, pose.Side: {Y: 1}, pose.Twist: {X: 1}},
}

var (
	headRingTips = [3]string{"Nod", "Tilt the head", "Look to the side. The body comes round with it."}
	handRingTips = [3]string{"Tip the hand towards the palm", "Tip the hand towards the thumb", "Turn the palm over"}
)

// offer draws the rings, takes any press on them or on a handle, and returns the handle under the mouse.
func (h *trackHandles) offer(view *View) (hot latent.Joint) {
	joints, places := track.Joints(), new(latent.JointPositions)
	for i, j := range joints {
		places[j] = h.place(i)
	}
	if hot = jointUnderMouse(view, places, joints[:], handleReach); hot != noJoint && view.Pressed {
		h.moving, h.selected = gripHandle(view, hot, places[hot]), slices.Index(joints[:], hot)
	}
	if h.selected < 0 {
		return hot
	}
	t, axes, tips := h.trackers[h.selected], trackerDials[h.selected], headRingTips
	if t.Lost {
		return hot
	} else if h.selected > 0 {
		tips = handRingTips
	}
	for dial, axis := range axes {
		axes[dial] = t.Rotation.Apply(axis)
	}
	var grip *ringGrip
	rings := ringsAbout(view, t.Translation, axes)
	if hot == noJoint {
		grip = ringUnderMouse(view, rings, ringReach)
	}
	if grip != nil && view.Pressed {
		view.Grab()
		h.turning, h.start = grip, t.Rotation
	}
	drawRings(view, rings, grip, tips)
	return hot
}

func (h *trackHandles) move(e *Editor, view *View) {
	// Heights, in metres. No head lies lower on a floor, and no wrist.
	const lowestHead, lowestHand = 0.1, 0.03
	if h.moving.target == (geom.Vec3{}) && !imgui.IsMouseDraggingV(imgui.MouseButtonLeft, clickSlop) {
		return
	}
	if _, moved := h.moving.follow(view); !moved || !h.moving.target.Finite() {
		return
	}
	t, lowest := &h.trackers[h.selected], float32(lowestHand)
	if h.selected == 0 {
		lowest = lowestHead
	}
	t.Lost, t.Translation = false, h.moving.target.Sub(handleLift(h.moving.joint))
	t.Translation.Y = max(t.Translation.Y, lowest)
	h.solve(e, jointEdit("Move", h.moving.joint))
}

func (h *trackHandles) turn(e *Editor, view *View) {
	t, grip := &h.trackers[h.selected], h.turning
	if grip.follow(view) {
		t.Unturned, t.Rotation = false, geom.AxisAngle(grip.ring.axis, grip.turned).Mul(h.start)
		h.solve(e, jointEdit("Turn", track.Joints()[h.selected]))
	}
	grip.draw(view, t.Translation, grip.turned, grip.turned/geom.Degree)
}
