package editors

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/pose"
)

const (
	ringSegments = 72
	ringReach    = 7 // points either side of a ring that count as on it
	dotReach     = 8
)

// ringRadii are in points. They differ so that rings in one plane can be told apart.
var ringRadii = [3]float32{66, 58, 50}

// poseRings is the tool that turns one joint. Each ring changes one dial, as its slider does.
type poseRings struct{ grip *ringGrip }

// A ring is a circle about a joint, in the world.
type ring struct {
	centre, axis, start geom.Vec3 // start is the spoke at angle zero
}

// ringGrip is the drag of a ring, which stays as it was when the drag began.
type ringGrip struct {
	dial   pose.Dial
	ring   ring
	avatar latent.Avatar
	turned float32    // radians
	mouse  imgui.Vec2 // in the last frame
}

func (r ring) point(angle float32) geom.Vec3 {
	return r.centre.Add(geom.AxisAngle(r.axis, angle).Apply(r.start))
}

func segmentAngle(segment int) float32 { return 2 * math.Pi * float32(segment) / ringSegments }

// ringsOf returns a joint's rings, each starting at its point nearest to the camera.
func ringsOf(e *Editor, view *View, figure *poseFigure, j latent.Joint) (rings [3]ring) {
	centre, camera := figure.joints[j], view.Camera.Axes()
	at, _ := view.Project(centre)
	aside, _ := view.Project(centre.Add(camera.X))
	for dial, axis := range pose.Axes(e.Model, figure.avatar, j) {
		towards := view.Camera.Eye().Sub(centre).Unit().AddScaled(camera.Y, 0.01)
		spoke := towards.AddScaled(axis, -towards.Dot(axis)).Unit()
		rings[dial] = ring{centre, axis, spoke.Scale(ringRadii[dial] / pointsApart(at, aside))}
	}
	return rings
}

// faces reports whether enough of the ring's face shows to drag around it.
func (r ring) faces(view *View) bool {
	return geom.Abs(r.axis.Dot(view.Camera.Eye().Sub(r.centre).Unit())) > 0.35
}

// behind reports whether a point is on the far half of a ring that is seen from the side.
func (r ring) behind(view *View, p geom.Vec3) bool {
	return p.Sub(r.centre).Unit().Dot(view.Camera.Eye().Sub(r.centre).Unit()) < -0.4
}

// nearestToMouse returns the point of the ring's near side that is nearest to the mouse.
func (r ring) nearestToMouse(view *View) (point geom.Vec3, apart float32) {
	apart = math.MaxFloat32
	for segment := range ringSegments {
		p := r.point(segmentAngle(segment))
		at, inFront := view.Project(p)
		if d := pointsApart(at, imgui.MousePos()); d < apart && inFront && !r.behind(view, p) {
			point, apart = p, d
		}
	}
	return point, apart
}

func (t *poseRings) overlay(e *Editor, view *View, figure *poseFigure, selected *latent.Joint) {
	if t.grip != nil && view.Dragging {
		t.turn(e, view, *selected)
		figure.follow(e)
		drawBones(view, figure, *selected, noJoint)
		t.drawTurn(e, view, figure, *selected)
		return
	}
	t.grip = nil
	hotJoint := jointUnderMouse(view, &figure.joints, jointsBetween(skeleton.Hips, skeleton.RightToes), dotReach)
	rings, hotDial, nearest := ringsOf(e, view, figure, *selected), pose.Dial(-1), float32(ringReach)
	if hotJoint != noJoint && hotJoint != *selected {
		at, _ := view.Project(figure.joints[hotJoint])
		nearest = min(nearest, pointsApart(at, imgui.MousePos())-3) // a dot on a ring can still be picked
	}
	var spoke geom.Vec3
	for dial, r := range rings {
		if point, apart := r.nearestToMouse(view); view.Hovered && apart < nearest {
			hotDial, nearest, spoke, hotJoint = pose.Dial(dial), apart, point.Sub(r.centre), noJoint
		}
	}
	switch {
	case view.Pressed && hotDial >= 0:
		view.Grab()
		t.grip = &ringGrip{dial: hotDial, ring: ring{rings[hotDial].centre, rings[hotDial].axis, spoke}, avatar: figure.avatar, mouse: imgui.MousePos()}
	case view.Pressed && hotJoint != noJoint:
		view.Grab()
		*selected = hotJoint
		ui.RedrawIn(0)
	}
	drawBones(view, figure, *selected, hotJoint)
	if _, inFront := view.Project(figure.joints[*selected]); !inFront {
		return
	}
	ui.Scope("Rings", func() {
		for dial := pose.Bend; dial <= pose.Twist; dial++ {
			rings[dial].draw(view, dialColours[dial], dial == hotDial)
			at, _ := view.Project(rings[dial].point(math.Pi / 4))
			ui.Mark(dial.String(), "", dialTip(*selected, dial), boxAround(at, ringReach))
			if dial == hotDial {
				imgui.SetMouseCursor(imgui.MouseCursorHand)
				ui.Tooltip(dial.String(), dial.String()+"\n"+dialTip(*selected, dial))
			}
		}
	})
}

func (t *poseRings) turn(e *Editor, view *View, j latent.Joint) {
	grip, mouse := t.grip, imgui.MousePos()
	if mouse == grip.mouse {
		return
	}
	grip.turned += grip.ring.sweep(view, grip.mouse, mouse)
	grip.mouse = mouse
	dials := pose.DialsOf(e.Model, grip.avatar, j)
	dials[grip.dial] += grip.turned / geom.Degree
	e.Document.SetAvatar(jointEdit("Rotate", j), pose.WithDials(e.Model, grip.avatar, j, dials))
}

// sweep returns the angle by which a move of the mouse turns the ring: around
// its centre, or along its edge if that is all that shows.
func (r ring) sweep(view *View, from, to imgui.Vec2) float32 {
	centre, _ := view.Project(r.centre)
	if r.faces(view) {
		spoke := func(at imgui.Vec2) geom.Vec3 {
			origin, direction := view.Ray(at)
			return onPlane(origin, direction, r.centre, r.axis).Sub(r.centre)
		}
		if a, b := spoke(from), spoke(to); a.Finite() && b.Finite() {
			return geom.Atan2(a.Cross(b).Dot(r.axis), a.Dot(b))
		}
		return 0
	}
	ahead, _ := view.Project(r.centre.AddScaled(r.axis.Cross(view.Camera.Eye().Sub(r.centre)).Unit(), r.start.Length()))
	edge, move := ahead.Sub(centre), to.Sub(from)
	return (move.X*edge.X + move.Y*edge.Y) / (edge.X*edge.X + edge.Y*edge.Y)
}
