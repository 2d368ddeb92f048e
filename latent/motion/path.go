package motion

import "maquette/latent"

// steadying is the seconds, to either side, that take the sway of a stride out of a path.
const steadying = 0.7

// Path returns, for each of so many bodies a second, the point under it that a
// camera should follow. It keeps up with travel and climbing, but not with sway.
func Path(bodies []latent.Avatar, rate float64) []latent.Vec3 {
	var x, y, z []float32
	for i := range bodies {
		p := bodies[i].Placement.Position
		x, y, z = append(x, p.X), append(y, p.Y), append(z, p.Z)
	}
	path := make([]latent.Vec3, len(bodies))
	for f := range path {
		// A window cut short by an end of the clip would lag behind a runner, so it narrows on both sides.
		radius := min(max(steadying*rate, 1), float64(1+min(f, len(path)-1-f)))
		path[f] = latent.Vec3{X: smoothed(x, f, radius), Y: smoothed(y, f, radius), Z: smoothed(z, f, radius)}
	}
	return path
}
