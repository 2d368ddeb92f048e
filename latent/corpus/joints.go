package corpus

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/makehuman"
	"maquette/internal/skeleton"
)

// share is a vertex's weight in an affine combination.
type share struct {
	vertex int32
	weight float32
}

func combine(vertices []geom.Vec3, shares []share) (sum geom.Vec3) {
	for _, s := range shares {
		sum = sum.AddScaled(vertices[s.vertex], s.weight)
	}
	return sum
}

// tieJoints expresses each joint of the base mesh by the skin around it. The
// rig's own markers drift by millimetres against the skin under local targets,
// and a model that sees only skin could not tell where they are.
func (s *Studio) tieJoints() {
	skin, areas := s.human.Skin.Positions, s.human.Skin.VertexAreas()
	for j := range skeleton.JointCount {
		joint := makehuman.Mean(s.human.Vertices, s.human.Bones[jointBone(j)].Head)
		reach := jointReach(j)
		var shares []share
		var total float32
		for i, p := range skin {
			// The spine follows the back and the flanks, not the belly or the chin.
			if distance := p.Distance(joint) / reach; distance < 1 && (!j.Central() || p.Z < joint.Z+0.03) {
				weight := areas[i] * float32(math.Pow(float64(1-distance*distance), 2))
				shares, total = append(shares, share{int32(i), weight}), total+weight
			}
		}
		for n := range shares {
			shares[n].weight /= total
		}

		// Tilt the weights by as little as brings their mean onto the joint.
		centre := combine(skin, shares)
		var moment geom.Mat3
		for _, s := range shares {
			offset := skin[s.vertex].Sub(centre)
			moment = moment.Add(geom.Outer(offset, offset).Scale(s.weight))
		}
		tilt := moment.Inverse().Apply(joint.Sub(centre))
		for n, s := range shares {
			shares[n].weight *= 1 + tilt.Dot(skin[s.vertex].Sub(centre))
		}
		s.joints[j] = shares
	}
}

// jointReach returns how far around a joint the skin that locates it extends.
func jointReach(j skeleton.Joint) float32 {
	if j.On(skeleton.Left) == skeleton.LeftUpperLeg || j <= skeleton.UpperChest {
		return 0.16
	}
	if j.On(skeleton.Left) <= skeleton.LeftUpperArm {
		return 0.11
	}
	return 0.08
}
