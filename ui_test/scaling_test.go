package ui_test

import (
	"fmt"
	"math/rand/v2"
	"syscall"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/meshfile"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/motion"
)

// BenchmarkTenTimes runs commands at their usual size and at ten times that, and
// reports how many times the processor time and the peak memory grow.
func BenchmarkTenTimes(b *testing.B) {
	d := newDesktop(b, 64, 64)
	run := func(b *testing.B, args ...string) (seconds, megabytes float64) {
		command := d.command(args...)
		if output, err := command.CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, output)
		}
		state := command.ProcessState
		return (state.UserTime() + state.SystemTime()).Seconds(), float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	}
	run(b, "new", "--gender", "0", "-o", "a.avatar")
	run(b, "new", "--gender", "1", "-o", "b.avatar")
	for name, command := range map[string]func(times int) []string{
		"scan of 100,000 points": func(times int) []string {
			writeCloud(b, d.path("scan.ply"), 100_000*times)
			return []string{"fit", "scan.ply", "-o", "fitted.avatar"}
		},
		"clip of 300 frames": func(times int) []string {
			writeTurning(b, d.path("clip.bvh"), 300*times)
			return []string{"animate", "a.avatar", "--motion", "clip.bvh", "-o", "clip.glb"}
		},
		"video of 30 frames": func(times int) []string {
			return []string{"interpolate", "a.avatar", "b.avatar", "--seconds", fmt.Sprint(times), "--fps", "30", "--size", "320x320", "-o", "blend.mp4"}
		},
		"grid of 25 bodies": func(times int) []string {
			return []string{"interpolate", "a.avatar", "b.avatar", "--grid", map[int]string{1: "5x5", 10: "25x10"}[times], "-o", "grid.png"}
		},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				seconds, megabytes := run(b, command(1)...)
				moreSeconds, moreMegabytes := run(b, command(10)...)
				b.ReportMetric(seconds, "cpu-s")
				b.ReportMetric(megabytes, "MB")
				b.ReportMetric(moreSeconds/seconds, "x-time")
				b.ReportMetric(moreMegabytes/megabytes, "x-memory")
			}
		})
	}
}

func writeCloud(t testing.TB, path string, points int) {
	var scan mesh.Mesh
	skin := model(t).Weights().Skin
	cloud.Scatter(rand.New(rand.NewPCG(1, 1)), skin.Positions, skin.Triangles(), points, func(_ int, p, _ geom.Vec3) {
		scan.Positions = append(scan.Positions, p)
	})
	check(t, meshfile.Write(path, &scan))
}

// writeTurning writes a BVH file of somebody who turns on the spot and waves.
func writeTurning(t testing.TB, path string, frames int) {
	clip := motion.Clip{Rate: 30}
	for i := range frames {
		frame := motion.Frame{Angles: skeleton.Neutral(), Hips: geom.Exp(geom.V(0, 0.05*float32(i), 0)), Travel: geom.V(0, 1, 0)}
		frame.Angles[skeleton.LeftUpperArm].Z, _ = geom.Sincos(0.1 * float32(i))
		clip.Frames = append(clip.Frames, frame)
	}
	check(t, clip.WriteBVH(path, model(t), latent.Avatar{}))
}
