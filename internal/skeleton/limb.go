package skeleton

// Limb is a run of joints, from First to Last, each the parent of the next.
type Limb struct{ First, Last Joint }

// Limbs lists the spine with the head, the arms and the legs.
var Limbs = [...]Limb{
	{Spine, Head},
	{LeftShoulder, LeftHand}, {RightShoulder, RightHand},
	{LeftUpperLeg, LeftToes}, {RightUpperLeg, RightToes},
}

// Holds reports whether j is one of the limb's joints.
func (l Limb) Holds(j Joint) bool { return l.First <= j && j <= l.Last }
