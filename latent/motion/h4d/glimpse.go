package h4d

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/internal/pointnet"
)

// A glimpse is what the scan encoders make of one point cloud. Lengths are in metres.
type glimpse struct {
	marks   [pointnet.Patches]pointnet.Mark
	odds    float32 // the log odds that they read it the right way round
	stature float32

	// summary is what does not move with the pose: the stature, the traits, each patch's share of the points.
	summary [summaryDim]float32
}

const summaryDim = 1 + int(weights.TraitCount) + pointnet.Patches + 1

// An eye shows clouds to the scan encoders. It is safe for concurrent use.
type eye struct {
	network *pointnet.Network

	// Of each patch: the bone that carries it, and its centre on the average body in the neutral pose.
	bones  [pointnet.Patches]skeleton.Joint
	rest   [pointnet.Patches]geom.Vec3
	height float32
}

func newEye(body *latent.Model) (*eye, error) {
	network, err := pointnet.Default()
	if err != nil {
		return nil, err
	}
	if len(network.PatchOf) != body.SkinVertices() {
		return nil, errOtherSkin
	}
	e, skin := &eye{network: network, height: body.Height(latent.Shape{})}, body.NewDecoder().Skin(latent.Code{})
	for patch, v := range network.Centres {
		e.bones[patch], e.rest[patch] = body.Weights().Rig[v].Carrier(), skin[v]
	}
	return e, nil
}

// look reads a cloud whose trunk is thought to be turned so.
func (e *eye) look(t *nn.Tape, in *pointnet.Input, points []geom.Vec3, trunk geom.Quat) *glimpse {
	reading := e.network.Read(t, in, trunk.Inverse().Mat3())
	g := &glimpse{marks: reading.Marks(in, points), odds: reading.Aligned(), stature: reading.Stature() * in.Radius}
	g.summary[0] = 10 * (g.stature - e.height)
	for trait, value := range reading.Traits() {
		g.summary[1+trait] = standardise(trait, value)
	}
	for i := range reading.Chances.Rows {
		for patch, chance := range reading.Chances.Row(i) {
			g.summary[1+int(weights.TraitCount)+patch] += chance * pointnet.Patches / pointnet.Points / 2
		}
	}
	return g
}

// search reads a cloud at each of several headings, and again where the best has found the trunk.
func (e *eye) search(t *nn.Tape, in *pointnet.Input, points []geom.Vec3) (best *glimpse) {
	const headings = 6
	for i := range headings {
		if g := e.look(t, in, points, geom.AxisAngle(upward, 2*math.Pi*float32(i)/headings)); best == nil || g.odds > best.odds {
			best = g
		}
	}
	return e.look(t, in, points, e.trunk(best, best.stature).Rotation)
}

// trunk returns the motion that brings the average trunk, at some stature, nearest to a glimpse.
func (e *eye) trunk(g *glimpse, stature float32) geom.Rigid {
	var from, to [pointnet.Patches]geom.Vec3
	var shares [pointnet.Patches]float32
	for patch, mark := range g.marks {
		from[patch], to[patch], shares[patch] = e.rest[patch].Scale(stature/e.height), mark.At, mark.Weight*pointnet.TrunkShare(e.bones[patch])
	}
	return geom.AlignWeighted(from[:], to[:], shares[:])
}

// The spread of a trait is taken to be a quarter of its range.
func traitScale(trait weights.Trait) (typical, spread float32) {
	least, most := latent.Trait(trait).Range()
	return latent.Trait(trait).Typical(), (most - least) / 4
}

func standardise(trait weights.Trait, value float32) float32 {
	typical, spread := traitScale(trait)
	return (value - typical) / spread
}
