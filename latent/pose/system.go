package pose

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

const unknowns = 3 * blockCount

// A system gathers the springs that act on a puppet, as the normal equations of
// one Gauss-Newton step. Stiffnesses are per square metre or square radian.
type system struct {
	puppet  *puppet
	matrix  [unknowns * unknowns]float64 // only the upper triangle is read
	force   [unknowns]float64
	loads   [latent.JointCount]geom.Vec3 // the net pull on each bone
	columns []column

	stopped [latent.JointCount][4]bool // the limits that have a spring: x, y, z and the cone
	factor  [unknowns * unknowns]float64
}

func (s *system) reset() {
	clear(s.matrix[:])
	clear(s.force[:])
	clear(s.loads[:])
	clear(s.stopped[:])
}

// pull draws a point of a bone by a displacement, with a stiffness that may depend on direction.
func (s *system) pull(bone latent.Joint, point, by geom.Vec3, stiffness geom.Mat3) {
	s.columns = s.puppet.jacobian(s.columns[:0], bone, point)
	s.loads[bone] = s.loads[bone].Add(stiffness.Apply(by))
	s.addSpring(by, stiffness)
}

// twist draws a bone round by a rotation vector in the world.
func (s *system) twist(bone latent.Joint, by geom.Vec3, stiffness float32) {
	s.columns = s.columns[:0]
	for j := bone; j >= skeleton.Hips; j = j.Parent() {
		spins, first := &s.puppet.spins[j], 3*int(j)
		s.columns = append(s.columns, column{first, spins.X}, column{first + 1, spins.Y}, column{first + 2, spins.Z})
	}
	s.addSpring(by, evenly(stiffness))
}

// addSpring adds JᵀKJ and JᵀK by, for the Jacobian J in the columns.
func (s *system) addSpring(by geom.Vec3, stiffness geom.Mat3) {
	force := stiffness.Apply(by)
	for _, a := range s.columns {
		s.force[a.unknown] += dot(a.velocity, force)
		weighted := stiffness.Apply(a.velocity)
		for _, b := range s.columns {
			if a.unknown <= b.unknown {
				s.matrix[a.unknown*unknowns+b.unknown] += dot(weighted, b.velocity)
			}
		}
	}
}

func dot(a, b geom.Vec3) float64 {
	return float64(a.X)*float64(b.X) + float64(a.Y)*float64(b.Y) + float64(a.Z)*float64(b.Z)
}

// evenly returns the stiffness that is the same in every direction.
func evenly(stiffness float32) geom.Mat3 { return geom.Identity3().Scale(stiffness) }

// along returns the stiffness that acts in one unit direction only.
func along(direction geom.Vec3, stiffness float32) geom.Mat3 {
	return geom.Outer(direction, direction).Scale(stiffness)
}

func diagonal(v geom.Vec3) geom.Mat3 {
	return geom.Mat3{X: geom.Vec3{X: v.X}, Y: geom.Vec3{Y: v.Y}, Z: geom.Vec3{Z: v.Z}}
}

// turn draws one block of unknowns by a change.
func (s *system) turn(block latent.Joint, by geom.Vec3, stiffness geom.Mat3) {
	first := 3 * int(block)
	for row, force := range stiffness.Apply(by).Array() {
		s.force[first+row] += float64(force)
	}
	s.addBlock(block, block, stiffness)
}

func (s *system) addBlock(rows, cols latent.Joint, m geom.Mat3) {
	for col, values := range [3]geom.Vec3{m.X, m.Y, m.Z} {
		for row, value := range values.Array() {
			s.matrix[(3*int(rows)+row)*unknowns+3*int(cols)+col] += float64(value)
		}
	}
}

// tauten adds the stiffness that a chain has because it is under load, as a
// taut string does. Gauss-Newton leaves it out, and a limb at full stretch would flap.
func (s *system) tauten() {
	const boneRadius = 0.03
	p := s.puppet
	for bone, load := range s.loads {
		tension := load.Length()
		if tension == 0 {
			continue
		}
		var lever float32 = boneRadius
		for lower := latent.Joint(bone); lower >= skeleton.Hips; lower = lower.Parent() {
			// A lever that never shortens towards the root keeps the matrix positive.
			lever = max(lever, p.joint(lower).Distance(p.frames[bone].Translation))
			for upper := lower; upper >= skeleton.Hips; upper = upper.Parent() {
				s.addBlock(upper, lower, p.spins[upper].Transpose().Mul(p.spins[lower]).Scale(tension*lever))
			}
		}
	}
}
