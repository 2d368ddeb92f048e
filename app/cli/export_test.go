package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/export"
)

// savedBody writes an avatar file into a new folder.
func savedBody(t *testing.T) (*latent.Model, latent.Avatar, string) {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	avatar := latent.Avatar{Code: latent.Code{Shape: latent.Shape{1, -1}, Pose: latent.Pose{0.5, 1}}}
	path := filepath.Join(t.TempDir(), "body.avatar")
	if err := avatarfile.Save(path, model, avatarfile.Document{Avatar: avatar}); err != nil {
		t.Fatal(err)
	}
	return model, avatar, path
}

func TestExportWritesWhatTheEditorWouldWrite(t *testing.T) {
	model, avatar, body := savedBody(t)
	for _, test := range []struct {
		name    string
		flags   []string
		options export.Options
	}{
		{"out.OBJ", nil, export.Options{}},
		{"out.stl", []string{"--unit", "mm"}, export.Options{Unit: export.Millimetres}},
		{"out.glb", []string{"--rest"}, export.Options{Rest: true}},
		{"out.gltf", []string{"--static"}, export.Options{Static: true}},
		{"out.avatar", nil, export.Options{}},
	} {
		gotPath, wantPath := filepath.Join(t.TempDir(), test.name), filepath.Join(t.TempDir(), test.name)
		if filepath.Ext(test.name) == avatarfile.Extension {
			wantPath = body
		} else if err := export.Write(wantPath, model, avatar, test.options); err != nil {
			t.Fatal(err)
		}
		status, stdout, stderr := execute(t, append([]string{"export", body, "-o", gotPath}, test.flags...)...)
		got, _ := os.ReadFile(gotPath)
		want, _ := os.ReadFile(wantPath)
		if status != exitDone || stdout+stderr != "" || len(got) == 0 || !bytes.Equal(got, want) {
			t.Errorf("%s: status %d, messages %q, %d bytes against %d", test.name, status, stdout+stderr, len(got), len(want))
		}
	}
}

func TestExportNamesWhatIsWrongAndWritesNothing(t *testing.T) {
	_, _, body := savedBody(t)
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	for _, test := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{body}, exitUsage, "output"},
		{[]string{"-o", in("a.obj")}, exitUsage, "1 arg"},
		{[]string{body, "-o", in("a.fbx")}, exitUsage, ".glb"},
		{[]string{body, "-o", in("a.obj"), "--unit", "ft"}, exitUsage, "m, cm or mm"},
		{[]string{body, "-o", in("a.avatar"), "--rest"}, exitUsage, "for meshes"},
		{[]string{in("absent.avatar"), "-o", in("a.obj")}, exitFailed, "absent.avatar"},
		{[]string{body, "-o", in("nowhere/a.obj")}, exitFailed, "nowhere"},
	} {
		status, _, stderr := execute(t, append([]string{"export"}, test.args...)...)
		if files, _ := os.ReadDir(folder); status != test.status || !strings.Contains(stderr, test.want) || len(files) > 0 {
			t.Errorf("%q: status %d, errors %q, files %v", test.args, status, stderr, files)
		}
	}
}
