package train

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"

	"maquette/internal/checkpoint"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/tensorfile"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

func (r *run) corpusCheckpoint() checkpoint.File {
	frames := 0
	for _, clip := range r.Clips {
		frames += len(clip.Frames)
	}
	tables := fmt.Sprintf("survey %d, rank %d, base path %t", r.Survey, r.Rank, r.Ablation != NoBasePath)
	if r.From != nil {
		tables = "from model " + r.From.ID()
	}
	if len(r.folders) > 0 {
		digest := sha256.New()
		for _, person := range r.folders {
			fmt.Fprintln(digest, person.stamp, r.Meshes.Frame)
		}
		tables += fmt.Sprintf(", %g from the scans %.6x", r.Scanned, digest.Sum(nil))
	}
	return checkpoint.File{
		Path:     filepath.Join(r.checkpoints, "corpus"),
		Settings: fmt.Sprintf("seed %d, %d people, %d poses, %g sparse, %s, %d mocap frames", r.Seed, r.People, r.Poses, r.Sparse, tables, frames),
	}
}

func (r *run) networksCheckpoint() checkpoint.File {
	return checkpoint.File{
		Path: filepath.Join(r.checkpoints, "networks"),
		Settings: fmt.Sprintf("%s, disentangled %t, width %d, %d steps, batch %d, rate %g",
			r.corpusCheckpoint().Settings, r.Ablation != NoDisentangling, r.Width, r.Steps, r.Batch, r.Rate),
	}
}

func (d *dataset) visit(do func(name string, m kernel.Matrix)) {
	do("summaries", d.summaries)
	do("freedoms", d.freedoms)
	do("traits", d.traits)
}

func (r *run) saveCorpus() error {
	return r.corpusCheckpoint().Save(func(w *tensorfile.Writer) {
		r.body.WriteTables(w)
		r.data.visit(w.Matrix)
	})
}

func (r *run) loadCorpus() (bool, error) {
	return r.corpusCheckpoint().Load(func(file *tensorfile.Reader) (err error) {
		if r.body, err = weights.ReadTables(file); err != nil {
			return err
		}
		r.data = r.newDataset()
		r.data.visit(file.MatrixInto)
		r.reference, err = acap.NewReference(r.body.Skin, r.body.Order)
		return err
	})
}

func (r *run) saveNetworks(optimiser *nn.Soap) error {
	return r.networksCheckpoint().Save(func(w *tensorfile.Writer) {
		r.body.Write(w, false)
		checkpoint.Training{Optimiser: optimiser}.Store(w)
	})
}

func (r *run) loadNetworks(optimiser *nn.Soap) error {
	_, err := r.networksCheckpoint().Load(func(file *tensorfile.Reader) error {
		r.body.Read(file)
		return checkpoint.Training{Optimiser: optimiser}.Restore(file)
	})
	return err
}
