package scansim

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/depth"
	"maquette/internal/geom"
	"maquette/internal/stats"
	"maquette/latent/fit"
)

// kinect is a structured-light camera of the first Kinect's kind.
var kinect = fit.DepthCamera{Fx: 525, Fy: 525, Cx: 319.5, Cy: 239.5, Width: 640, Height: 480}

// Depth films moments with a noisy depth camera, in a room with furniture. The
// camera stands in some direction from the middle of the action, about three metres away.
func (s *Simulator) Depth(rng *rand.Rand, moments []Moment, c Conditions, towards geom.Vec3) *Sequence {
	var places []geom.Vec3
	for _, moment := range moments {
		places = append(places, geom.V(moment.Position.X, 0, moment.Position.Z))
	}
	box := geom.Bounds(places)
	sequence, clothes := &Sequence{Camera: kinect, unitsInMetre: 1}, rng.Uint64()
	toCamera, room := buildRoom(rng, box.Min.Lerp(box.Max, 0.5), box.Size().Length()/2, towards)
	for _, moment := range moments {
		set, truth := s.perform(clothes, moment, c)
		picture := slices.Clone(room)
		picture.draw(set, toCamera)
		sequence.Images, sequence.Truth = append(sequence.Images, picture.sense(rng)), append(sequence.Truth, truth.Moved(toCamera).Points)
	}
	return sequence
}

// buildRoom places a camera, and returns its view of a floor, two walls, a cabinet and a ball, all clear of some circle.
func buildRoom(rng *rand.Rand, middle geom.Vec3, radius float32, towards geom.Vec3) (toCamera geom.Similarity, room picture) {
	up, towards := geom.Vec3{Y: 1}, geom.V(towards.X, 0, towards.Z).Unit()
	eye := middle.AddScaled(towards, between(rng, 2.4, 2.9)+radius/2).AddScaled(up, between(rng, 0.8, 1.6))
	ahead := middle.AddScaled(up, 0.95).Sub(eye).Unit()
	right := ahead.Cross(up.AddScaled(stats.NormalVector(rng), 0.03)).Unit()
	toCamera = geom.Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: geom.Mat3{X: right, Y: ahead.Cross(right), Z: ahead}.Quat(), Translation: eye}}.Inverse()

	back := geom.Exp(geom.Vec3{Y: between(rng, -0.5, 0.5)}).Apply(towards)
	side := back.Cross(up).Scale(float32(1 - 2*rng.IntN(2)))
	room = make(picture, kinect.Width*kinect.Height)
	for _, wall := range []depth.Plane{{Normal: up}, {Normal: back, Level: -radius - between(rng, 1.2, 1.8)}, {Normal: side, Level: -radius - between(rng, 1.8, 2.4)}} {
		normal := toCamera.Rotation.Apply(wall.Normal)
		level := toCamera.Apply(middle.AddScaled(wall.Normal, wall.Level)).Dot(normal)
		for i := range room {
			room[i] = max(room[i], kinect.Ray(i%kinect.Width, i/kinect.Width).Dot(normal)/level)
		}
	}
	var props scene
	height, corner := between(rng, 0.6, 1.7), middle.AddScaled(back, -0.7).AddScaled(side, -radius-1.4)
	props.lathe(drum, stretch(0.3, height, 0.25), corner.AddScaled(up, height), unowned)
	props.lathe(ball, stretch(0.3, 0.3, 0.3), middle.AddScaled(side, radius+1.45).AddScaled(up, 0.3), unowned)
	room.draw(&props, toCamera)
	return toCamera, room
}

// picture holds the inverse depth of each of the camera's pixels, which is linear across a triangle.
type picture []float32

func (p picture) draw(set *scene, toCamera geom.Similarity) {
	const nearest = 0.3
	corners := cloud.Cloud{Points: set.positions}.Moved(toCamera).Points
	for i, corner := range corners {
		x, y := kinect.Project(corner)
		corners[i] = geom.V(x, y, 1/corner.Z)
	}
	for _, t := range set.triangles {
		a, b, c := corners[t[0]], corners[t[1]], corners[t[2]]
		area := (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X)
		if area == 0 || min(a.Z, b.Z, c.Z) <= 0 || max(a.Z, b.Z, c.Z) > 1/nearest {
			continue
		}
		for y := max(int(min(a.Y, b.Y, c.Y)), 0); y <= min(int(max(a.Y, b.Y, c.Y)), kinect.Height-1); y++ {
			for x := max(int(min(a.X, b.X, c.X)), 0); x <= min(int(max(a.X, b.X, c.X)), kinect.Width-1); x++ {
				dx, dy := float32(x)-a.X, float32(y)-a.Y
				u, v := (dx*(c.Y-a.Y)-dy*(c.X-a.X))/area, (dy*(b.X-a.X)-dx*(b.Y-a.Y))/area
				if i := y*kinect.Width + x; u >= 0 && v >= 0 && u+v <= 1 {
					p[i] = max(p[i], a.Z+u*(b.Z-a.Z)+v*(c.Z-a.Z))
				}
			}
		}
	}
}

// sense returns millimetres as a camera that triangulates would give them. Edges
// are ragged, noise grows with the square of the distance, and depths come in
// steps. There are zeros in the projector's shadow, on steep slopes and far away.
func (p picture) sense(rng *rand.Rand) *image.Gray16 {
	const (
		baseline, subpixels = 0.075, 8 // metres to the projector; steps in a pixel of disparity
		raggedness, noise   = 0.5, 0.0015
		steepest, furthest  = 4, 8
		dropped             = 0.005
	)
	pixels, step := image.NewGray16(image.Rect(0, 0, kinect.Width, kinect.Height)), 1/float64(baseline*kinect.Fx*subpixels)
	at := func(x, y int) float32 {
		return p[min(max(y, 0), kinect.Height-1)*kinect.Width+min(max(x, 0), kinect.Width-1)]
	}
	for y := range kinect.Height {
		lit := float32(math.Inf(-1)) // how far along this row the projector's light has been caught
		for x := range kinect.Width {
			column := float32(x) + baseline*kinect.Fx*at(x, y)
			shaded := column < lit-0.5
			lit = max(lit, column)
			u, v := x+int(math.Round(raggedness*rng.NormFloat64())), y+int(math.Round(raggedness*rng.NormFloat64()))
			w := at(u, v)
			slope := min(geom.Abs(at(u+1, v)-w), geom.Abs(at(u-1, v)-w)) * kinect.Fx / w
			if !shaded && w > 1.0/furthest && slope < steepest && !chance(rng, dropped) {
				pixels.SetGray16(x, y, color.Gray16{Y: uint16(1000/(step*math.Round((float64(w)+noise*rng.NormFloat64())/step)) + 0.5)})
			}
		}
	}
	return pixels
}
