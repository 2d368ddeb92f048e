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
		h.grip, *selected = gripHandle(view, hot, handlePlaces(figure)[hot]), hot
	}
	pins := h.pins(figure)
	ui.Scope("Handles", func() {
		for _, j := range pose.Handles() {
			drawHandle(view, figure, j, pins[j], j == hot)
		}
	})
}

// gripHandle takes the press on a joint's handle, which is at a place.
func gripHandle(view *View, j latent.Joint, place geom.Vec3) *handleGrip {
	view.Grab()
	at, _ := view.Project(place)
	return &handleGrip{joint: j, from: place, offset: at.Sub(imgui.MousePos())}
}

// follow takes the target to the mouse, in the plane through the handle that faces
// the camera. It returns the direction of sight, and whether the target has moved.
func (g *handleGrip) follow(view *View) (sight geom.Vec3, moved bool) {
	origin, sight := view.Ray(imgui.MousePos().Add(g.offset))
	before := g.target
	g.target = onPlane(origin, sight, g.from, view.Camera.Axes().Z)
	return sight, g.target != before
}

func (h *poseHandles) move(e *Editor, view *View, figure *poseFigure) {
	grip := h.grip
	if grip.drag == nil {
		if !imgui.IsMouseDraggingV(imgui.MouseButtonLeft, clickSlop) {
			return
		}
		grip.drag = pose.NewDrag(e.Model, figure.Figure, figure.avatar, grip.joint, h.pins(figure))
	}
	if sight, moved := grip.follow(view); moved {
		grip.drag.Sight = sight
		figure.avatar = grip.drag.To(grip.target.Sub(handleLift(grip.joint)))
		figure.joints = grip.drag.Joints()
		e.Document.SetAvatar(jointEdit("Move", grip.joint), figure.avatar)
	}
	drawThread(view, handlePlaces(figure)[grip.joint], grip.target)
}

// drawThread shows how far short of a target the body has stopped.
func drawThread(view *View, reached, target geom.Vec3) {
	from, fromInFront := view.Project(reached)
	if to, toInFront := view.Project(target); fromInFront && toInFront && pointsApart(from, to) > handleReach {
		imgui.WindowDrawList().AddLineV(from, to, ui.Ink.Alpha(0.45).Packed(), 1)
		imgui.WindowDrawList().AddCircleFilled(to, 2.5, ui.Ink.Packed())
	}
}

func drawHandle(view *View, figure *poseFigure, j latent.Joint, pinned, hot bool) {
	radius := float32(8)
	if hinge := j.On(skeleton.Left); !pinned && (hinge == skeleton.LeftLowerArm || hinge == skeleton.LeftLowerLeg) {
		radius = 6
	}
	state, tip := "free", "Drag to move. Click to pin it where it is."
	if pinned {
		state, tip = "pinned", "Pinned: it stays put while you drag others. Drag to move it, click to free it."
	}
	handle{jointName(j), state, tip, radius, pinned}.draw(view, handlePlaces(figure)[j], hot)
}

// A handle is a disc in the viewport that can be dragged.
type handle struct {
	name, state, tip string
	radius           float32 // in points
	pinned           bool
}

func (h handle) draw(view *View, place geom.Vec3, hot bool) {
	at, inFront := view.Project(place)
	if !inFront {
		return
	}
	list, radius := imgui.WindowDrawList(), h.radius
	if hot {
		radius += 1.5
		list.AddCircleFilled(at, radius+5, ui.White.Alpha(0.18).Packed())
		imgui.SetMouseCursor(imgui.MouseCursorHand)
		ui.Tooltip(h.name, h.name+"\n"+h.tip)
	}
	if h.pinned {
		list.AddCircleFilled(at, radius+2, ui.Chrome.Alpha(0.85).Packed())
		list.AddCircleFilled(at, radius+0.5, ui.Accent.Packed())
		iconPin.Draw(at, ui.Chrome)
	} else {
		list.AddCircleFilled(at, radius+1.5, ui.Chrome.Alpha(0.6).Packed())
		list.AddCircleV(at, radius-0.5, ui.White.Packed(), 0, 1.6)
		list.AddCircleFilled(at, 1.8, ui.White.Packed())
	}
	ui.Mark(h.name, h.state, h.tip, boxAround(at, radius))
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
