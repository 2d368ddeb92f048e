package train

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/latent"
	"maquette/latent/corpus"
)

func TestScansAreRegisteredOnceAndBadOnesLeftOut(t *testing.T) {
	source := squats(t)
	dir := writeStrangers(t, source, corpus.Validation, 1, 1)
	for name, text := range map[string]string{"torn.obj": "v 1 2\n", "notes.txt": "the second was retaken\n", "._0.ply": "junk"} {
		if err := os.WriteFile(filepath.Join(dir, "person 0", name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var accounts []Registration
	r := &run{Config: tiny, Source: source, ctx: t.Context(), progress: quiet, checkpoints: t.TempDir()}
	r.From, r.Poses, r.Scanned = must(latent.Default()), 1, 0.5
	r.Meshes = Meshes{Dir: dir, Report: func(account Registration) { accounts = append(accounts, account) }}
	if err := inTurn(r.listMeshes, r.registerCohort); err != nil {
		t.Fatal(err)
	}
	if len(accounts) != 2 || !strings.Contains(accounts[1].Fault, "line 1") {
		t.Fatalf("the accounts are %+v", accounts)
	}
	if good := accounts[0]; good.Fault != "" || !(good.Refined < 0.001 && good.Codes > 2*good.Refined) {
		t.Errorf("the good scan's account is %+v", good)
	}

	// Spoilt, but with the same size and time, the scan can come only from the checkpoint.
	first, path := r.cohort.skin(r.cohort.people[0].neutral), accounts[0].Path
	info := must(os.Stat(path))
	if os.WriteFile(path, make([]byte, info.Size()), 0o644) != nil || os.Chtimes(path, info.ModTime(), info.ModTime()) != nil {
		t.Fatal("cannot spoil the scan")
	}
	if err := inTurn(r.listMeshes, r.registerCohort); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(accounts[:2], accounts[2:]) || !slices.Equal(first, r.cohort.skin(r.cohort.people[0].neutral)) {
		t.Errorf("after resuming, the neutral body differs or the accounts are %+v", accounts)
	}

	r.People = 4
	if err := inTurn(r.adoptModel, r.summariseCorpus); err != nil {
		t.Fatal(err)
	}
	neutrals := r.data.neutrals()
	if gap(neutrals.Row(1), neutrals.Row(3)) > 1e-3 || gap(neutrals.Row(0), neutrals.Row(2)) < 0.1 {
		t.Error("every second person of the corpus should be the scanned one, and the others synthetic")
	}
}

func gap(a, b []float32) float32 {
	difference := slices.Clone(a)
	kernel.Axpy(-1, b, difference)
	return geom.Sqrt(kernel.Dot(difference, difference))
}

func TestTheNeutralBodyComesFromTheNearestPose(t *testing.T) {
	model := must(latent.Default())
	offsets := func(z float32) latent.Detail {
		return latent.NewDetail(slices.Repeat([]geom.Vec3{{Z: z}}, model.SkinVertices()))
	}
	bent := latent.Avatar{Code: latent.Code{Pose: latent.Pose{2, -2}}, Detail: offsets(0.01)}
	neutral := neutralOf(model, []latent.Avatar{bent, {Detail: offsets(0.002)}})
	got := make([]geom.Vec3, model.SkinVertices())
	if neutral.Detail.Offsets(got); neutral.Pose != (latent.Pose{}) || !(got[0].Z > 0.002 && got[0].Z < 0.003) {
		t.Errorf("the pose is %v and the detail %v", neutral.Pose, got[0])
	}
}

func TestAFittedPoseIsLabelledWithItsOwnFreedoms(t *testing.T) {
	model := must(latent.Default())
	pose := corpus.CapturedPose(rand.New(rand.NewPCG(1, 2)), squats(t).Clips)
	if got, want := freedomsOf(model, model.PoseOf(pose.Angles)), pose.Freedoms(); gap(got[:], want[:]) > 0.05 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAFolderWithNoPeopleSaysWhatIsExpected(t *testing.T) {
	meshes := Meshes{Dir: t.TempDir()}
	if _, err := meshes.folders(); err == nil || !strings.Contains(err.Error(), "a sub-folder for each person") {
		t.Errorf("got the error %v", err)
	}
}
