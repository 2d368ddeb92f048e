package pose

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// The unknowns come in threes: the angles of each joint, then where the hips are.
const (
	travel     = latent.JointCount
	blockCount = int(travel) + 1
)

// A state holds the unknowns. The hips' angles count from where the drag began.
type state [blockCount]geom.Vec3

func (s *state) angles() *latent.Angles { return (*latent.Angles)(s[:travel]) }

// A puppet is the jointed stand-in for a body that the solver moves, since
// decoding at each of its steps would be too slow. It is measured against the
// decoded body between solves.
type puppet struct {
	state
	base  geom.Quat                    // the hips' rotation when their angles are zero
	bones [latent.JointCount]geom.Vec3 // each joint in its parent's frame

	// These follow from the above, by update.
	frames [latent.JointCount]geom.Rigid
	spins  [latent.JointCount]geom.Mat3 // the angular velocity that each angle gives
}

func (p *puppet) update() {
	angles := p.angles()
	rotations := angles.Rotations()
	hips := p.base.Mul(geom.Exp(angles[skeleton.Hips]))
	p.frames[skeleton.Hips] = geom.Rigid{Rotation: hips, Translation: p.state[travel]}
	spin := func(change geom.Vec3) geom.Vec3 { return p.base.Apply(geom.Spin(angles[skeleton.Hips], change)) }
	p.spins[skeleton.Hips] = geom.Mat3{X: spin(geom.Vec3{X: 1}), Y: spin(geom.Vec3{Y: 1}), Z: spin(geom.Vec3{Z: 1})}

	toWorld := hips.Mat3()
	for j := skeleton.Spine; j < latent.JointCount; j++ {
		p.frames[j] = geom.Rigid{Rotation: hips.Mul(rotations[j]), Translation: p.frames[j.Parent()].Apply(p.bones[j])}
		p.spins[j] = toWorld.Mul(angles.Spins(&rotations, j))
	}
}

// measure puts the joints where they are in a body of the same pose, lifted by some height.
func (p *puppet) measure(joints *latent.JointPositions, lift float32) {
	p.update()
	for j := skeleton.Spine; j < latent.JointCount; j++ {
		p.bones[j] = p.frames[j.Parent()].Rotation.Inverse().Apply(joints[j].Sub(joints[j.Parent()]))
	}
	p.state[travel] = joints[skeleton.Hips].Add(geom.Vec3{Y: lift})
	p.update()
}

func (p *puppet) joint(j latent.Joint) geom.Vec3 { return p.frames[j].Translation }

// A column is the velocity of a point for one unknown.
type column struct {
	unknown  int
	velocity geom.Vec3
}

// jacobian appends the columns of a point that moves with a bone, from the bone to the root.
func (p *puppet) jacobian(columns []column, bone latent.Joint, point geom.Vec3) []column {
	for j := bone; j >= skeleton.Hips; j = j.Parent() {
		lever, spins, first := point.Sub(p.joint(j)), &p.spins[j], 3*int(j)
		columns = append(columns,
			column{first, spins.X.Cross(lever)}, column{first + 1, spins.Y.Cross(lever)}, column{first + 2, spins.Z.Cross(lever)})
	}
	const first = 3 * int(travel)
	return append(columns, column{first, geom.Vec3{X: 1}}, column{first + 1, geom.Vec3{Y: 1}}, column{first + 2, geom.Vec3{Z: 1}})
}
