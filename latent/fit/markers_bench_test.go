package fit

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"maquette/internal/bvh"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/motion"
)

// BenchmarkMarkerAccuracy fits simulated markers: each preset body performs the middle of one held-out clip.
func BenchmarkMarkerAccuracy(b *testing.B) {
	paths, err := bvh.List(filepath.Join(os.Getenv("MAQUETTE_TESTDATA"), "mocap", "test"))
	if err != nil {
		b.Skip("set MAQUETTE_TESTDATA to a folder with mocap/test in it")
	}
	const seconds, rate = 3, 30
	f, presets := markerFitter(), latent.ShapePresets()
	skinOf := func(shape latent.Shape) []geom.Vec3 { return slices.Clone(f.decoder.Skin(latent.Code{Shape: shape})) }
	for b.Loop() {
		means, worstJoint := map[string]float32{}, float32(0)
		for i, preset := range presets {
			clip, err := motion.Load(paths[i*len(paths)/len(presets)])
			if err != nil {
				b.Fatal(err)
			}
			var person latent.Avatar
			person.Shape, _ = f.model.NewShape(preset.Goal)
			from := max(clip.Duration()-seconds, 0) / 2
			truth := clip.Section(from, from+seconds, rate).Avatars(f.model, person)
			r, err := f.Markers(b.Context(), MarkerInput{Trial: f.SimulateMarkers(truth, rate), Cutoff: MarkerCutoff}, nil)
			if err != nil {
				b.Fatal(err)
			}
			var frames []int
			for frame := 0; frame < len(truth); frame += 3 {
				frames = append(frames, frame)
			}
			joints, worst := jointMisses(f, truth, r, frames...)
			shape, skin := r.Bodies[0].Shape, skinOf(person.Shape)
			for name, metres := range map[string]float32{
				"marker-mm": r.Mean, "joint-mm": joints, "height-mm": geom.Abs(f.model.Height(shape) - f.model.Height(person.Shape)),
				"skin-mm": geom.AlignedDistance(skinOf(shape), skin), "average-skin-mm": geom.AlignedDistance(skinOf(latent.Shape{}), skin),
			} {
				means[name] += metres / float32(len(presets))
			}
			worstJoint = max(worstJoint, worst)
			b.Logf("%s: joints %.1f mm, at worst %.1f", preset.Name, 1000*joints, 1000*worst)
		}
		means["worst-joint-mm"] = worstJoint
		for name, metres := range means {
			b.ReportMetric(float64(1000*metres), name)
		}
	}
}

func BenchmarkMarkerSpeed(b *testing.B) {
	f := markerFitter()
	bodies := marcher(f.model)
	back := slices.Clone(bodies)
	slices.Reverse(back)
	trial := f.SimulateMarkers(slices.Repeat(append(bodies, back...), 10), 30)
	for b.Loop() {
		if _, err := f.Markers(b.Context(), MarkerInput{Trial: trial, Cutoff: MarkerCutoff}, nil); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.N*trial.Frames())/b.Elapsed().Seconds(), "frames/s")
}
