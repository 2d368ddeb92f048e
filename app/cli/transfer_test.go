package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
)

func mustTransfer(t *testing.T, identity, pose, output string, flags ...string) {
	t.Helper()
	if status, stdout, stderr := execute(t, append([]string{"transfer", "--identity", identity, "--pose", pose, "-o", output}, flags...)...); status != exitDone || stdout != "" {
		t.Fatalf("status %d, output %q, errors %q", status, stdout, stderr)
	}
}

func TestTransferBetweenAvatarsSwapsTheCodes(t *testing.T) {
	model, identity, path := savedBody(t)
	other, out := filepath.Join(t.TempDir(), "other.avatar"), filepath.Join(t.TempDir(), "out.avatar")
	pose := latent.Avatar{Code: latent.Code{Shape: latent.Shape{-2}, Pose: latent.Pose{-1, 0, 1}}, Fingers: latent.Fingers{latent.Fist()}}
	if err := avatarfile.Save(other, model, avatarfile.Document{Avatar: pose}); err != nil {
		t.Fatal(err)
	}
	mustTransfer(t, path, other, out)
	if document, err := avatarfile.Load(out, model); err != nil || document.Avatar != pose.WithShapeOf(identity) {
		t.Errorf("the result is not the identity in the pose (error %v)", err)
	}
}

func TestTransferWritesTheIdentitysOwnMesh(t *testing.T) {
	model, avatar, pose := savedBody(t)
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	read := func(name string) *mesh.Mesh {
		m, err := meshfile.Read(t.Context(), in(name))
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	inCentimetres := func(a latent.Avatar) (positions []geom.Vec3) {
		for _, p := range model.NewDecoder().Decode(a).Positions {
			positions = append(positions, p.Scale(100).Add(geom.V(250, 0, 0)))
		}
		return positions
	}
	furthest := func(a, b []geom.Vec3) (most float32) {
		for v := range a {
			most = max(most, a[v].Distance(b[v]))
		}
		return most
	}
	identity := *model.Topology()
	identity.Positions = inCentimetres(latent.Avatar{Code: latent.Code{Shape: avatar.Shape}})
	if err := meshfile.Write(in("identity.obj"), &identity); err != nil {
		t.Fatal(err)
	}

	mustTransfer(t, in("identity.obj"), in("identity.obj"), in("bound.avatar"))
	mustTransfer(t, in("bound.avatar"), in("bound.avatar"), in("own.obj"))
	mustTransfer(t, in("bound.avatar"), pose, in("posed.obj"))
	source, posed := read("identity.obj"), read("posed.obj")
	if !slices.Equal(posed.Corners, source.Corners) || !slices.Equal(posed.UVs, source.UVs) || len(posed.Groups) != len(source.Groups) {
		t.Fatal("the faces, UVs or materials changed")
	}
	if own, other := furthest(read("own.obj").Positions, source.Positions), furthest(posed.Positions, inCentimetres(avatar)); own > 0.01 || other > 1.5 {
		t.Errorf("its own pose is %g cm off, and another %g", own, other)
	}
}

func TestTransferNamesWhatIsWrongAndWritesNothing(t *testing.T) {
	_, _, body := savedBody(t)
	folder := t.TempDir()
	speck, out := filepath.Join(folder, "speck.obj"), filepath.Join(folder, "out.obj")
	if err := os.WriteFile(speck, []byte("v 0 0 0\nv 1 2 3\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		flags  []string
		status int
		want   string
	}{
		{[]string{"--method", "magic"}, exitUsage, "fit or neural"},
		{[]string{"--strength", "NaN"}, exitUsage, "from 0 to 1"},
		{[]string{"--rigged"}, exitUsage, ".glb"},
		{[]string{"--method", "neural", "--strength", "0.5"}, exitUsage, "--method fit"},
		{[]string{"--pose-up", "z", "--pose-facing", "z"}, exitUsage, "cannot face"},
		{[]string{"--identity", speck, "-o", speck}, exitUsage, "replace the input"},
		{[]string{"--pose", filepath.Join(folder, "absent.ply")}, exitFailed, "absent.ply"},
		{[]string{"--identity", speck}, exitFailed, "cannot fit " + speck},
	} {
		status, _, stderr := execute(t, append([]string{"transfer", "--identity", body, "--pose", body, "-o", out}, test.flags...)...)
		if files, _ := os.ReadDir(folder); status != test.status || !strings.Contains(stderr, test.want) || len(files) > 1 {
			t.Errorf("%q: status %d, errors %q, files %v", test.flags, status, stderr, files)
		}
	}
}
