package pointnet

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// Mark is where a patch was found in a cloud.
type Mark struct {
	At     geom.Vec3
	Weight float32 // up to one; zero if it was not found
}

// Marks finds the patches among the points that the input was made from. Each is
// at the mean of its points around the surest one, not between two rival places.
func (r Reading) Marks(in *Input, points []geom.Vec3) (marks [Patches]Mark) {
	reach := 0.1 * (r.Stature() * in.Radius)
	for patch := range marks {
		var surest, sum geom.Vec3
		var most, total float32
		for i, index := range in.Chosen {
			if chance := r.Chances.Row(i)[patch]; chance > most {
				surest, most = points[index], chance
			}
		}
		for i, index := range in.Chosen {
			if chance := r.Chances.Row(i)[patch]; chance > 0.01 && points[index].Distance(surest) < reach {
				sum, total = sum.AddScaled(points[index], chance*chance), total+chance*chance
			}
		}
		if total > 0.01 {
			marks[patch] = Mark{sum.Scale(1 / total), min(total, 1)}
		}
	}
	return marks
}

// TrunkShare returns how much a mark on a bone says about where the trunk is.
func TrunkShare(bone skeleton.Joint) float32 {
	if bone = bone.On(skeleton.Left); bone > skeleton.Neck && bone != skeleton.LeftShoulder {
		return 0.003
	}
	return 1
}
