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
type poseRings struct {
	grip  *ringGrip
	start latent.Avatar // when the grip was taken
}

// A ring is a circle about a joint, in the world.
type ring struct {
	centre, axis, start geom.Vec3 // start is the spoke at angle zero
}

// ringGrip is the drag of a ring, which stays as it was when the drag began.
type ringGrip struct {
	dial   pose.Dial
	ring   ring
	turned float32    // radians
	mouse  imgui.Vec2 // in the last frame
}

func (r ring) point(angle float32) geom.Vec3 {
	return r.centre.Add(geom.AxisAngle(r.axis, angle).Apply(r.start))
}

func segmentAngle(segment int) float32 { return 2 * math.Pi * float32(segment) / ringSegments }

// ringsAbout returns a ring for each of three axes, starting at its point nearest to the camera.
func ringsAbout(view *View, centre geom.Vec3, axes [3]geom.Vec3) (rings [3]ring) {
	camera := view.Camera.Axes()
	at, _ := view.Project(centre)
	aside, _ := view.Project(centre.Add(camera.X))
	for dial, axis := range axes {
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
	rings, nearest := ringsAbout(view, figure.joints[*selected], pose.Axes(e.Model, figure.avatar, *selected)), float32(ringReach)
	if hotJoint != noJoint && hotJoint != *selected {
		at, _ := view.Project(figure.joints[hotJoint])
		nearest = min(nearest, pointsApart(at, imgui.MousePos())-3) // a dot on a ring can still be picked
	}
	hot := ringUnderMouse(view, rings, nearest)
	if hot != nil {
		hotJoint = noJoint
	}
	switch {
	case view.Pressed && hot != nil:
		view.Grab()
		t.grip, t.start = hot, figure.avatar
	case view.Pressed && hotJoint != noJoint:
		view.Grab()
		*selected = hotJoint
		ui.RedrawIn(0)
	}
	drawBones(view, figure, *selected, hotJoint)
	drawRings(view, rings, hot, jointWords[selected.On(skeleton.Left)].dials)
}

// ringUnderMouse returns the grip that a press would take of the nearest ring within so many points, or nil.
func ringUnderMouse(view *View, rings [3]ring, within float32) (grip *ringGrip) {
	for dial, r := range rings {
		if point, apart := r.nearestToMouse(view); view.Hovered && apart < within {
			within, grip = apart, &ringGrip{dial: pose.Dial(dial), ring: ring{r.centre, r.axis, point.Sub(r.centre)}, mouse: imgui.MousePos()}
		}
	}
	return grip
}

// follow turns the ring with the mouse, and reports whether that has moved.
func (g *ringGrip) follow(view *View) bool {
	mouse := imgui.MousePos()
	if mouse == g.mouse {
		return false
	}
	g.turned += g.ring.sweep(view, g.mouse, mouse)
	g.mouse = mouse
	return true
}

func (t *poseRings) turn(e *Editor, view *View, j latent.Joint) {
	if t.grip.follow(view) {
		dials := pose.DialsOf(e.Model, t.start, j)
		dials[t.grip.dial] += t.grip.turned / geom.Degree
		e.Document.SetAvatar(jointEdit("Rotate", j), pose.WithDials(e.Model, t.start, j, dials))
	}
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
