package track

import (
	"math"

	"maquette/internal/geom"
)

// A cue is a moment of the example: the head's place and turn, and the hands from the head's joint along its heading.
type cue struct {
	time         float32
	head         geom.Vec3
	heading, nod float32 // degrees
	left, right  geom.Vec3
}

// Example returns a recording that was made up, not captured: somebody walks up, waves, picks something off the floor,
// lifts it and walks away. The hands have no rotations, and the left one is lost for a while.
func Example() *Recording {
	const (
		rate             = 30
		lostFrom, lostTo = 3.6, 5
	)
	left, right := geom.V(0.23, -0.67, 0.04), geom.V(-0.23, -0.67, 0.04)
	here := geom.V(0, 1.55, 0)
	cues := []cue{
		{0, geom.V(0, 1.55, -2), 0, 0, left, right},
		{3, here, 0, 0, left, right},
		{3.7, here, -8, 0, left, geom.V(-0.33, 0.06, 0.18)},
		{4, here, -8, 0, left, geom.V(-0.47, 0.03, 0.14)},
		{4.3, here, -8, 0, left, geom.V(-0.3, 0.07, 0.18)},
		{4.6, here, -8, 0, left, geom.V(-0.47, 0.03, 0.14)},
		{5.4, here, 0, 10, left, right},
		{6.6, geom.V(0, 0.88, 0.36), 0, 45, geom.V(0.17, -0.58, 0.08), geom.V(-0.17, -0.58, 0.08)},
		{6.9, geom.V(0, 0.87, 0.36), 0, 45, geom.V(0.13, -0.58, 0.1), geom.V(-0.13, -0.58, 0.1)},
		{8.1, here, 0, 15, geom.V(0.13, -0.38, 0.32), geom.V(-0.13, -0.38, 0.32)},
		{9, here, 0, -25, geom.V(0.14, 0.3, 0.2), geom.V(-0.14, 0.3, 0.2)},
		{9.7, here, 20, 0, geom.V(0.2, -0.4, 0.3), geom.V(-0.2, -0.4, 0.3)},
		{10.6, geom.V(0.05, 1.55, 0), 80, 0, left, right},
		{13, geom.V(1.6, 1.55, 0.25), 80, 0, left, right},
	}
	r := &Recording{standing: here.Y}
	for f := range 1 + int(rate*cues[len(cues)-1].time) {
		time := float32(f) / rate
		if time > cues[1].time {
			cues = cues[1:]
		}
		trackers := between(cues[0], cues[1], time)
		trackers[1].Lost = time > lostFrom && time < lostTo
		r.times, r.trackers = append(r.times, float64(f)/rate), append(r.trackers, trackers)
	}
	return r
}

// between eases from one cue to the next. On a walk the arms swing, and the head sinks and bobs.
func between(a, b cue, time float32) (trackers Trackers) {
	const stride = 0.9 // seconds
	u := (time - a.time) / (b.time - a.time)
	t := geom.Smoothstep(u)
	speed := geom.V(b.head.X-a.head.X, 0, b.head.Z-a.head.Z).Length() * 6 * u * (1 - u) / (b.time - a.time)
	if a.head.Y != b.head.Y {
		speed = 0
	}
	swing, _ := geom.Sincos(2 * math.Pi * time / stride)
	frame := geom.Rigid{Rotation: geom.AxisAngle(upward, geom.Lerp(a.heading, b.heading, t)*geom.Degree), Translation: a.head.Lerp(b.head, t)}
	frame.Translation.Y -= speed * (0.005 + 0.02*swing*swing)
	trackers[0].Rigid = frame.Mul(geom.Rigid{Rotation: geom.Exp(geom.Vec3{X: geom.Lerp(a.nod, b.nod, t) * geom.Degree})})
	for i, hand := range []geom.Vec3{a.left.Lerp(b.left, t), a.right.Lerp(b.right, t)} {
		ahead := 0.17 * speed * swing * float32(1-2*i)
		trackers[1+i] = Tracker{Rigid: frame.Mul(geom.Rigid{Rotation: geom.NoRotation(), Translation: hand.Add(geom.V(0, 1.2*ahead*ahead, ahead))}), Unturned: true}
	}
	return trackers
}
