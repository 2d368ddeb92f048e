package avatarfile

import (
	"fmt"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/fit"
)

// Refit says how closely one model's codes alone reproduce the bodies saved under another.
type Refit struct {
	// Model is the ID of the model that saved the file.
	Model string

	// Mean and Worst are distances from the saved vertices, in metres. Each is
	// the largest over the document's avatars.
	Mean, Worst float32
}

// String returns a notice for the user.
func (r *Refit) String() string {
	return fmt.Sprintf("saved under another body model: the body is the same, and what this model misses (%.1f mm on average, %.1f mm at most) is now in its surface detail",
		1000*r.Mean, 1000*r.Worst)
}

// apply gives avatar the code with which model comes nearest to its saved bare skin,
// and the rest as surface detail. The fingers mean the same under any model, and stay.
func (r *Refit) apply(model *latent.Model, avatar *latent.Avatar, bare, detailed []geom.Vec3) error {
	motion := avatar.Placement.Motion(detailed)
	target := moved(bare, motion)
	fitted, err := fit.Vertices(model, target) // Eq. 15
	if err != nil {
		return fmt.Errorf("it was saved under another body model, and cannot be refitted: %w", err)
	}
	fitted.Fingers = latent.ModelledFingers() // as in the saved skin

	decoder := model.NewDecoder()
	var sum float32
	for i, p := range decoder.Decode(fitted).Positions[:len(target)] {
		distance := p.Distance(target[i])
		sum += distance
		r.Worst = max(r.Worst, distance)
	}
	r.Mean = max(r.Mean, sum/float32(len(target)))

	fitted = decoder.Sculpt(fitted, moved(detailed, motion))
	fitted.Placement.Position.Y = avatar.Placement.Position.Y // a body on the floor stays exactly on it
	avatar.Code, avatar.Placement, avatar.Detail = fitted.Code, fitted.Placement, fitted.Detail
	return nil
}

func moved(skin []geom.Vec3, motion geom.Rigid) []geom.Vec3 {
	world := make([]geom.Vec3, len(skin))
	for i, p := range skin {
		world[i] = motion.Apply(p)
	}
	return world
}
