package train

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"maquette/internal/atomicfile"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/tensorfile"
	"maquette/internal/weights"
	"maquette/latent/acap"
)

const checkpointKind, checkpointVersion = "training checkpoint", 1

// checkpoint is one file of saved state, valid only for the settings that made it.
type checkpoint struct{ path, settings string }

func (r *run) corpusCheckpoint() checkpoint {
	frames := 0
	for _, clip := range r.Clips {
		frames += len(clip.Frames)
	}
	tables := fmt.Sprintf("survey %d, rank %d, base path %t", r.Survey, r.Rank, r.Ablation != NoBasePath)
	if r.From != nil {
		tables = "from model " + r.From.ID()
	}
	return checkpoint{
		filepath.Join(r.checkpoints, "corpus"),
		fmt.Sprintf("seed %d, %d people, %d poses, %g sparse, %s, %d mocap frames", r.Seed, r.People, r.Poses, r.Sparse, tables, frames),
	}
}

func (r *run) networksCheckpoint() checkpoint {
	return checkpoint{
		filepath.Join(r.checkpoints, "networks"),
		fmt.Sprintf("%s, disentangled %t, width %d, %d steps, batch %d, rate %g",
			r.corpusCheckpoint().settings, r.Ablation != NoDisentangling, r.Width, r.Steps, r.Batch, r.Rate),
	}
}

func (c checkpoint) save(fill func(*tensorfile.Writer)) error {
	w := tensorfile.NewWriter(checkpointKind, checkpointVersion)
	w.Text("settings", c.settings)
	fill(w)
	if err := os.MkdirAll(filepath.Dir(c.path), 0o755); err != nil {
		return err
	}
	return atomicfile.Write(c.path, func(file io.Writer) error {
		_, err := file.Write(w.Bytes())
		return err
	})
}

// load reports whether there is a checkpoint, and gives it to read.
func (c checkpoint) load(read func(*tensorfile.Reader) error) (bool, error) {
	data, err := os.ReadFile(c.path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	file, err := tensorfile.Parse(data, checkpointKind, checkpointVersion)
	if err == nil {
		if settings := file.Text("settings"); settings != c.settings {
			err = fmt.Errorf("it was made with other settings (%s)", settings)
		} else if err = read(file); err == nil {
			err = file.Err()
		}
	}
	if err != nil {
		return false, fmt.Errorf("cannot resume from %s: %w; delete it to start afresh", c.path, err)
	}
	return true, nil
}

func (d *dataset) visit(do func(name string, m kernel.Matrix)) {
	do("summaries", d.summaries)
	do("freedoms", d.freedoms)
	do("traits", d.traits)
}

func (r *run) saveCorpus() error {
	return r.corpusCheckpoint().save(func(w *tensorfile.Writer) {
		r.body.WriteTables(w)
		r.data.visit(w.Matrix)
	})
}

func (r *run) loadCorpus() (bool, error) {
	return r.corpusCheckpoint().load(func(file *tensorfile.Reader) (err error) {
		if r.body, err = weights.ReadTables(file); err != nil {
			return err
		}
		r.data = r.newDataset()
		r.data.visit(file.MatrixInto)
		r.reference, err = acap.NewReference(r.body.Skin, r.body.Order)
		return err
	})
}

func visitMoments(optimiser *nn.Soap, do func(name string, m kernel.Matrix)) {
	for i, moment := range optimiser.Moments() {
		do(fmt.Sprint("moment", i), moment)
	}
}

func (r *run) saveNetworks(optimiser *nn.Soap) error {
	return r.networksCheckpoint().save(func(w *tensorfile.Writer) {
		r.body.Write(w, false)
		w.Ints("steps", []int32{int32(optimiser.Steps)})
		visitMoments(optimiser, w.Matrix)
	})
}

func (r *run) loadNetworks(optimiser *nn.Soap) error {
	_, err := r.networksCheckpoint().load(func(file *tensorfile.Reader) error {
		r.body.Read(file)
		for _, steps := range file.Ints("steps") {
			optimiser.Steps = int(steps)
		}
		visitMoments(optimiser, file.MatrixInto)
		return nil
	})
	return err
}
