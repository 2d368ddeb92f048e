package editors

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/pose"
)

const (
	handleReach = 13 // points around a handle that count as on it
	noJoint     = latent.Joint(-1)
)

// poseHandles is the tool that moves hands, feet, elbows, knees, the hips and the head.
type poseHandles struct {
	// chosen holds the pins that the user has set or freed. Otherwise a foot is pinned while it is on the floor.
	chosen map[latent.Joint]bool
	grip   *handleGrip
}

// handleGrip is a press on a handle, which becomes a drag once the mouse strays.
type handleGrip struct {
	joint  latent.Joint
	from   geom.Vec3  // where the handle was
	offset imgui.Vec2 // from the mouse to the handle
	drag   *pose.Drag
	target geom.Vec3
}

// handleLift returns where a handle is from its joint. The head's hangs above it, clear of the face.
func handleLift(j latent.Joint) geom.Vec3 {
	if j == skeleton.Head {
		return geom.Vec3{Y: 0.15}
	}
	return geom.Vec3{}
}

func handlePlaces(figure *poseFigure) *latent.JointPositions {
	places := figure.joints
	for j := range latent.JointCount {
		places[j] = places[j].Add(handleLift(j))
	}
	return &places
}

func (h *poseHandles) pins(figure *poseFigure) pose.Pins {
	pins := figure.planted
	for j, pinned := range h.chosen {
		pins[j] = pinned
	}
	return pins
}

func (h *poseHandles) togglePin(figure *poseFigure, j latent.Joint) {
	pinned := !h.pins(figure)[j]
	if h.chosen == nil {
		h.chosen = map[latent.Joint]bool{}
	}
	if h.chosen[j] = pinned; pinned == figure.planted[j] {
		delete(h.chosen, j)
	}
}

func (h *poseHandles) overlay(e *Editor, view *View, figure *poseFigure, selected *latent.Joint) {
	hot := jointUnderMouse(view, handlePlaces(figure), pose.Handles(), handleReach)
	switch {
	case h.grip != nil && view.Dragging:
		hot = h.grip.joint
		h.move(e, view, figure)
	case h.grip != nil:
		if h.grip.drag == nil {
			h.togglePin(figure, h.grip.joint)
		}
		h.grip, figure.known = nil, false // a foot may have left the floor, or come down
		ui.RedrawIn(0)
	case hot != noJoint && view.Pressed:
		view.Grab()
		from := handlePlaces(figure)[hot]
		at, _ := view.Project(from)
		h.grip, *selected = &handleGrip{joint: hot, from: from, offset: at.Sub(imgui.MousePos())}, hot
	}
	pins := h.pins(figure)
	ui.Scope("Handles", func() {
		for _, j := range pose.Handles() {
			drawHandle(view, figure, j, pins[j], j == hot)
		}
	})
}

// move takes the handle to the mouse, in the plane through it that faces the camera.
func (h *poseHandles) move(e *Editor, view *View, figure *poseFigure) {
	grip := h.grip
	if grip.drag == nil {
		if !imgui.IsMouseDraggingV(imgui.MouseButtonLeft, clickSlop) {
			return
		}
		grip.drag = pose.NewDrag(e.Model, figure.Figure, figure.avatar, grip.joint, h.pins(figure))
	}
	mouse := imgui.MousePos().Add(grip.offset)
	origin, direction := view.Ray(mouse)
	if target := onPlane(origin, direction, grip.from, view.Camera.Axes().Z); target != grip.target {
		grip.target, grip.drag.Sight = target, direction
		figure.avatar = grip.drag.To(target.Sub(handleLift(grip.joint)))
		figure.joints = grip.drag.Joints()
		e.Document.SetAvatar(jointEdit("Move", grip.joint), figure.avatar)
	}
	// A thread shows how far short the body has stopped.
	if at, _ := view.Project(handlePlaces(figure)[grip.joint]); pointsApart(at, mouse) > handleReach {
		imgui.WindowDrawList().AddLineV(at, mouse, ui.Ink.Alpha(0.45).Packed(), 1)
		imgui.WindowDrawList().AddCircleFilled(mouse, 2.5, ui.Ink.Packed())
	}
}

func drawHandle(view *View, figure *poseFigure, j latent.Joint, pinned, hot bool) {
	at, inFront := view.Project(handlePlaces(figure)[j])
	if !inFront {
		return
	}
	radius := float32(8)
	if hinge := j.On(skeleton.Left); !pinned && (hinge == skeleton.LeftLowerArm || hinge == skeleton.LeftLowerLeg) {
		radius = 6
	}
	state, tip := "free", "Drag to move. Click to pin it where it is."
	if pinned {
		state, tip = "pinned", "Pinned: it stays put while you drag others. Drag to move it, click to free it."
	}
	list := imgui.WindowDrawList()
	if hot {
		radius += 1.5
		list.AddCircleFilled(at, radius+5, ui.White.Alpha(0.18).Packed())
		imgui.SetMouseCursor(imgui.MouseCursorHand)
		ui.Tooltip(jointName(j), jointName(j)+"\n"+tip)
	}
	if pinned {
		list.AddCircleFilled(at, radius+2, ui.Chrome.Alpha(0.85).Packed())
		list.AddCircleFilled(at, radius+0.5, ui.Accent.Packed())
		iconPin.Draw(at, ui.Chrome)
	} else {
		list.AddCircleFilled(at, radius+1.5, ui.Chrome.Alpha(0.6).Packed())
		list.AddCircleV(at, radius-0.5, ui.White.Packed(), 0, 1.6)
		list.AddCircleFilled(at, 1.8, ui.White.Packed())
	}
	ui.Mark(jointName(j), state, tip, boxAround(at, radius))
}

// jointUnderMouse returns the joint nearest to the mouse, or noJoint. Of two in
// line, as in a side view, it takes the one nearer to the camera.
func jointUnderMouse(view *View, places *latent.JointPositions, joints []latent.Joint, reach float32) latent.Joint {
	const pointsPerMetre = 25 // what depth counts for
	found, best := noJoint, float32(0)
	if !view.Hovered {
		return found
	}
	for _, j := range joints {
		at, inFront := view.Project(places[j])
		apart := pointsApart(at, imgui.MousePos())
		score := apart + pointsPerMetre*places[j].Distance(view.Camera.Eye())
		if inFront && apart <= reach && (found == noJoint || score < best) {
			found, best = j, score
		}
	}
	return found
}

// onPlane returns where a ray meets the plane through a point.
func onPlane(origin, direction, point, normal geom.Vec3) geom.Vec3 {
	return origin.AddScaled(direction, point.Sub(origin).Dot(normal)/direction.Dot(normal))
}

func pointsApart(a, b imgui.Vec2) float32 { return geom.V(a.X-b.X, a.Y-b.Y, 0).Length() }

func boxAround(at imgui.Vec2, radius float32) ui.Box {
	return ui.Box{Min: at, Max: at}.Inset(-radius, -radius)
}
