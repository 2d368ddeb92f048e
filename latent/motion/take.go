package motion

import (
	"fmt"
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
)

// A take is a source's motion in our world: +Y up, in leg lengths, starting over the origin and facing +Z.
type take struct {
	tree  *tree
	links links
	rate  float64
	poses []*pose
	rest  *pose // standing along our axes, or nil if the file shows no such pose
}

func newTake(tr *tree, l links) (*take, error) {
	// Frame times are written rounded: 0.008333 means 120 a second.
	t := &take{tree: tr, links: l, rate: 1 / float64(tr.file.FrameTime)}
	if whole := math.Round(t.rate); math.Abs(t.rate-whole) < 5e-4*whole {
		t.rate = whole
	}
	for f := range tr.file.Frames() {
		p := l.pose(tr, tr.file.Pose(f))
		if !geom.Finite(p.distance(&pose{})) {
			return nil, fmt.Errorf("the positions in frame %d are too large", f+1)
		}
		t.poses = append(t.poses, p)
	}
	zero := l.pose(tr, tr.zero)
	for _, limb := range longLimbs {
		if a, b := zero.bone(limb).Length(), zero.bone(limb+1).Length(); !(a < 4*b && b < 4*a) {
			return nil, fmt.Errorf("found no humanoid: the bones of %v and %v are %.3g and %.3g long, where a limb's are alike", limb, limb+1, a, b)
		}
	}
	var leg float32
	for _, side := range skeleton.Sides {
		thigh := skeleton.LeftUpperLeg.On(side)
		leg += (zero.bone(thigh).Length() + zero.bone(thigh+1).Length()) / 2
	}
	candidates := []*pose{zero}
	if added := t.addedFrames(leg); added > 0 {
		candidates, t.poses = []*pose{t.poses[0], zero}, t.poses[added:]
	}
	if i := slices.IndexFunc(candidates, (*pose).stands); i >= 0 {
		t.rest = candidates[i]
		up := snap(t.rest.rise(), 12)
		t.rest.move(geom.Vec3{}, aim(upward, up, snap(t.rest.across(skeleton.LeftUpperLeg), 12).Cross(up)).Inverse(), 1/leg)
	}
	up, first := t.findUp(leg), t.poses[0]
	origin := flatten(first.middle(skeleton.LeftUpperLeg), up)
	turn := aim(upward, up, first.across(skeleton.LeftUpperLeg).Cross(up)).Inverse()
	for _, p := range t.poses {
		p.move(origin, turn, 1/leg)
	}
	t.levelFloor()
	return t, nil
}

func (p *pose) move(origin geom.Vec3, turn geom.Quat, scale float32) {
	for j, joint := range p {
		p[j] = geom.Rigid{Rotation: turn.Mul(joint.Rotation), Translation: turn.Apply(joint.Translation.Sub(origin)).Scale(scale)}
	}
}

// addedFrames counts the frames at the start that are no motion: an added pose
// that the clip jumps away from, and any into which a filter has smeared it.
func (t *take) addedFrames(leg float32) (added int) {
	const smear = 0.06 // seconds, at most
	var steps []float32
	for f := 1; f < min(len(t.poses), 30); f++ {
		steps = append(steps, t.poses[f-1].distance(t.poses[f])/leg)
	}
	switch {
	case len(steps) == 0 || steps[0] < 0.04:
		return 0
	case len(steps) > 1 && steps[0] > 4*steps[1], len(steps) == 1 && t.poses[0].stands():
		return 1
	}
	usual := stats.Median(steps)
	if !t.poses[0].stands() || steps[0] < 3*usual {
		return 0
	}
	for steps[added] > 1.5*usual && float64(added) < smear*t.rate {
		added++
	}
	return added
}

// findUp returns the axis along which the figure mostly stands. It goes by the
// motion, since a rest pose may have other axes. A floor at zero along Y or Z
// counts for more, so that someone who lies throughout is not stood up.
func (t *take) findUp(leg float32) (up geom.Vec3) {
	best := float32(math.Inf(-1))
	for i, axis := range sixAxes {
		var score float32
		for _, p := range t.poses {
			score += p.rise().Dot(axis)
			hips := p.middle(skeleton.LeftUpperLeg).Dot(axis) / leg
			lowest := hips
			for _, joint := range p {
				lowest = min(lowest, joint.Translation.Dot(axis)/leg)
			}
			if i < 2 && hips > 0.06 && lowest > -0.03 && lowest < 0.12 {
				score += 1.2
			}
		}
		if score > best {
			up, best = axis, score
		}
	}
	return up
}

// meanIn returns the mean over poses of a vector, as seen from the source's joint for j.
func meanIn(poses []*pose, j skeleton.Joint, vector func(*pose) geom.Vec3) (mean geom.Vec3) {
	for _, p := range poses {
		mean = mean.AddScaled(p[j].Rotation.Inverse().Apply(vector(p)), 1/float32(len(poses)))
	}
	return mean
}
