package h4d

import (
	"math"
	"math/rand/v2"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/latent"
	"maquette/latent/internal/pointnet"
)

// Cast is the people whose point clouds are simulated.
type Cast struct {
	Shapes  []latent.Shape
	Outfits []latent.Detail // clothes and hair as offsets, each as likely as the next; one may be empty
}

// A camera makes point clouds of bodies. One goroutine may use it at a time.
type camera struct {
	body      *latent.Model
	decoder   *latent.Decoder
	triangles [][3]int32
}

func newCamera(body *latent.Model, triangles [][3]int32) camera {
	return camera{body, body.NewDecoder(), triangles}
}

// skin returns a person's skin in the frame of the hips, until the next call.
func (c camera) skin(shape latent.Shape, outfit latent.Detail, angles latent.Angles) []geom.Vec3 {
	return c.decoder.DetailedSkin(latent.Code{Shape: shape, Pose: c.body.PoseOf(angles)}, outfit)
}

// joints returns the joints of a skin.
func (c camera) joints(skin []geom.Vec3) skeleton.Positions {
	return c.body.Weights().Landmarks.Joints(skin)
}

// film returns noisy points of a skin, in random order: those seen from one direction, or all if that is zero.
func (c camera) film(rng *rand.Rand, skin []geom.Vec3, from geom.Vec3) (points []geom.Vec3) {
	const noise, grazing, pixel, slack = 0.002, 0.2, 0.012, 0.025
	count, sees := pointnet.Context, func(_, _ geom.Vec3) bool { return true }
	if from != (geom.Vec3{}) {
		view := cloud.NewView(skin, from, pixel)
		view.DrawTriangles(c.triangles)
		count, sees = 3*count, func(p, normal geom.Vec3) bool { return normal.Dot(from) > grazing && view.Sees(p, slack) }
	}
	cloud.Scatter(rng, skin, c.triangles, count, func(_ int, p, normal geom.Vec3) {
		if sees(p, normal) {
			points = append(points, p.AddScaled(stats.NormalVector(rng), noise))
		}
	})
	rng.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	return points
}

// anySide returns a direction from which a depth camera might see a standing person.
func anySide(rng *rand.Rand) geom.Vec3 {
	sin, cos := geom.Sincos(2 * math.Pi * rng.Float32())
	return geom.V(sin, 0.1+0.15*stats.Normal(rng), cos).Unit()
}
