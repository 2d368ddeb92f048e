package neural

import (
	"math"
	"math/rand/v2"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/internal/weights"
	"maquette/latent/corpus"
)

// tolerance is how far from upright and facing +Z the network learns to read hips.
const tolerance = 45 * geom.Degree

// workshop makes examples. It skins only the points that it samples, so every example has a new pose.
type workshop struct {
	clips     []corpus.Clip
	triangles [][3]int32       // each near the one before
	shares    [][parts]float32 // of each triangle
	people    []sitter
}

// sitter is a person, with the area of the triangles up to each.
type sitter struct {
	*corpus.Person
	areas []float32
}

func newWorkshop(studio *corpus.Studio, clips []corpus.Clip) *workshop {
	const negligible = 0.01
	skin := studio.Skin(studio.Average().Pose(corpus.Neutral()).Skin)
	w := &workshop{clips: clips, triangles: skin.Triangles()}
	sortAlongCurve(w.triangles, geom.Bounds(skin.Positions), func(t [3]int32) geom.Vec3 { return skin.Positions[t[0]] })
	w.shares = make([][parts]float32, len(w.triangles))
	for i, triangle := range w.triangles {
		var total float32
		for _, v := range triangle {
			for k, share := range studio.JointShares(int(v)) {
				if share > negligible {
					w.shares[i][k] += share
					total += share
				}
			}
		}
		kernel.Scale(1/total, w.shares[i][:])
	}
	return w
}

func (w *workshop) seat(person *corpus.Person) sitter {
	skin, s := person.Pose(corpus.Neutral()).Skin, sitter{person, make([]float32, len(w.triangles))}
	var total float64
	for i, t := range w.triangles {
		total += float64(areaVector(skin[t[0]], skin[t[1]], skin[t[2]]).Length())
		s.areas[i] = float32(total)
	}
	return s
}

// pair returns two people in two poses, with so many points on each.
func (w *workshop) pair(rng *rand.Rand, points int) [2]*example {
	a, b := w.drawAttitude(rng), w.drawAttitude(rng)
	return [2]*example{w.example(rng, points, a, b), w.example(rng, points, b, a)}
}

// attitude is a pose, and the turn of the hips.
type attitude struct {
	pose *corpus.Pose
	hips geom.Quat
}

func (w *workshop) drawAttitude(rng *rand.Rand) attitude {
	reach := rng.Float32()
	return attitude{drawPose(rng, w.clips), geom.AxisAngle(stats.NormalVector(rng).Unit(), tolerance*reach*reach*reach*reach)}
}

// example samples a random person in their own attitude, and half of the same points in the other.
func (w *workshop) example(rng *rand.Rand, points int, own, other attitude) *example {
	who := w.people[rng.IntN(len(w.people))]
	size := float32(math.Exp(rng.NormFloat64() * 0.1 * rng.Float64() * rng.Float64()))
	scale := size * stature / who.Traits[weights.Height]
	stance, target := who.Stance(own.pose), who.Stance(other.pose)
	roughness, padding := rng.Float32()*rng.Float32(), drawPadding(rng)

	e := &example{
		Cloud:  cloud.Cloud{Points: make([]geom.Vec3, points), Normals: make([]geom.Vec3, points)},
		shares: kernel.NewMatrix(points, parts), bones: kernel.NewMatrix(parts, boneDim), moved: make([]geom.Vec3, points/2),
	}
	for i := range points {
		// One point falls in each equal stretch of area. Either half of them covers the body.
		stretch := (2*i + 2*i/points) % points
		index, _ := slices.BinarySearch(who.areas, (float32(stretch)+rng.Float32())/float32(points)*who.areas[len(who.areas)-1])
		index = min(index, len(who.areas)-1)
		u, v := rng.Float32(), geom.Sqrt(rng.Float32())
		locate := func(s *corpus.Stance, hips geom.Quat) (at, normal geom.Vec3) {
			var c [3]geom.Vec3
			for n, vertex := range w.triangles[index] {
				c[n], _ = s.Vertex(int(vertex))
			}
			normal = hips.Apply(areaVector(c[0], c[1], c[2]).Unit())
			return hips.Apply(c[0].Lerp(c[1].Lerp(c[2], u), v)).AddScaled(normal, kernel.Dot(padding[:], w.shares[index][:])).Scale(scale), normal
		}
		at, normal := locate(stance, own.hips)
		e.Points[i], e.Normals[i] = at.AddScaled(normal, 0.015*roughness*stats.Normal(rng)), normal.AddScaled(stats.NormalVector(rng), 0.05+0.3*roughness).Unit()
		copy(e.shares.Row(i), w.shares[index][:])
		if i < len(e.moved) {
			e.moved[i], _ = locate(target, other.hips)
			if i > 0 && kernel.Dot(e.shares.Row(i-1), e.shares.Row(i)) > 0.2 {
				e.edges = append(e.edges, [2]int{i - 1, i})
			}
		}
	}

	centre := geom.Centroid(e.Points)
	for i, p := range e.Points {
		e.Points[i] = p.Sub(centre)
	}
	for j, rotation := range own.pose.Angles.Rotations() {
		m, row := own.hips.Mul(rotation).Mat3(), e.bones.Row(j)
		copy(geom.Vectors(row[:sizeAt]), []geom.Vec3{m.X, m.Y, m.Z, own.hips.Apply(stance.Joints[j]).Scale(scale).Sub(centre)})
	}
	e.bones.Row(int(skeleton.Hips))[sizeAt] = sizeGain * float32(math.Log(float64(size)))
	return e
}

// drawPadding sometimes returns how far, in metres, clothes and hair stand off each part.
func drawPadding(rng *rand.Rand) (padding [parts]float32) {
	if rng.Float32() < 0.15 {
		for k := range padding {
			padding[k] = 0.025 * rng.Float32() * rng.Float32()
		}
		padding[skeleton.Head] = 0.05 * rng.Float32()
	}
	return padding
}

// drawPose returns a captured pose, a generated one, or one that characters are modelled in.
func drawPose(rng *rand.Rand, clips []corpus.Clip) *corpus.Pose {
	pose := corpus.CapturedPose(rng, clips)
	switch kind := rng.Float32(); {
	case kind < 0.4:
		pose = corpus.VariedPose(rng, clips)
	case kind < 0.48:
		// Between the T-pose, where all angles are zero, and an A-pose.
		lowered := 1.3 * rng.Float32() * float32(rng.IntN(3)) / 2
		for j, neutral := range skeleton.Neutral() {
			pose.Angles[j] = neutral.Scale(lowered)
		}
		fallthrough
	default:
		disturbance := 6 * geom.Degree * rng.Float32()
		for j := skeleton.Spine; j < skeleton.JointCount; j++ {
			pose.Angles[j] = j.Clamp(pose.Angles[j].AddScaled(stats.NormalVector(rng), disturbance))
		}
	}
	mirrored := pose.Angles.Mirrored()
	switch kind := rng.Float32(); {
	case kind < 0.1: // both sides alike, as in sitting or reaching up
		copy(pose.Angles[skeleton.RightShoulder:], mirrored[skeleton.RightShoulder:])
	case kind < 0.55:
		pose.Angles = mirrored
	}
	return pose
}
