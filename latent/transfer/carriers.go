package transfer

import "maquette/latent"

// Carriers returns the joint that each vertex of the source mostly moves with,
// or -1 for one that cannot rest on the floor, such as a sword's.
func (c *Character) Carriers() []latent.Joint {
	carriers := make([]latent.Joint, len(c.tieOf))
	for v, t := range c.tieOf {
		if carriers[v] = -1; c.ties[t].role == resting {
			carriers[v] = c.ties[t].bones.Carrier()
		}
	}
	return carriers
}
