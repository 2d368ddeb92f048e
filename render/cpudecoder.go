package render

import "maquette/latent"

// cpuDecoder decodes with package latent and uploads the result.
type cpuDecoder struct {
	decoder *latent.Decoder
	figures *figures
}

func (d cpuDecoder) decode(avatars []latent.Avatar) {
	f := d.figures
	for i, avatar := range avatars {
		body := d.decoder.Decode(avatar)
		write(f.positions, i*f.vertices, body.Positions)
		write(f.normals, i*f.vertices, body.Normals)
	}
}
