package train

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/corpus"
)

// swelling raises the skin around a point of the average neutral body, by up to height metres.
type swelling struct {
	centre         geom.Vec3
	radius, height float32
}

// No body of the corpus has a humped back, one shoulder blade that stands out, one swollen leg or a bulge on one side.
var swellings = []swelling{
	{geom.V(0, 0.48, -0.1), 0.1, 0.05},
	{geom.V(-0.1, 0.35, -0.1), 0.08, 0.04},
	{geom.V(0.15, -0.55, 0), 0.16, 0.03},
	{geom.V(-0.1, -0.2, 0), 0.14, 0.025},
	{geom.V(0.12, 0.12, 0.08), 0.08, 0.04},
}

// writeStrangers writes scans of people outside the built-in shape space: of a split, with swellings
// of random sizes, in captured poses. A scan is 30,000 points in millimetres with 0.5 mm of noise.
func writeStrangers(t *testing.T, source Source, split corpus.Split, people, scans int) (dir string) {
	t.Helper()
	dir, average := t.TempDir(), source.Studio.Average().Pose(corpus.Neutral()).Skin
	for i := range people {
		rng := split.Random(77, i)
		person, heights := source.Studio.Draw(rng), make([]float32, len(average))
		for _, s := range swellings {
			height := s.height * rng.Float32()
			for v, p := range average {
				heights[v] += height * float32(math.Exp(-math.Pow(float64(p.Distance(s.centre)/s.radius), 2)))
			}
		}
		folder := filepath.Join(dir, fmt.Sprint("person ", i))
		if err := os.Mkdir(folder, 0o755); err != nil {
			t.Fatal(err)
		}
		for n := range scans {
			skin := source.Studio.Skin(person.Pose(corpus.CapturedPose(rng, source.Clips)).Skin)
			swell(skin, heights)
			writeScan(t, filepath.Join(folder, fmt.Sprint(n, ".ply")), rng, skin)
		}
	}
	return dir
}

// swell moves along smoothed normals, which do not cross in creases.
func swell(skin *mesh.Mesh, heights []float32) {
	normals, neighbours := make([]geom.Vec3, len(heights)), skin.Neighbours()
	skin.VertexNormals(normals, skin.Positions)
	for range 10 {
		for v, ring := range neighbours {
			for _, w := range ring {
				normals[v] = normals[v].Add(normals[w])
			}
			normals[v] = normals[v].Unit()
		}
	}
	for v, height := range heights {
		skin.Positions[v] = skin.Positions[v].AddScaled(normals[v], height)
	}
}

func writeScan(t *testing.T, path string, rng *rand.Rand, skin *mesh.Mesh) {
	t.Helper()
	var scan mesh.Mesh
	cloud.Scatter(rng, skin.Positions, skin.Triangles(), 30000, func(_ int, p, normal geom.Vec3) {
		scan.Positions = append(scan.Positions, p.Scale(1000).AddScaled(normal, 0.5*float32(rng.NormFloat64())))
		scan.Normals = append(scan.Normals, normal)
	})
	if err := meshfile.Write(path, &scan); err != nil {
		t.Fatal(err)
	}
}

// The study of docs/own-model.md. It takes some minutes: see `make check-tuning`.
func TestFineTuningLowersTheErrorOnUnseenStrangers(t *testing.T) {
	output, mocap := os.Getenv("MAQUETTE_TUNED_MODEL"), filepath.Join(os.Getenv("MAQUETTE_TESTDATA"), "mocap")
	if output == "" {
		t.Skip("set MAQUETTE_TUNED_MODEL to the file to write")
	}
	source, unseen := squats(t), squats(t)
	source.Clips, unseen.Clips = must(corpus.ReadMocap(filepath.Join(mocap, "train"))), must(corpus.ReadMocap(filepath.Join(mocap, "test")))
	report := func(r Registration) { t.Logf("%+v", r) }

	builtIn := must(latent.Default())
	config := TuningConfig(builtIn)
	config.Meshes = Meshes{Dir: writeStrangers(t, source, corpus.Train, 16, 2), Report: report}
	file := must(Body(t.Context(), config, source, t.TempDir(), quiet))
	if err := os.WriteFile(output, file, 0o644); err != nil {
		t.Fatal(err)
	}

	strangers := Meshes{Dir: writeStrangers(t, unseen, corpus.Test, 8, 1), Report: report}
	var onStrangers []MeshReport
	for _, model := range []*latent.Model{builtIn, must(latent.Parse(file))} {
		r := must(EvaluateMeshes(t.Context(), model, strangers, quiet))
		usual := must(Evaluate(t.Context(), model, unseen, Trial{Split: corpus.Test, Seed: 1, People: 16}, quiet))
		t.Logf("strangers %+v; usual bodies %.2f mm neutral, %.2f mm posed", r, usual.Neutral, usual.Posed)
		onStrangers = append(onStrangers, r)
	}
	checkAvatarsCarryOver(t, builtIn, must(latent.Parse(file)))
	if before, after := onStrangers[0], onStrangers[1]; after.Scans != before.Scans || !(after.Codes < before.Codes) {
		t.Error("fine-tuning did not help")
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
