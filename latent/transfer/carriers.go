package transfer

import (
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Carriers returns the joint that each vertex of the source mostly moves with,
// or -1 for one that cannot rest on the floor, such as a sword's.
func (c *Character) Carriers() []latent.Joint {
	carriers := make([]latent.Joint, len(c.tieOf))
	for v, t := range c.tieOf {
		if carriers[v] = -1; c.ties[t].role == resting {
			carriers[v] = skeleton.Landmark(c.ties[t].bones.Indices[0]).Carrier()
		}
	}
	return carriers
}
