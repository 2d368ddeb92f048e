package pose

import (
	"maquette/internal/skeleton"
	"maquette/latent"
)

// Figure is what is being posed: a body, or a character with proportions of its own.
type Figure struct {
	// Decode returns the figure in an avatar's pose. Its result need last only until the next call.
	Decode func(latent.Avatar) *latent.Body

	// Carriers holds the joint that each vertex mostly moves with, or -1 for one that may pass through the floor.
	Carriers []latent.Joint
}

// BodyFigure returns the figure of the model's own body. It uses decoder, which must be model's.
func BodyFigure(model *latent.Model, decoder *latent.Decoder) Figure {
	carriers := make([]latent.Joint, model.SkinVertices())
	for v := range carriers {
		carriers[v] = model.Weights().Rig[v].Carrier()
	}
	return Figure{decoder.Decode, carriers}
}

// contact is the height, in metres, below which skin counts as touching the floor.
const contact = 0.025

// Planted returns pins for the feet that touch the floor, in a body that the figure decoded.
func (f Figure) Planted(body *latent.Body) (pins Pins) {
	for v, bone := range f.Carriers {
		if body.Positions[v].Y < contact && bone >= 0 && isFoot(bone) {
			pins[skeleton.LeftFoot.On(bone.Side())] = true
		}
	}
	return pins
}
