package editors

import (
	"maquette/editors/job"
	"maquette/latent"
	"maquette/latent/transfer"
	"maquette/latent/transfer/neural"
	"maquette/render"
)

// neuralResult is what the network made of two sides.
type neuralResult struct {
	sides [2]transferSide
	shown *render.Mesh
	mesh  *transfer.Mesh // in the frame and unit of the identity's file
}

// neuralResult returns the network's result, or nil unless that method is chosen and the result is for the present sides.
func (w *transferWorkspace) neuralResult() *neuralResult {
	if !w.byNeural || w.neural == nil || w.neural.sides != w.sides {
		return nil
	}
	return w.neural
}

// runNetwork brings the result up to date. Cancel or a failure goes back to the other method.
func (w *transferWorkspace) runNetwork(e *Editor) {
	if !w.byNeural || w.neuralResult() != nil || w.running.Running() {
		return
	}
	sides := w.sides
	w.running = e.Jobs.Start("Transferring the pose", func(j *job.Job) error {
		landed := false
		j.Finally(func() { w.byNeural = w.byNeural && landed })
		result, err := transferByNetwork(e.Model, sides)
		if err != nil {
			return err
		}
		return j.OnWindow(func() error {
			w.neural, landed = result, true
			return nil
		})
	})
}

func transferByNetwork(model *latent.Model, sides [2]transferSide) (*neuralResult, error) {
	network, err := neural.Default()
	if err != nil {
		return nil, err
	}
	place := func(s transferSide) neural.Placed { return neural.Place(model, s.character.bound(), s.avatar) }
	posed, err := network.Repose(place(sides[identitySide]), place(sides[poseSide]))
	if err != nil {
		return nil, err
	}
	body := &latent.Body{Positions: posed.Positions, Normals: posed.Normals}
	if character := sides[identitySide].character; character != nil {
		return &neuralResult{sides, character.look.On(body), character.InSourceFrame(posed.Positions, posed.Normals)}, nil
	}
	return &neuralResult{sides, render.NewLook(posed).On(body), posed}, nil
}
