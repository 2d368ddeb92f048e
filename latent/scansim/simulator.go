// Package scansim simulates harsh body scans, trains the scan encoders on them,
// and measures scan fitting against the bodies that were scanned.
package scansim

import (
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/latent"
)

// Subject is a posed body that waits to be scanned.
type Subject struct {
	Skin   []latent.Vec3 // in the frame of the hips
	Angles latent.Angles
	Hips   latent.Quat // in a world with +Y up
}

// Scan is a simulated scan, and the truth about it.
type Scan struct {
	// Cloud is what a file would hold: points, perhaps with normals.
	Cloud *mesh.Mesh

	// Truth holds the skin's vertices in the frame of Cloud.
	Truth []latent.Vec3

	sources []int32 // the vertex under each point, or nothing
}

// nothing is the source of a point that covers no part of the body.
const nothing = -1

// Simulator scans bodies that have a model's vertices. It is safe for concurrent use.
type Simulator struct {
	model     *latent.Model
	triangles [][3]int32
	fist      []geom.Vec3 // how closing a hand moves each vertex, in the T-pose
	tailoring
}

// New returns a simulator.
func New(model *latent.Model) *Simulator {
	s := &Simulator{model: model, triangles: model.Weights().Skin.Triangles(), tailoring: newTailoring(model.Weights())}
	straight := latent.Avatar{Code: latent.Code{Pose: model.PoseOf(latent.Angles{})}, Fingers: latent.Fingers{latent.Fist(), latent.Fist()}}
	decoder := model.NewDecoder()
	s.fist = slices.Clone(decoder.Decode(straight).Positions)
	straight.Fingers = latent.ModelledFingers()
	for v, p := range decoder.Decode(straight).Positions {
		s.fist[v] = s.fist[v].Sub(p)
	}
	return s
}

// Scan dresses a subject, stands it among props and scans it.
func (s *Simulator) Scan(rng *rand.Rand, subject Subject, c Conditions) Scan {
	set := s.stage(subject, c.Curl)
	truth := slices.Clone(set.positions)
	s.dress(rng, set, c)
	set.furnish(rng, c)
	points, sources := set.capture(rng, ring(rng, c.Cameras), c)

	points = points.Moved(c.Frame)
	if !c.Normals {
		points.Normals = nil
	}
	return Scan{&mesh.Mesh{Positions: points.Points, Normals: points.Normals}, cloud.Cloud{Points: truth}.Moved(c.Frame).Points, sources}
}

// stage stands a subject on y = 0, its hands closed by some amount.
func (s *Simulator) stage(subject Subject, curl float32) *scene {
	set := &scene{positions: slices.Clone(subject.Skin), triangles: slices.Clip(s.triangles), bones: subject.Angles.Rotations()}
	for _, v := range s.model.FingerVertices() {
		set.positions[v] = set.positions[v].AddScaled(set.bones[s.boneOf[v]].Apply(s.fist[v]), curl)
	}
	motion := latent.Placement{Rotation: subject.Hips}.Motion(set.positions)
	for v, p := range set.positions {
		set.positions[v], set.sources = motion.Apply(p), append(set.sources, int32(v))
	}
	set.joints = s.model.Weights().Landmarks.Joints(set.positions)
	for j := range skeleton.JointCount {
		set.bones[j] = motion.Rotation.Mul(set.bones[j])
	}
	return set
}

func between(rng *rand.Rand, lo, hi float32) float32 { return geom.Lerp(lo, hi, rng.Float32()) }

func chance(rng *rand.Rand, p float32) bool { return rng.Float32() < p }

func anyRotation(rng *rand.Rand) geom.Quat {
	v := stats.NormalVector(rng)
	return geom.Quat{X: v.X, Y: v.Y, Z: v.Z, W: stats.Normal(rng)}.Unit()
}
