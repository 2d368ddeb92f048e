package latent

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// Hand says how the fingers of one hand are held. The zero value is a relaxed
// hand, and every blend of two hands is a hand.
type Hand struct {
	// Curl runs from -1, a flat hand, to 1, a fist.
	Curl float32

	// Point runs from 0 to 1, where the index finger is straight.
	Point float32

	// Modelled runs from 0 to 1, where the fingers stay as the model decodes them.
	Modelled float32
}

// FlatHand returns a hand with straight fingers, side by side.
func FlatHand() Hand { return Hand{Curl: -1} }

// Fist returns a closed hand with the thumb over the fingers.
func Fist() Hand { return Hand{Curl: 1} }

// PointingHand returns a fist with the index finger straight.
func PointingHand() Hand { return Hand{Curl: 1, Point: 1} }

// Fingers is the layer that poses the fingers, which the codes leave still:
// the left hand, then the right.
type Fingers [2]Hand

// ModelledFingers returns the layer that moves nothing. A rig is bound in it.
func ModelledFingers() Fingers { return Fingers{{Modelled: 1}, {Modelled: 1}} }

// Lerp returns f at t = 0 and g at t = 1.
func (f Fingers) Lerp(g Fingers, t float32) Fingers {
	for side, h := range f {
		f[side] = Hand{geom.Lerp(h.Curl, g[side].Curl, t), geom.Lerp(h.Point, g[side].Point, t), geom.Lerp(h.Modelled, g[side].Modelled, t)}
	}
	return f
}

// Knuckles holds, by side, finger and joint from the palm, the rotation of each
// finger bone in its parent's frame. With no rotation, that frame is the hand's.
type Knuckles [2][skeleton.FingerCount][skeleton.Knuckles]Quat

// Knuckles returns the rotations that take the modelled fingers to the given ones.
func (m *Model) Knuckles(fingers Fingers) Knuckles {
	var knuckles Knuckles
	for side, hand := range fingers {
		for finger := range skeleton.FingerCount {
			for n, q := range hand.digit(finger).rotations(&m.hands.directions[finger]) {
				if skeleton.Side(side) == skeleton.Right {
					q.Y, q.Z = -q.Y, -q.Z
				}
				knuckles[side][finger][n] = geom.Exp(q.Log().Scale(1 - geom.Clamp(hand.Modelled, 0, 1)))
			}
		}
	}
	return knuckles
}

// A digit is the pose of one finger of a left hand, in degrees from lying
// straight along the hand. It does not depend on how the finger was modelled.
type digit struct {
	spread float32 // towards the thumb's side
	bends  [skeleton.Knuckles]float32
	roll   float32 // tilts the plane of the last two bends across the palm
	twist  float32 // turns the flesh about the first bone
}

type bends = [skeleton.Knuckles]float32

var (
	flatDigits = [skeleton.FingerCount]digit{
		{36, bends{16, 20, 0}, 85, -10},
		{-2, bends{0, 2, 0}, 0, 0},
		{0, bends{0, 2, 0}, 0, 0},
		{2, bends{0, 2, 0}, 0, 0},
		{2, bends{0, 2, 0}, 0, 0},
	}
	relaxedDigits = [skeleton.FingerCount]digit{
		{34, bends{30, 18, 14}, 75, 0},
		{0, bends{16, 26, 12}, 0, 0},
		{0, bends{19, 32, 14}, 0, 0},
		{1, bends{21, 36, 16}, 0, 0},
		{0, bends{23, 40, 18}, -4, 0},
	}
	fistDigits = [skeleton.FingerCount]digit{
		{26, bends{40, 35, 55}, 80, 15},
		{0, bends{80, 100, 55}, 4, 0},
		{0, bends{84, 100, 55}, 0, 0},
		{0, bends{86, 100, 55}, -4, 0},
		{0, bends{88, 96, 55}, -8, 0},
	}
	pointingIndex = digit{2, bends{6, 3, 0}, 0, 0}
)

func (h Hand) digit(finger skeleton.Finger) digit {
	curl := geom.Clamp(h.Curl, -1, 1)
	if finger == skeleton.Thumb && curl > 0 {
		curl *= curl // the thumb waits for the fingers to pass under it
	}
	d := relaxedDigits[finger].lerp(fistDigits[finger], curl)
	if curl < 0 {
		d = relaxedDigits[finger].lerp(flatDigits[finger], -curl)
	}
	if finger == skeleton.Index {
		d = d.lerp(pointingIndex, geom.Clamp(h.Point, 0, 1))
	}
	return d
}

func (d digit) lerp(e digit, t float32) digit {
	for n := range d.bends {
		d.bends[n] = geom.Lerp(d.bends[n], e.bends[n], t)
	}
	return digit{geom.Lerp(d.spread, e.spread, t), d.bends, geom.Lerp(d.roll, e.roll, t), geom.Lerp(d.twist, e.twist, t)}
}

// rotations returns the least turn of each joint that aims its bone, modelled
// along the given direction, as d asks.
func (d digit) rotations(modelled *[skeleton.Knuckles]Vec3) (local [skeleton.Knuckles]Quat) {
	along := Vec3{X: 1}
	frame, parent := geom.Exp(Vec3{Y: -d.spread * geom.Degree}), geom.NoRotation()
	for n, bend := range d.bends {
		frame = frame.Mul(geom.Exp(Vec3{Z: -bend * geom.Degree}))
		local[n] = geom.Between(modelled[n], parent.Inverse().Apply(frame.Apply(along)))
		if n == 0 {
			frame = frame.Mul(geom.AxisAngle(along, d.roll*geom.Degree))
			local[n] = local[n].Mul(geom.AxisAngle(modelled[n], d.twist*geom.Degree))
		}
		parent = parent.Mul(local[n])
	}
	return local
}
