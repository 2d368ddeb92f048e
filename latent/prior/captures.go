package prior

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/latent/corpus"
)

// poseKinds is the number of clusters over which poses are balanced.
const poseKinds = 48

// captures are the postures of some clips and their mirror images, each with
// the chance that it is drawn.
type captures struct {
	postures   kernel.Matrix
	cumulative []float64
}

// newCaptures balances clips three times over: a clip, a subject and a kind of
// pose each count as the square root of what they hold. A hundred times more
// walking is then drawn only ten times as often, while a few odd frames do not
// weigh as much as a whole dance.
func newCaptures(clips []corpus.Clip) *captures {
	var rows []float32
	var clipOf, subjectOf []int
	var subjects []string
	for c, clip := range clips {
		subject, _, _ := strings.Cut(clip.Name, "_")
		if !slices.Contains(subjects, subject) {
			subjects = append(subjects, subject)
		}
		for _, frame := range clip.Frames {
			captured := posture{frame.Angles, tiltOf(frame.Hips)}
			for _, p := range [2]posture{captured, captured.mirrored()} {
				var row [postureDim]float32
				p.store(row[:])
				rows = append(rows, row[:]...)
				clipOf, subjectOf = append(clipOf, c), append(subjectOf, slices.Index(subjects, subject))
			}
		}
	}
	c := &captures{postures: kernel.MatrixOf(len(clipOf), postureDim, rows)}
	chances := slices.Repeat([]float64{1}, len(clipOf))
	temper(chances, clipOf)
	temper(chances, subjectOf)
	temper(chances, cluster(boneDirections(c.postures), poseKinds))
	c.cumulative = floats.CumSum(chances, chances)
	return c
}

// temper rescales chances so that each group's total becomes its square root.
func temper(chances []float64, groupOf []int) {
	totals := make([]float64, slices.Max(groupOf)+1)
	for i, group := range groupOf {
		totals[group] += chances[i]
	}
	for i, group := range groupOf {
		chances[i] /= math.Sqrt(totals[group])
	}
}

// draw fills each row of dst with a random posture.
func (c *captures) draw(dst kernel.Matrix, rng *rand.Rand) {
	for r := range dst.Rows {
		i, _ := slices.BinarySearch(c.cumulative, rng.Float64()*c.cumulative[len(c.cumulative)-1])
		copy(dst.Row(r), c.postures.Row(i))
	}
}

// longBones are those whose directions tell one kind of pose from another.
var longBones = []skeleton.Joint{
	skeleton.Spine, skeleton.UpperChest,
	skeleton.LeftUpperArm, skeleton.LeftLowerArm, skeleton.LeftUpperLeg, skeleton.LeftLowerLeg,
	skeleton.RightUpperArm, skeleton.RightLowerArm, skeleton.RightUpperLeg, skeleton.RightLowerLeg,
}

func boneDirections(postures kernel.Matrix) kernel.Matrix {
	directions := kernel.NewMatrix(postures.Rows, 3*len(longBones))
	for r := range postures.Rows {
		p := postureOf(postures.Row(r))
		rotations, row := p.rotations(), geom.Vectors(directions.Row(r))
		for n, j := range longBones {
			row[n] = rotations[j].Apply(j.Axis())
		}
	}
	return directions
}
