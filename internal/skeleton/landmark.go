package skeleton

// Landmark names a point inside the body that the model finds from the skin's
// vertices. The first ones are the joints, then the finger joints: together
// they are the bones of the rig.
type Landmark int

// Finger counts from the thumb to the little finger.
type Finger int

// The fingers.
const (
	Thumb Finger = iota
	Index
	Middle
	Ring
	Little
	FingerCount
)

// Knuckles is the number of joints in a finger.
const Knuckles = 3

const (
	firstKnuckle = Landmark(JointCount)

	// BoneCount is the number of joints, fingers included.
	BoneCount = firstKnuckle + 2*Landmark(FingerCount)*Knuckles

	firstEye = BoneCount + 2*Landmark(FingerCount)

	// LandmarkCount is the number of landmarks.
	LandmarkCount = firstEye + 2*4
)

// Knuckle returns joint n of a finger, counted from the palm. n = Knuckles is the fingertip.
func Knuckle(side Side, finger Finger, n int) Landmark {
	digit := Landmark(side)*Landmark(FingerCount) + Landmark(finger)
	if n == Knuckles {
		return BoneCount + digit
	}
	return firstKnuckle + digit*Knuckles + Landmark(n)
}

// Eye returns the centre of an eyeball. The next three landmarks lie on its
// surface, along the head's x, y and z.
func Eye(side Side) Landmark { return firstEye + 4*Landmark(side) }

// Carrier returns the joint that l moves with while the fingers keep still.
func (l Landmark) Carrier() Joint {
	const hand = Landmark(FingerCount)
	switch {
	case l < firstKnuckle:
		return Joint(l)
	case l < BoneCount:
		return LeftHand.On(Side((l - firstKnuckle) / (hand * Knuckles)))
	case l < firstEye:
		return LeftHand.On(Side((l - BoneCount) / hand))
	}
	return Head
}
