package render

import "maquette/latent"

// cpuDecoder decodes with package latent and uploads the result.
type cpuDecoder struct {
	batch   *latent.Batch
	figures *figures
}

func (d cpuDecoder) decode(avatars []latent.Avatar) {
	f := d.figures
	for i, body := range d.batch.Decode(avatars) {
		write(f.positions, i*f.vertices, body.Positions)
		write(f.normals, i*f.vertices, body.Normals)
	}
}
