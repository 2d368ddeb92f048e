package assets

import (
	"path/filepath"
	"testing"
)

func TestEveryModelFileIsListed(t *testing.T) {
	if files, err := filepath.Glob("*.model"); err != nil || len(files) != len(Models()) {
		t.Errorf("Models lists %d of the files %v (%v)", len(Models()), files, err)
	}
}
