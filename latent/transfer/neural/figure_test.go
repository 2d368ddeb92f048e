package neural

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/latent/corpus"
)

// scene is a person in the neutral pose, another who sits, and the truth: the first one sitting.
type scene struct {
	*Network
	identity, pose, truth *mesh.Mesh
}

func newScene(t testing.TB) scene {
	studio, sitting := must(openStudio())(t), corpus.Neutral()
	for j, degrees := range map[skeleton.Joint]geom.Vec3{
		skeleton.LeftUpperLeg: {X: -80, Z: 8}, skeleton.RightUpperLeg: {X: -70, Z: -8},
		skeleton.LeftLowerLeg: {X: 85}, skeleton.RightLowerLeg: {X: 50},
		skeleton.LeftUpperArm: {Z: 10}, skeleton.RightLowerArm: {Y: 70},
	} {
		sitting.Angles[j] = degrees.Scale(geom.Degree)
	}
	body := func(who int, pose *corpus.Pose) *mesh.Mesh {
		return studio.Skin(studio.Draw(corpus.Validation.Random(1, who)).Pose(pose).Skin)
	}
	return scene{must(Default())(t), body(0, corpus.Neutral()), body(1, sitting), body(0, sitting)}
}

func (s scene) transfer(t testing.TB, identity, pose *mesh.Mesh) []geom.Vec3 {
	return s.Transfer(must(s.Read(identity, geom.NoRotation()))(t), must(s.Read(pose, geom.NoRotation()))(t))
}

// apart returns the mean distance between partners, in thousandths, once the centroids agree.
func apart(a, b []geom.Vec3) (mean float32) {
	shift := geom.Centroid(b).Sub(geom.Centroid(a))
	for v, p := range a {
		mean += 1000 * p.Add(shift).Distance(b[v]) / float32(len(a))
	}
	return mean
}

// shuffled returns m with vertex v at order[v], and its triangles in any order and from any corner.
func shuffled(rng *rand.Rand, m *mesh.Mesh) (result *mesh.Mesh, order []int) {
	result, order = &mesh.Mesh{Positions: make([]geom.Vec3, len(m.Positions))}, rng.Perm(len(m.Positions))
	for v, p := range m.Positions {
		result.Positions[order[v]] = p
	}
	triangles := m.Triangles()
	for _, f := range rng.Perm(len(triangles)) {
		first, face := rng.IntN(3), make([]int32, 3)
		for c := range face {
			face[c] = int32(order[triangles[f][(first+c)%3]])
		}
		result.AddFace(face, nil)
	}
	return result, order
}

func TestShufflingTheIdentityShufflesTheResultAndChangesNothingElse(t *testing.T) {
	s, rng := newScene(t), rand.New(rand.NewPCG(1, 2))
	identity, order := shuffled(rng, s.identity)
	pose, _ := shuffled(rng, s.pose)
	want, got := s.transfer(t, s.identity, s.pose), s.transfer(t, identity, pose)
	for v, p := range want {
		if got[order[v]] != p {
			t.Fatalf("vertex %d went to %v, but shuffled to %v", v, p, got[order[v]])
		}
	}
	if moved := apart(want, s.identity.Positions); moved < 100 {
		t.Errorf("the vertices moved by only %.0f mm", moved)
	}
}

func TestAPoseIsReadFromAnyFormOfItsMesh(t *testing.T) {
	s, rng := newScene(t), rand.New(rand.NewPCG(1, 2))
	insideOut, noisy, soup := *s.pose, *s.pose, new(mesh.Mesh)
	insideOut.Corners, noisy.Positions = slices.Clone(s.pose.Corners), nil
	slices.Reverse(insideOut.Corners)
	for _, p := range s.pose.Positions {
		noisy.Positions = append(noisy.Positions, p.AddScaled(stats.NormalVector(rng), 0.002))
	}
	for i, triangle := range s.pose.Triangles() {
		soup.AddFace([]int32{int32(3 * i), int32(3*i + 1), int32(3*i + 2)}, nil)
		for _, v := range triangle {
			soup.Positions = append(soup.Positions, s.pose.Positions[v])
		}
	}
	for name, pose := range map[string]*mesh.Mesh{
		"as it is": s.pose, "inside out": &insideOut, "noisy": &noisy, "unwelded": soup, "points": {Positions: s.pose.Positions},
	} {
		got := apart(s.transfer(t, s.identity, pose), s.truth.Positions)
		if t.Logf("%s: %.1f mm", name, got); !(got < 25) {
			t.Errorf("%s: the result is %.0f mm from the truth", name, got)
		}
	}
}

func TestTheResultIsInTheIdentitysUnitAndFrame(t *testing.T) {
	s := newScene(t)
	elsewhere := geom.Similarity{Scale: 1000, Rigid: geom.Rigid{Rotation: geom.Exp(geom.V(1.5, 0, 2)), Translation: geom.V(5000, 0, -300)}}
	identity := *s.identity
	identity.Positions = nil
	for _, p := range s.identity.Positions {
		identity.Positions = append(identity.Positions, elsewhere.Apply(p))
	}
	got := s.Transfer(must(s.Read(&identity, elsewhere.Rotation.Inverse()))(t), must(s.Read(s.pose, geom.NoRotation()))(t))
	var mean float32
	for v, want := range s.transfer(t, s.identity, s.pose) {
		mean += elsewhere.Apply(want).Distance(got[v]) / float32(len(got))
	}
	if !(mean < 10) {
		t.Errorf("the results differ by %.1f mm", mean)
	}
}

func TestAMeshInItsOwnPoseStaysPut(t *testing.T) {
	s := newScene(t)
	if moved := apart(s.transfer(t, s.pose, s.pose), s.pose.Positions); !(moved < 2) {
		t.Errorf("it moved by %.1f mm", moved)
	}
}

func TestWhatIsNoBodyIsRefused(t *testing.T) {
	s := newScene(t)
	broken, line, ball := *s.identity, *s.identity, mesh.Mesh{Positions: cloud.Directions(3000)}
	broken.Positions, line.Positions = slices.Clone(broken.Positions), nil
	broken.Positions[7].X = float32(math.NaN())
	for v := range broken.Positions {
		line.Positions = append(line.Positions, geom.Vec3{X: float32(v)})
	}
	for want, m := range map[string]*mesh.Mesh{"too few": {}, "finite": &broken, "no surface": &line, "make out a body": &ball} {
		if _, err := s.Read(m, geom.NoRotation()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestADamagedFileIsRefusedByName(t *testing.T) {
	path, whole := filepath.Join(t.TempDir(), "cut.model"), newNetwork(4, 1, nil).bytes()
	if err := os.WriteFile(path, whole[:len(whole)/2], 0o644); err != nil {
		t.Fatal(err)
	}
	if _, err := Load(path); err == nil || !strings.Contains(err.Error(), "cut.model") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkRead(b *testing.B) {
	s := newScene(b)
	for b.Loop() {
		must(s.Read(s.identity, geom.NoRotation()))(b)
	}
}

func BenchmarkTransfer(b *testing.B) {
	s := newScene(b)
	identity, pose := must(s.Read(s.identity, geom.NoRotation()))(b), must(s.Read(s.pose, geom.NoRotation()))(b)
	for b.Loop() {
		s.Transfer(identity, pose)
	}
}
