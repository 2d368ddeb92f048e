package skeleton

import "maquette/internal/geom"

// Angles is a pose: for each joint, its turn from the T-pose about the x, y and
// z of its parent's frame. The component along [Joint.Axis] is the twist, made
// first; the other two are the rotation vector of the swing that follows. This
// has no gimbal lock within the joint limits. The hips stay zero: turning the
// whole body is its placement.
type Angles [JointCount]geom.Vec3

// Rotations holds the rotation of each bone from the T-pose, in the hips' frame.
type Rotations [JointCount]geom.Quat

// Positions holds the centre of each joint.
type Positions [JointCount]geom.Vec3

// Neutral returns the pose in which shapes are compared: an easy A-pose with the feet flat.
func Neutral() Angles {
	var a Angles
	for j, angles := range map[Joint]geom.Vec3{
		LeftUpperArm: {Z: -52},
		LeftLowerArm: {Y: -20},
		LeftHand:     {Z: -4},
		LeftUpperLeg: {X: -1, Z: 4},
		LeftLowerLeg: {X: 5},
		LeftFoot:     {X: -4, Z: -4},
	} {
		a[j] = angles.Scale(geom.Degree)
		a[j.Mirror()] = MirrorAngles(a[j])
	}
	return a
}

// split separates the angles of j into its swing vector and its twist.
func (j Joint) split(angles geom.Vec3) (swing geom.Vec3, twist float32) {
	twist = angles.Dot(j.Axis())
	return angles.AddScaled(j.Axis(), -twist), twist
}

// Rotation returns the rotation of j in its parent's frame.
func (j Joint) Rotation(angles geom.Vec3) geom.Quat {
	swing, twist := j.split(angles)
	return geom.Exp(swing).Mul(geom.AxisAngle(j.Axis(), twist))
}

// Angles undoes [Joint.Rotation].
func (j Joint) Angles(rotation geom.Quat) geom.Vec3 {
	swing, twist := rotation.SwingTwist(j.Axis())
	return swing.Log().AddScaled(j.Axis(), twist)
}

// Rotations chains the joints' rotations from the hips outwards.
func (a *Angles) Rotations() Rotations {
	r := Rotations{Hips: geom.NoRotation()}
	for j := Spine; j < JointCount; j++ {
		r[j] = r[j.Parent()].Mul(j.Rotation(a[j]))
	}
	return r
}

// Angles undoes [Angles.Rotations]. The rotations may be in any common frame.
func (r *Rotations) Angles() Angles {
	var a Angles
	for j := Spine; j < JointCount; j++ {
		a[j] = j.Angles(r[j.Parent()].Inverse().Mul(r[j]))
	}
	return a
}

// Spins returns, as columns, the angular velocity that each of j's three angles
// gives to everything below j. r must be a.Rotations().
func (a *Angles) Spins(r *Rotations, j Joint) geom.Mat3 {
	spin := func(change geom.Vec3) geom.Vec3 {
		swing, _ := j.split(a[j])
		swingChange, twistChange := j.split(change)
		return r[j.Parent()].Apply(geom.Spin(swing, swingChange)).AddScaled(r[j].Apply(j.Axis()), twistChange)
	}
	return geom.Mat3{X: spin(geom.V(1, 0, 0)), Y: spin(geom.V(0, 1, 0)), Z: spin(geom.V(0, 0, 1))}
}

// Carry returns where the joints p, which belong to the rotations from, lie
// under the rotations to. The hips stay where they are.
func (p *Positions) Carry(from, to *Rotations) Positions {
	carried := Positions{Hips: p[Hips]}
	for j := Spine; j < JointCount; j++ {
		parent := j.Parent()
		turn := to[parent].Mul(from[parent].Inverse())
		carried[j] = carried[parent].Add(turn.Apply(p[j].Sub(p[parent])))
	}
	return carried
}

// MirrorAngles returns the angles of a joint's mirror image.
func MirrorAngles(angles geom.Vec3) geom.Vec3 { return geom.V(angles.X, -angles.Y, -angles.Z) }

// Mirrored returns the pose with left and right exchanged.
func (a *Angles) Mirrored() Angles {
	var mirrored Angles
	for j := range JointCount {
		mirrored[j.Mirror()] = MirrorAngles(a[j])
	}
	return mirrored
}

// SetShoulder gives a collarbone new angles and turns the upper arm back, so
// that the arm keeps its direction.
func (a *Angles) SetShoulder(side Side, angles geom.Vec3) {
	shoulder, arm := LeftShoulder.On(side), LeftUpperArm.On(side)
	whole := shoulder.Rotation(a[shoulder]).Mul(arm.Rotation(a[arm]))
	a[shoulder] = angles
	a[arm] = arm.Angles(shoulder.Rotation(angles).Inverse().Mul(whole))
}

// NaturalShoulder returns the collarbone angles that go with the arm's
// direction: a shoulder rises with a raised arm and slides forward with a reach.
func (a *Angles) NaturalShoulder(side Side) geom.Vec3 {
	shoulder, arm := LeftShoulder.On(side), LeftUpperArm.On(side)
	direction := shoulder.Rotation(a[shoulder]).Mul(arm.Rotation(a[arm])).Apply(arm.Axis())
	raised := geom.Clamp((direction.Y+0.75)/1.75, 0, 1)
	angles := geom.V(0, -14*direction.Z, 30*raised*raised).Scale(geom.Degree)
	if side == Right {
		return MirrorAngles(angles)
	}
	return angles
}
