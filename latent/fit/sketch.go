package fit

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

// sketchStride is how many vertices each one in a sketch stands for.
const sketchStride = 11

// sketch estimates the decoder's Jacobian by skinning a few vertices, in a
// hundredth of the time that differences would take. It only shapes the
// optimiser's steps, so its errors cost time and not accuracy.
type sketch struct {
	model   *latent.Model
	decoder *latent.Decoder
	neutral skeleton.Rotations

	// What a unit of each number of the code does to the neutral body and to
	// its angles. The pose moves vertices by its angles alone, if it has any.
	velocities []figure
	rates      [latent.PoseDim]latent.Angles
}

// figure is a body's skin and joints.
type figure struct {
	vertices []geom.Vec3
	joints   skeleton.Positions
}

func newSketch(model *latent.Model, decoder *latent.Decoder) *sketch {
	s := &sketch{model: model, decoder: decoder}
	angles := model.FreeAngles(latent.Pose{})
	s.neutral = angles.Rotations()
	measured := turnAt
	if model.Weights().Anchored {
		measured = latent.ShapeDim
		for n := range s.rates {
			var pose latent.Pose
			pose[n] = 1
			s.rates[n] = model.FreeAngles(pose)
			kernel.Axpy(-1, geom.Floats(angles[:]), geom.Floats(s.rates[n][:]))
		}
	}
	origin := s.figure(latent.Vector{})
	for n := range measured {
		var code latent.Vector
		code[n] = 1
		moved := s.figure(code)
		kernel.Axpy(-1, geom.Floats(origin.vertices), geom.Floats(moved.vertices))
		kernel.Axpy(-1, geom.Floats(origin.joints[:]), geom.Floats(moved.joints[:]))
		s.velocities = append(s.velocities, moved)
	}
	return s
}

func (s *sketch) figure(code latent.Vector) (f figure) {
	skin := s.decoder.Skin(code.Code())
	f.vertices = slices.Clone(skin)
	f.joints = s.model.Weights().Landmarks.Joints(skin)
	return f
}

// curvature returns the Gauss-Newton matrix of the terms and the prior.
func (s *sketch) curvature(at state, terms []term) *mat.SymDense {
	// What the sketch misses, such as sliding flesh, moves vertices about this far a unit.
	const unsketched = 2e-4

	jacobian, turn := s.jacobian(at), at.motion.Rotation.Mat3()
	forces, floor := kernel.NewMatrix(jacobian.Rows, jacobian.Cols), float32(1)
	for v := range jacobian.Cols / 3 {
		var stiffness geom.Mat3
		for _, t := range terms {
			stiffness = stiffness.Add(t.stiffness(v * sketchStride).Scale(sketchStride))
		}
		stiffness = turn.Transpose().Mul(stiffness).Mul(turn)
		floor += (stiffness.X.X + stiffness.Y.Y + stiffness.Z.Z) / 3 * unsketched * unsketched
		for n := range unknowns {
			geom.Vectors(forces.Row(n))[v] = stiffness.Apply(geom.Vectors(jacobian.Row(n))[v])
		}
	}
	h := linalg.Symmetric(linalg.Product(kernel.Plain, kernel.Transposed, jacobian, forces))
	for n := range unknowns {
		h.SetSym(n, n, 2*(h.At(n, n)*1.001+float64(floor)))
		for m := range n {
			h.SetSym(m, n, 2*h.At(m, n))
		}
	}
	return h
}

// jacobian returns, in a row for each unknown, the vertices' velocities in the frame of the hips.
func (s *sketch) jacobian(at state) kernel.Matrix {
	body, rig := s.figure(at.code), s.model.Weights().Rig
	angles := s.model.Angles(latent.Pose{})
	if s.model.Weights().Anchored {
		angles = s.model.Angles(at.code.Code().Pose)
	}
	rotations := angles.Rotations()
	jacobian := kernel.NewMatrix(unknowns, 3*(len(body.vertices)/sketchStride))

	// A change of shape moves the joints, and the vertices around them.
	for n, change := range s.velocities {
		var motions [skeleton.JointCount]geom.Rigid
		for j, moved := range change.joints.Carry(&s.neutral, &rotations) {
			turn := rotations[j].Mul(s.neutral[j].Inverse())
			motions[j] = geom.Rigid{Rotation: turn, Translation: moved.Sub(turn.Apply(change.joints[j]))}
		}
		addSkinned(jacobian.Row(n), rig, func(v int, j skeleton.Joint) geom.Vec3 { return motions[j].Apply(change.vertices[v]) })
	}

	// A change of pose gives each bone a spin, and a drift of the point at the origin.
	var spinsOf [skeleton.JointCount]geom.Mat3
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		spinsOf[j] = angles.Spins(&rotations, j)
	}
	for n, rates := range s.rates {
		var spins, drifts skeleton.Positions
		for j := skeleton.Spine; j < skeleton.JointCount; j++ {
			spin := spinsOf[j].Apply(rates[j])
			spins[j], drifts[j] = spins[j.Parent()].Add(spin), drifts[j.Parent()].Sub(spin.Cross(body.joints[j]))
		}
		addSkinned(jacobian.Row(latent.ShapeDim+n), rig, func(v int, j skeleton.Joint) geom.Vec3 { return spins[j].Cross(body.vertices[v]).Add(drifts[j]) })
	}

	axes := at.motion.Rotation.Inverse().Mat3()
	for n, axis := range []geom.Vec3{axes.X, axes.Y, axes.Z} {
		for v := range jacobian.Cols / 3 {
			p := body.vertices[v*sketchStride]
			geom.Vectors(jacobian.Row(turnAt + n))[v], geom.Vectors(jacobian.Row(shiftAt + n))[v] = axis.Cross(p), axis
		}
	}
	return jacobian
}

// addSkinned adds to each vertex of row the blend of what its joints do to it.
func addSkinned(row []float32, rig []weights.Influences, velocity func(v int, j skeleton.Joint) geom.Vec3) {
	velocities := geom.Vectors(row)
	for v := range velocities {
		in := &rig[v*sketchStride]
		for n, weight := range in.Weights {
			if weight > 0 {
				velocities[v] = velocities[v].AddScaled(velocity(v*sketchStride, skeleton.Landmark(in.Indices[n]).Carrier()), weight)
			}
		}
	}
}
