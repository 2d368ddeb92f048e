package pose

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

const (
	limitStiffness = 1e5
	longestStep    = 0.2 // radians or metres
	mostRetries    = 3   // of a step that runs into limits
)

// step moves the puppet towards the balance of the springs, and returns its largest change.
func (s *system) step() (largest float32) {
	s.tauten()
	next := s.puppet.state
	s.stopAtLimits(&next)
	for range 1 + mostRetries {
		if next, largest = s.propose(); !s.stopAtLimits(&next) {
			break
		}
	}
	s.puppet.state = next
	s.puppet.update()
	return largest
}

// propose solves the normal equations, and returns the state that a step along their answer leads to.
func (s *system) propose() (next state, largest float32) {
	next, s.factor = s.puppet.state, s.matrix
	factor, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: unknowns, Stride: unknowns, Data: s.factor[:]})
	if !ok {
		return next, 0
	}
	changes := s.force
	vector := blas64.Vector{N: unknowns, Inc: 1, Data: changes[:]}
	blas64.Trsv(blas.Trans, factor, vector)
	blas64.Trsv(blas.NoTrans, factor, vector)

	for _, change := range changes {
		largest = max(largest, geom.Abs(float32(change)))
	}
	scale, values := min(1, longestStep/largest), geom.Floats(next[:])
	for i, change := range changes {
		values[i] += scale * float32(change)
	}
	return next, largest
}

// stopAtLimits ties each joint to any wall of its box or cone that next is
// beyond, and reports whether that took a new spring.
func (s *system) stopAtLimits(next *state) (added bool) {
	for j := skeleton.Spine; j < latent.JointCount; j++ {
		stop := func(wall int, outwards geom.Vec3, distance float32) {
			if !s.stopped[j][wall] && next[j].Dot(outwards) > distance {
				s.turn(j, outwards.Scale(distance-s.puppet.state[j].Dot(outwards)), along(outwards, limitStiffness))
				s.stopped[j][wall], added = true, true
			}
		}
		limit := j.Limit()
		for wall, axis := range [3]geom.Vec3{{X: 1}, {Y: 1}, {Z: 1}} {
			stop(wall, axis, limit.Max.Dot(axis))
			stop(wall, axis.Scale(-1), -limit.Min.Dot(axis))
		}
		stop(3, next[j].AddScaled(j.Axis(), -next[j].Dot(j.Axis())).Unit(), limit.Cone)
	}
	return added
}
