package fit_test

import (
	"math/rand/v2"
	"path/filepath"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/scansim"
)

// BenchmarkFile times a scan from its file to its refined body.
func BenchmarkFile(b *testing.B) {
	booth := openBooth(b)
	cloud := booth.scan(b, "Hands on hips", func(c *scansim.Conditions) { c.Points, c.Hair, c.Floor = 115000, 0.02, true }).Cloud
	for name, source := range map[string]*fit.Mesh{"cloud.ply": cloud, "mesh.obj": subdivided(booth.model, booth.posed(b, "Walk"))} {
		path := filepath.Join(b.TempDir(), name)
		if err := meshfile.Write(path, source); err != nil {
			b.Fatal(err)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				read, err := meshfile.Read(b.Context(), path)
				if err != nil {
					b.Fatal(err)
				}
				scan := booth.prepare(b, read, fit.Frame{})
				if _, err := booth.Refine(b.Context(), scan, booth.fit(b, fit.Input{Scan: scan})); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(len(source.Positions)), "points")
			b.ReportMetric(float64(source.FaceCount()), "triangles")
		})
	}
}

// subdivided returns an avatar's skin as over two million rough triangles.
func subdivided(model *latent.Model, avatar latent.Avatar) *fit.Mesh {
	const cuts = 9
	skin, quads, rng := model.NewDecoder().Decode(avatar).Positions, model.Weights().Skin, rand.New(rand.NewPCG(1, 1))
	var m fit.Mesh
	for f := range quads.FaceCount() {
		q := quads.Face(f)
		for i := range (cuts + 1) * (cuts + 1) {
			u, v := float32(i%(cuts+1))/cuts, float32(i/(cuts+1))/cuts
			p, last := skin[q[0]].Lerp(skin[q[1]], u).Lerp(skin[q[3]].Lerp(skin[q[2]], u), v), int32(len(m.Positions))
			if m.Positions = append(m.Positions, p.AddScaled(geom.V(rng.Float32(), rng.Float32(), rng.Float32()), 1e-4)); u > 0 && v > 0 {
				m.AddFace([]int32{last - cuts - 2, last - cuts - 1, last}, nil)
				m.AddFace([]int32{last - cuts - 2, last, last - 1}, nil)
			}
		}
	}
	return &m
}
