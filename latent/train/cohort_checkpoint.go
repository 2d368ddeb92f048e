package train

import (
	"errors"
	"fmt"
	"path/filepath"

	"maquette/internal/checkpoint"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/tensorfile"
	"maquette/internal/weights"
	"maquette/latent"
)

func (r *run) personCheckpoint(person folder, model *latent.Model) checkpoint.File {
	return checkpoint.File{
		Path:     filepath.Join(r.checkpoints, "people", person.stamp),
		Settings: fmt.Sprintf("registered by model %s in the frame %v", model.ID(), r.Meshes.Frame),
	}
}

// savePerson keeps a row for each good scan: its code, then its surface detail.
func savePerson(c checkpoint.File, scans []latent.Avatar, accounts []Registration, model *latent.Model) error {
	rows := kernel.NewMatrix(len(scans), weights.CodeDim+3*model.SkinVertices())
	for k, scan := range scans {
		code := scan.Vector()
		copy(rows.Row(k), code[:])
		scan.Detail.Offsets(geom.Vectors(rows.Row(k)[weights.CodeDim:]))
	}
	return c.Save(func(w *tensorfile.Writer) {
		w.Floats("scans", rows.Data)
		for k, account := range accounts {
			w.Floats(fmt.Sprint("distances", k), []float32{account.Codes, account.Refined})
			w.Text(fmt.Sprint("fault", k), account.Fault)
		}
	})
}

// loadPerson undoes savePerson. With no checkpoint it returns no accounts.
func loadPerson(c checkpoint.File, paths []string, model *latent.Model) (scans []latent.Avatar, accounts []Registration, err error) {
	_, err = c.Load(func(file *tensorfile.Reader) error {
		rows, width := file.Floats("scans"), weights.CodeDim+3*model.SkinVertices()
		for k, path := range paths {
			distances, fault := file.Floats(fmt.Sprint("distances", k)), file.Text(fmt.Sprint("fault", k))
			if len(distances) != 2 || fault == "" && len(rows) < width {
				return errors.New("it is of other scans")
			}
			accounts = append(accounts, Registration{path, distances[0], distances[1], fault})
			if fault == "" {
				code := latent.Vector(rows)
				scans = append(scans, latent.Avatar{Code: code.Code(), Detail: latent.NewDetail(geom.Vectors(rows[weights.CodeDim:width]))})
				rows = rows[width:]
			}
		}
		return nil
	})
	return scans, accounts, err
}
