package fit

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// standing returns a doll as tall as the target when turned one way, with its arms level, sloping and hanging.
func (c *contest) standing(doll *puppet, shape latent.Shape, turn geom.Quat) (entrants []entrant) {
	e := entrant{doll: doll, posture: posture{shape: shape, angles: doll.upright, motion: geom.Scaling(1)}}
	s := stance{puppet: doll}
	s.pose(e.posture, 0)
	body := s.vertices(doll.spread[:medium]).Points
	box, middle, up := geom.Bounds(body), geom.Centroid(body), turn.Apply(geom.Vec3{Y: 1})
	var floor, crown float32
	for _, p := range c.target.Points {
		floor, crown = min(floor, p.Dot(up)), max(crown, p.Dot(up))
	}
	scale := (crown - floor) / box.Size().Y
	e.motion = Similarity{Scale: scale, Rigid: geom.Rigid{Rotation: turn, Translation: turn.Apply(geom.V(0, floor-scale*box.Min.Y, -scale*middle.Z))}}
	if c.atRest {
		e.soles = c.soles(turn, floor)
	}
	for _, drop := range []float32{0, 40, 70} {
		for _, side := range skeleton.Sides {
			e.angles[skeleton.LeftUpperArm.On(side)] = geom.Vec3{Z: (2*float32(side) - 1) * drop * geom.Degree}
			e.angles[skeleton.LeftLowerArm.On(side)] = geom.Vec3{}
		}
		entrants = append(entrants, e)
	}
	return entrants
}

// soles ties the middle of each sole to the middle of the lowest points on its
// side. Nothing else would keep legs that are too long from growing through the floor.
func (c *contest) soles(turn geom.Quat, floor float32) (marks []mark) {
	const thickness = 0.025
	axes, human := turn.Mat3(), c.human.rest[0]
	for _, side := range skeleton.Sides {
		outwards := skeleton.LeftUpperArm.On(side).Axis().X
		lowest := c.target.Filter(func(i int) bool {
			p := c.target.Points[i]
			return p.Dot(axes.Y) < floor+thickness && outwards*p.Dot(axes.X) > 0
		})
		if len(lowest.Points) == 0 {
			continue
		}
		middle := c.human.joints[skeleton.LeftFoot.On(side)].Lerp(c.human.joints[skeleton.LeftToes.On(side)], 0.5)
		middle.Y -= 0.1
		nearest := c.human.spread[0]
		for _, v := range c.human.spread {
			if human.Points[v].Distance(middle) < human.Points[nearest].Distance(middle) {
				nearest = v
			}
		}
		marks = append(marks, mark{nearest, geom.Centroid(lowest.Points), 1})
	}
	return marks
}
