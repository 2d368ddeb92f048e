package avatarfile

import (
	"fmt"
	"io"

	"maquette/internal/atomicfile"
	"maquette/internal/geom"
	"maquette/internal/tensorfile"
	"maquette/latent"
)

// Save writes a document whose codes belong to model. If it fails, a file that
// was at path is unharmed.
func Save(path string, model *latent.Model, document Document) error {
	w := writer{tensorfile.NewWriter(fileKind, fileVersion), model.NewDecoder(), model.SkinVertices()}
	w.file.Text("model", model.ID())
	archiveDocument(w, &document)
	data := w.file.Bytes()

	// A good file must never give way to one that will not open.
	if _, err := parse(data, model); err != nil {
		return fmt.Errorf("cannot write %s: it would not open again: %w", path, err)
	}
	return atomicfile.Write(path, func(out io.Writer) error {
		_, err := out.Write(data)
		return err
	})
}

type writer struct {
	file     *tensorfile.Writer
	decoder  *latent.Decoder
	vertices int
}

func (w writer) floats(name string, values []float32) { w.file.Floats(name, values) }

func (w writer) detail(name string, detail *latent.Detail) {
	if detail.Empty() {
		return
	}
	full, offsets := *detail, make([]geom.Vec3, w.vertices)
	full.Strength = 1
	full.Offsets(offsets)
	w.floats(name, geom.Floats(offsets))
	w.floats(name+".strength", []float32{detail.Strength})
}

func (w writer) skins(bareName, detailedName string, avatar *latent.Avatar) {
	w.floats(bareName, geom.Floats(w.decoder.Skin(avatar.Code)))
	if !avatar.Detail.Empty() {
		w.floats(detailedName, geom.Floats(w.decoder.DetailedSkin(avatar.Code, avatar.Detail)))
	}
}
