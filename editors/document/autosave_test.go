package document

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"maquette/latent"
)

func TestAnUnreadableCopyIsReportedOnceAndKept(t *testing.T) {
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	root := t.TempDir()
	if err := os.CopyFS(root, fstest.MapFS{"left/" + workName: {Data: []byte("half a file")}}); err != nil {
		t.Fatal(err)
	}
	autosave, kept := NewAutosave(root, model), filepath.Join(root, "left", "unreadable.avatar")
	if recovered, err := autosave.Recover(); recovered != nil || err == nil || !strings.Contains(err.Error(), kept) {
		t.Errorf("Recover gave %v, %v", recovered, err)
	}
	if data, err := os.ReadFile(kept); string(data) != "half a file" || autosave.Abandoned() != 0 {
		t.Errorf("kept %q (%v), with %d copies still on offer", data, err, autosave.Abandoned())
	}
}
