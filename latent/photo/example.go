package photo

import (
	"image"
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/latent"
	"maquette/latent/fit"
)

// Example is a photo that needs no file: two bodies, the camera to draw them with, and their keypoints.
type Example struct {
	Bodies []latent.Avatar
	Camera latent.Rigid
	Lens   fit.Lens
	Size   image.Point
	People *People
}

// NewExample stands two bodies before a camera that looks down a little, and finds their keypoints to within a few pixels.
func NewExample(model *latent.Model, fitter *fit.KeypointFitter, near, far latent.Avatar) *Example {
	const layout, noise = keypoints.Body25B, 1.5
	stand := func(body latent.Avatar, x, z, heading float32) latent.Avatar {
		body.Placement.Position.X, body.Placement.Position.Z = x, z
		body.Placement.Rotation = geom.AxisAngle(geom.Vec3{Y: 1}, heading*geom.Degree).Mul(body.Placement.Rotation.Unit())
		return body
	}
	picture := &Picture{Size: image.Pt(900, 750)}
	picture.tags.Focal35 = 45
	e := &Example{
		Bodies: []latent.Avatar{stand(near, -0.35, 0.2, 55), stand(far, 1.15, -0.9, -30)},
		Camera: geom.Rigid{Rotation: geom.AxisAngle(geom.Vec3{X: 1}, -8*geom.Degree), Translation: geom.V(0, 1.4, 3.7)},
		Lens:   picture.Lens(nil), Size: picture.Size,
		People: &People{Layout: layout, picture: picture},
	}
	rng, decoder := rand.New(rand.NewPCG(1, 1)), model.NewDecoder()
	for _, body := range e.Bodies {
		points := fitter.KeypointsOn(decoder.Decode(body).Positions)
		for n, p := range points {
			points[n] = e.Camera.Inverse().Apply(p)
		}
		found := detect(rng, &points, e.Lens, layout, noise)
		e.People.entries = append(e.People.entries, keypoints.EntryOf(&found, layout))
	}
	return e
}

// Develop turns a drawing of the example into a blue print, on which a clay body stands out.
func (*Example) Develop(drawing *image.NRGBA) *image.RGBA {
	dark, light := geom.V(20, 38, 66), geom.V(236, 244, 252)
	paper := image.NewRGBA(drawing.Rect)
	for i := 0; i < len(paper.Pix); i += 4 {
		tone := dark.Lerp(light, min(float32(drawing.Pix[i])/215, 1))
		copy(paper.Pix[i:], []uint8{uint8(tone.X), uint8(tone.Y), uint8(tone.Z), 255})
	}
	return paper
}
