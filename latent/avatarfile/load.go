package avatarfile

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/tensorfile"
	"maquette/latent"
)

// maxValue bounds every stored number, far above any that means something
// and far below where arithmetic on it would overflow.
const maxValue = 1e6

// Load reads a document for use with model. One that was saved under another
// model is refitted, which takes a moment for each avatar in it, and says so in
// [Document.Refit].
func Load(path string, model *latent.Model) (Document, error) {
	var document Document
	data, err := readFile(path)
	if err == nil {
		document, err = parse(data, model)
	}
	if err != nil {
		if failure, ok := errors.AsType[*fs.PathError](err); ok {
			err = failure.Err
		}
		return Document{}, fmt.Errorf("cannot open %s: %w", path, err)
	}
	return document, nil
}

func readFile(path string) ([]byte, error) {
	data, err := tensorfile.ReadFile(path)
	switch {
	case err != nil:
		return nil, err
	case len(data) == 0:
		return nil, errors.New("the file is empty")
	case !tensorfile.Recognise(data):
		return nil, errors.New("it is not an avatar file")
	}
	return data, nil
}

func parse(data []byte, model *latent.Model) (Document, error) {
	file, err := tensorfile.Parse(data, fileKind, fileVersion)
	if err != nil {
		return Document{}, err
	}
	var document Document
	if savedUnder := file.Text("model"); savedUnder != model.ID() {
		document.Refit = &Refit{Model: savedUnder}
	}
	r := &reader{file: file, model: model, decoder: model.NewDecoder(), refit: document.Refit}
	archiveDocument(r, &document)
	if r.failed() {
		return Document{}, r.err
	}
	if err := document.Timeline.Check(); err != nil {
		return Document{}, err
	}
	return document, nil
}

// A reader does nothing more after its first error.
type reader struct {
	file    *tensorfile.Reader
	model   *latent.Model
	decoder *latent.Decoder
	refit   *Refit // nil under the model that saved the file
	err     error
}

func (r *reader) failed() bool {
	if r.err == nil {
		r.err = r.file.Err()
	}
	return r.err != nil
}

func (r *reader) floats(name string, values []float32) {
	if r.file.Has(name) {
		copy(values, r.array(name, len(values)))
	}
}

// array returns nil on failure.
func (r *reader) array(name string, length int) []float32 {
	switch values := r.file.Floats(name); {
	case r.failed():
	case len(values) != length:
		r.err = fmt.Errorf("%s has %d numbers, not %d", name, len(values), length)
	case slices.ContainsFunc(values, func(x float32) bool { return geom.Abs(x) > maxValue }):
		r.err = fmt.Errorf("%s has a number that is out of range", name)
	default:
		return values
	}
	return nil
}

func (r *reader) vertices(name string) []geom.Vec3 {
	return geom.Vectors(r.array(name, 3*r.model.SkinVertices()))
}

func (r *reader) detail(name string, detail *latent.Detail) {
	if r.file.Has(name) {
		*detail = latent.NewDetail(r.vertices(name))
		archiveFields(r, name+".strength", &detail.Strength)
	}
}

func (r *reader) skins(bareName, detailedName string, avatar *latent.Avatar) {
	bare := r.vertices(bareName)
	detailed := bare
	if !avatar.Detail.Empty() {
		detailed = r.vertices(detailedName)
	}
	if !r.failed() && r.refit != nil {
		r.err = r.refit.apply(r.model, avatar, bare, detailed)
	}
	if !r.failed() && slices.ContainsFunc(r.decoder.Skin(avatar.Code), func(p geom.Vec3) bool { return !p.Finite() }) {
		r.err = errors.New("its codes do not decode to a body")
	}
}
