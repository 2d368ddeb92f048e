package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/meshfile"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/pose"
	"maquette/latent/scansim"
)

func writeDepth(t *testing.T, folder string, images ...*image.Gray16) {
	t.Helper()
	for k, picture := range images {
		var file bytes.Buffer
		if err := errors.Join(os.MkdirAll(folder, 0o700), png.Encode(&file, picture), os.WriteFile(fmt.Sprintf("%s/%d.png", folder, 9+k), file.Bytes(), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestOneRecordingsMotionPlaysOnAnothersBodyAndClothes(t *testing.T) {
	model, dressed, _ := savedBody(t)
	t.Chdir(t.TempDir())
	run := func(line string) string {
		t.Helper()
		status, stdout, stderr := execute(t, strings.Fields(line)...)
		if status != exitDone {
			t.Fatalf("%s: status %d, errors %q", line, status, stderr)
		}
		return stdout
	}
	simulator, rng, c := scansim.New(model), rand.New(rand.NewPCG(1, 1)), scansim.Clean()
	c.Points, c.Looseness = 5000, 0.015
	clouds := simulator.Clouds(rng, simulator.Moments([]latent.Avatar{dressed}), c)
	if err := errors.Join(os.Mkdir("ada", 0o700), meshfile.Write("ada/1.ply", clouds.Clouds[0])); err != nil {
		t.Fatal(err)
	}
	wave, _ := pose.Named("Wave")
	mover := []latent.Avatar{wave.Apply(model, latent.Avatar{Code: latent.Code{Shape: latent.Shape{-1, 1}}}), {}}
	mover[1], mover[1].Placement.Position.X = mover[0], 0.1
	depth := simulator.Depth(rng, simulator.Moments(mover), scansim.Clean(), geom.Vec3{Z: 1})
	writeDepth(t, "bob", depth.Images...)

	run("fit ada --clothed -o ada.avatar")
	var report recordingReport
	if err := json.Unmarshal([]byte(run("fit bob/10.png bob/9.png --intrinsics 525,525,319.5,239.5 -o bob.bvh --mesh bob.ply --json")), &report); err != nil {
		t.Fatal(err)
	}
	if report.Frames != 2 || !(report.Mean > 0 && report.Mean < 6) || report.Unit != "m" || report.Up != "-y" || report.Seconds <= 0 || report.Warnings == nil {
		t.Errorf("reported %+v", report)
	}
	overlay, err := meshfile.Read(t.Context(), "bob-2.ply")
	if err != nil || geom.Centroid(overlay.Positions).Distance(geom.Centroid(depth.Truth[1])) > 0.02 {
		t.Errorf("the second overlay is not where the camera saw the body, or reading it gave %v", err)
	}

	run("animate ada.avatar --motion bob.bvh --format avatar -o both/")
	var bodies []latent.Avatar
	for _, path := range []string{"ada.avatar", "both/frame_0002.avatar"} {
		document, err := avatarfile.Load(path, model)
		if err != nil {
			t.Fatal(err)
		}
		bodies = append(bodies, document.Avatar)
	}
	clothes := [2][]geom.Vec3{make([]geom.Vec3, model.SkinVertices()), make([]geom.Vec3, model.SkinVertices())}
	bodies[0].Detail.Offsets(clothes[0])
	bodies[1].Detail.Offsets(clothes[1])
	var thickness, change float32
	for v, offset := range clothes[0] {
		thickness, change = max(thickness, offset.Length()), max(change, offset.Distance(clothes[1][v]))
	}
	if bodies[1].Shape != bodies[0].Shape || thickness < 0.01 || change > 1e-4 {
		t.Errorf("the shape changed, or clothes %g m thick changed by %g", thickness, change)
	}
	got, want := model.NewDecoder().Decode(bodies[1]).Joints, model.NewDecoder().Decode(mover[1]).Joints
	for _, side := range skeleton.Sides {
		elbow := skeleton.LeftLowerArm.On(side)
		if cosine := got[elbow+1].Sub(got[elbow]).Unit().Dot(want[elbow+1].Sub(want[elbow]).Unit()); cosine < 0.97 {
			t.Errorf("the %v forearm has a cosine of %g with the mover's", side, cosine)
		}
	}
}

func TestFitSaysWhatARecordingLacks(t *testing.T) {
	t.Chdir(t.TempDir())
	writeDepth(t, "depth", image.NewGray16(image.Rect(0, 0, 64, 48)))
	if err := errors.Join(os.Mkdir("clouds", 0o700), os.Mkdir("empty", 0o700), os.WriteFile("clouds/1.obj", []byte("v 0 0 0\n"), 0o600)); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		line   string
		status int
		want   string
	}{
		{"depth -o a.bvh", exitFailed, "--intrinsics FX,FY,CX,CY"},
		{"depth --intrinsics 50,50 -o a.bvh", exitUsage, "four numbers"},
		{"depth --intrinsics 525,525,320,240 -o a.bvh", exitFailed, "64 x 48"},
		{"depth --intrinsics 50,50,32,24 -o a.bvh", exitFailed, "nobody was found"},
		{"depth --intrinsics 50,50,32,24 --unit mm -o a.bvh", exitUsage, "--unit is not for depth images"},
		{"depth --depth-scale NaN -o a.bvh", exitUsage, "--depth-scale"},
		{"depth/9.png clouds/1.obj -o a.bvh", exitFailed, "1.obj is not a depth image"},
		{"clouds --input-fps 0 -o a.bvh", exitUsage, "frames a second"},
		{"clouds -o clouds/1.obj", exitUsage, "replace the input"},
		{"empty -o a.bvh", exitFailed, "holds no frames"},
	} {
		if status, _, stderr := execute(t, strings.Fields("fit "+test.line)...); status != test.status || !strings.Contains(stderr, test.want) {
			t.Errorf("%s: status %d, errors %q", test.line, status, stderr)
		}
	}
}
