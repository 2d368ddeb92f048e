package export

import (
	"math/rand/v2"
	"path/filepath"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

const millimetre = 0.001

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func builtInModel(t testing.TB) *latent.Model {
	t.Helper()
	model, err := latent.Default()
	must(t, err)
	return model
}

// randomAvatar returns a body, turned and moved, whose joints have gone the
// share reach of the way from the neutral pose to a corner of their limits.
func randomAvatar(model *latent.Model, seed uint64, reach float32) latent.Avatar {
	random := rand.New(rand.NewPCG(seed, 1))
	var avatar latent.Avatar
	for i := range avatar.Shape {
		avatar.Shape[i] = float32(random.NormFloat64())
	}
	angles := skeleton.Neutral()
	for j := skeleton.Spine; j < skeleton.JointCount; j++ {
		ends := [2]geom.Vec3{j.Limit().Min, j.Limit().Max}
		angles[j] = angles[j].Lerp(j.Clamp(geom.V(ends[random.IntN(2)].X, ends[random.IntN(2)].Y, ends[random.IntN(2)].Z)), reach)
	}
	avatar.Pose, avatar.Fingers = model.PoseOf(angles), latent.Fingers{{Curl: reach}, {Curl: 2*random.Float32() - 1, Point: reach}}
	avatar.Placement = latent.Placement{Rotation: geom.Exp(geom.V(0.1, 6*random.Float32(), 0)), Position: geom.V(random.Float32(), 0, -0.5)}
	return avatar
}

// timeline blends through a number of random bodies, with steps frames from each to the next.
func timeline(model *latent.Model, keys, steps int) []latent.Avatar {
	frames := []latent.Avatar{randomAvatar(model, 0, 0.6)}
	for key := 1; key < keys; key++ {
		from, to := frames[len(frames)-1], randomAvatar(model, uint64(key), 0.6)
		for step := 1; step <= steps; step++ {
			frame, t := to, float32(step)/float32(steps)
			code, end := from.Vector(), to.Vector()
			for i := range code {
				code[i] = geom.Lerp(code[i], end[i], t)
			}
			frame.Code, frame.Fingers = code.Code(), from.Fingers.Lerp(to.Fingers, t)
			frame.Placement.Rotation = from.Placement.Rotation.Slerp(to.Placement.Rotation, t)
			frame.Placement.Position = from.Placement.Position.Lerp(to.Placement.Position, t)
			frames = append(frames, frame)
		}
	}
	return frames
}

func written(t *testing.T, name string, model *latent.Model, avatar latent.Avatar, options Options) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, Write(path, model, avatar, options))
	return path
}

func animated(t *testing.T, name string, model *latent.Model, frames []latent.Avatar) (path string, worst float32) {
	t.Helper()
	path = filepath.Join(t.TempDir(), name)
	worst, err := WriteAnimation(t.Context(), path, model, frames, frameRate, nil)
	must(t, err)
	return path, worst
}

const frameRate = 30

// largestGap compares values at the vertices of a file with those at the body's,
// triangle by triangle. It is NaN if any value is.
func largestGap(t *testing.T, model *latent.Model, file *player, got, want []geom.Vec3) float32 {
	t.Helper()
	return largestGapOn(t, model.Topology().Triangles(), file, got, want)
}

func largestGapOn(t *testing.T, triangles [][3]int32, file *player, got, want []geom.Vec3) float32 {
	t.Helper()
	corners := file.corners()
	if len(corners) != 3*len(triangles) {
		t.Fatalf("the file has %d triangles, not %d", len(corners)/3, len(triangles))
	}
	var largest float32
	for c, v := range corners {
		largest = max(largest, got[v].Distance(want[triangles[c/3][c%3]]))
	}
	return largest
}

// within fails for NaN too.
func within(t *testing.T, what string, gap, tolerance float32) {
	t.Helper()
	if near := geom.Abs(gap) <= tolerance; !near {
		t.Errorf("%s: off by %g, more than %g", what, gap, tolerance)
	}
}
