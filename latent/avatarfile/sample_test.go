package avatarfile

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/tensorfile"
	"maquette/latent"
	"maquette/latent/motion"
)

// refitTolerance is the mean distance, in metres, by which a later model may move a sample.
const refitTolerance = 0.001

var writeSample = flag.Bool("write-sample", false, "write the sample file of the current version, if there is none")

// samplePath names a file that is written once, when its version is released, and kept for good.
func samplePath(version int) string {
	return filepath.Join("testdata", fmt.Sprintf("version%d%s", version, Extension))
}

// sample is the example with what version 2 added.
func sample(model *latent.Model) Document {
	d := example(model)
	d.Avatar.Look[latent.SlotHair] = "bob"
	frames := []motion.Frame{{Hips: geom.NoRotation()}, {Angles: latent.Angles{1: {X: 0.25}}, Travel: geom.V(1, 2, 3), Contacts: [2]motion.Contact{motion.OnHeel, motion.OnBall}}}
	d.Motion = Motion{Clip: &motion.Clip{Rate: 29.97, Frames: frames}, Name: "Step", Head: 1, Loop: true, File: "step.bvh", Mapping: motion.Mapping{"hip"}}
	return d
}

func TestTheSampleOfEveryVersionOpensAsTheBodyThatWasSaved(t *testing.T) {
	model := builtInModel(t)
	if _, err := os.Stat(samplePath(fileVersion)); errors.Is(err, fs.ErrNotExist) {
		if !*writeSample {
			t.Fatalf("version %d has no sample: run go test ./latent/avatarfile -run Sample -write-sample", fileVersion)
		}
		if err := errors.Join(os.MkdirAll("testdata", 0o777), Save(samplePath(fileVersion), model, sample(model))); err != nil {
			t.Fatal(err)
		}
	}
	for version := 1; version <= fileVersion; version++ {
		file, err := tensorfile.Parse(contents(t, samplePath(version)), fileKind, version)
		if err != nil || file.Version() != version {
			t.Fatalf("%s is not of version %d: %v", samplePath(version), version, err)
		}
		opened, err := Load(samplePath(version), model)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := opened.Avatar.Fingers, example(model).Avatar.Fingers; got != want {
			t.Errorf("version %d: the fingers are %v, not %v", version, got, want)
		}
		if want := sample(model); version >= 2 && (opened.Avatar.Look != want.Avatar.Look || !reflect.DeepEqual(opened.Motion, want.Motion)) {
			t.Errorf("version %d: the look is %q and the motion %+v", version, opened.Avatar.Look, opened.Motion)
		}
		tolerance := float32(1e-5)
		if file.Text("model") != model.ID() {
			tolerance = refitTolerance
		}
		want := placed(geom.Vectors(file.Floats("avatar.skin")), example(model).Avatar.Placement)
		if mean, _ := distances(worldSkin(model, opened.Avatar), want); mean > tolerance {
			t.Errorf("version %d: the skin moved %g m on average", version, mean)
		}
	}
}
