package avatarfile

import (
	"fmt"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/fit"
)

// Refit says how closely one model has reproduced the bodies saved under another.
type Refit struct {
	// Model is the ID of the model that saved the file.
	Model string

	// Mean and Worst are distances from the saved vertices, in metres. Each is
	// the largest over the document's avatars.
	Mean, Worst float32
}

// String returns a notice for the user.
func (r *Refit) String() string {
	return fmt.Sprintf("saved under another body model and refitted to this one: the skin moved %.1f mm on average, %.1f mm at most",
		1000*r.Mean, 1000*r.Worst)
}

// apply gives avatar the code and placement with which model comes nearest to
// its saved skin. The layers on top mean the same under any model, and stay.
func (r *Refit) apply(model *latent.Model, avatar *latent.Avatar, saved []geom.Vec3) error {
	target := placed(saved, avatar.Placement)
	fitted, err := fit.Vertices(model, target) // Eq. 15
	if err != nil {
		return fmt.Errorf("it was saved under another body model, and cannot be refitted: %w", err)
	}
	fitted.Placement.Position.Y = avatar.Placement.Position.Y // a body on the floor stays exactly on it
	avatar.Code, avatar.Placement = fitted.Code, fitted.Placement

	var sum float32
	for i, p := range placed(model.NewDecoder().Skin(avatar.Code), avatar.Placement) {
		distance := p.Distance(target[i])
		sum += distance
		r.Worst = max(r.Worst, distance)
	}
	r.Mean = max(r.Mean, sum/float32(len(target)))
	return nil
}

func placed(skin []geom.Vec3, placement latent.Placement) []geom.Vec3 {
	motion := placement.Motion(skin)
	moved := make([]geom.Vec3, len(skin))
	for i, p := range skin {
		moved[i] = motion.Apply(p)
	}
	return moved
}
