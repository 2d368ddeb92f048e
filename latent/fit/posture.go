package fit

import (
	"math"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

// posture is the state of a puppet. Its size is free, as a scan's unit is unknown.
type posture struct {
	shape  latent.Shape
	angles latent.Angles
	grips  [2]int
	motion geom.Similarity
}

// The freedoms of a posture: the shape, the angles, a rotation vector, a translation and the logarithm of the size.
const (
	anglesAt     = latent.ShapeDim
	swivelAt     = anglesAt + weights.AngleDim
	travelAt     = swivelAt + 3
	sizeAt       = travelAt + 3
	freedomCount = sizeAt + 1
)

// change holds a number for each freedom.
type change [freedomCount]float32

func (c *change) vector(at int) *geom.Vec3 { return &geom.Vectors(c[at : at+3])[0] }

func angleAt(j skeleton.Joint) int { return anglesAt + 3*int(j-skeleton.Spine) }

func (p posture) after(step *change) posture {
	kernel.Axpy(1, step[:anglesAt], p.shape[:])
	kernel.Axpy(1, step[anglesAt:swivelAt], freedoms(&p.angles))
	p.motion.Rotation = geom.Exp(*step.vector(swivelAt)).Mul(p.motion.Rotation).Unit()
	p.motion.Translation = p.motion.Translation.Add(*step.vector(travelAt))
	p.motion.Scale *= float32(math.Exp(float64(step[sizeAt])))
	return p
}

func (p *posture) fingers() latent.Fingers {
	return latent.Fingers{grips[p.grips[0]], grips[p.grips[1]]}
}

// unscaled returns the posture with a taller or shorter shape in place of its size.
func (p *puppet) unscaled(at posture) posture {
	const leastHeight, mostHeight = 1.2, 2.4
	height := p.height(&at.shape)
	kernel.Axpy(geom.Clamp(at.motion.Scale*height, leastHeight, mostHeight)-height, p.growth[:], at.shape[:])
	at.motion.Scale = 1
	return at
}

// stateOf returns the decoder's state for a posture of natural size.
func (p *puppet) stateOf(at posture) state {
	code := latent.Code{Shape: at.shape, Pose: p.model.PoseOf(at.angles.Clamped())}
	return state{code.Vector(), at.motion.Rigid}
}

// stance is a puppet in a posture.
type stance struct {
	*puppet
	posture

	// A bone takes a point at rest to turns·point + shifts.
	turns   [skeleton.JointCount]geom.Mat3
	shifts  skeleton.Positions
	centres skeleton.Positions

	torques [skeleton.JointCount]geom.Mat3 // from a moment about a joint to the work of its angles
	drifts  [skeleton.JointCount]slopes    // of the shifts
}

// pose puts the puppet into a posture, ready for derivatives by the first few numbers of the shape.
func (s *stance) pose(at posture, shapes int) {
	s.posture = at
	rotations, world := at.angles.Rotations(), at.motion.Rotation.Mat3()
	for j := range skeleton.JointCount {
		rest := s.joints[j].Add(s.jointSlopes[j].apply(&at.shape))
		s.turns[j] = world.Mul(rotations[j].Mul(s.neutral[j].Inverse()).Mat3()).Scale(at.motion.Scale)
		if s.centres[j] = at.motion.Translation; j != skeleton.Hips {
			parent := j.Parent()
			s.centres[j] = s.turns[parent].Apply(rest).Add(s.shifts[parent])
			s.torques[j] = world.Mul(at.angles.Spins(&rotations, j)).Transpose()
			difference := s.turns[parent].Add(s.turns[j].Scale(-1))
			for n := range shapes {
				s.drifts[j].set(n, s.drifts[parent].at(n).Add(difference.Apply(s.jointSlopes[j].at(n))))
			}
		}
		s.shifts[j] = s.centres[j].Sub(s.turns[j].Apply(rest))
	}
}

// vertex returns where a vertex is, and its normal.
func (s *stance) vertex(v int32) (p, normal geom.Vec3) {
	grip := &s.rest[s.grips[s.bone(v).Side()]]
	rest := grip.Points[v].Add(s.skin[v].slopes.apply(&s.shape))
	for _, bone := range s.skin[v].bones {
		turn := &s.turns[bone.joint]
		p = p.AddScaled(turn.Apply(rest).Add(s.shifts[bone.joint]), bone.weight)
		normal = normal.AddScaled(turn.Apply(grip.Normals[v]), bone.weight)
	}
	return p, normal.Unit()
}

func (s *stance) vertices(list []int32) cloud.Cloud {
	c := cloud.Cloud{Points: make([]geom.Vec3, len(list)), Normals: make([]geom.Vec3, len(list))}
	for i, v := range list {
		c.Points[i], c.Normals[i] = s.vertex(v)
	}
	return c
}

// slope writes how fast each freedom moves vertex v, which is at p, along a
// direction. Unless shaped, the shape's are left zero.
func (s *stance) slope(row *change, v int32, p, direction geom.Vec3, shaped bool) {
	*row = change{}
	if shaped {
		bone := s.bone(v)
		s.skin[v].slopes.addAlong(row[:anglesAt], s.turns[bone].Transpose().Apply(direction))
		s.drifts[bone].addAlong(row[:anglesAt], direction)
	}
	for _, lever := range s.skin[v].levers {
		j := lever.joint
		*row.vector(angleAt(j)) = s.torques[j].Apply(p.Sub(s.centres[j]).Cross(direction)).Scale(lever.weight)
	}
	arm := p.Sub(s.motion.Translation)
	*row.vector(swivelAt), *row.vector(travelAt), row[sizeAt] = arm.Cross(direction), direction, arm.Dot(direction)
}
