package avatarfile

import (
	"strings"
	"testing"

	"maquette/internal/tensorfile"
	"maquette/latent"
)

func TestAFileThatWearsAnUnknownItemIsRefused(t *testing.T) {
	model := builtInModel(t)
	w := writer{tensorfile.NewWriter(fileKind, fileVersion), model.NewDecoder(), model.SkinVertices()}
	w.file.Text("model", model.ID())
	archiveDocument(w, &Document{Avatar: latent.Avatar{Look: latent.Look{latent.SlotHair: "mohican"}}})
	if _, err := parse(w.file.Bytes(), model); err == nil || !strings.Contains(err.Error(), `no hair called "mohican"`) {
		t.Errorf("the error is %v", err)
	}
}
