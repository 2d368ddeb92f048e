package fit

import (
	"context"
	"errors"

	"maquette/latent"
)

// ErrNotHuman is wrapped by the error for a mesh in which no figure is found.
var ErrNotHuman = errors.New("it does not look like a human figure")

// Figure is a body fitted to a character, whose proportions may be no human's.
type Figure struct {
	// Avatar has the character's pose, and the human shape that its parts are scaled from.
	Avatar latent.Avatar

	// Body is the avatar's skin and landmarks with the parts scaled. ToWorld takes the character onto it.
	Body    latent.Body
	ToWorld Similarity

	Warnings []string // whole sentences, for the user
}

// Figure fits a body to a character. progress is told the share of the work that is done.
func (f *Fitter) Figure(ctx context.Context, source *Mesh, hint Frame, progress func(done float64)) (*Figure, error) {
	scan, err := f.Prepare(ctx, source, hint)
	if err != nil {
		return nil, err
	}
	result, err := f.Scan(ctx, Input{Scan: scan}, func(_ int, _ latent.Avatar, done float64) { progress(done) })
	if err != nil {
		return nil, err
	}
	if result.Verdict == NotHuman {
		return nil, ErrNotHuman
	}
	body := *f.model.NewDecoder().Decode(result.Avatar)
	body.Positions, body.Normals = body.Positions[:len(f.world)], body.Normals[:len(f.world)]
	return &Figure{Avatar: result.Avatar, Body: body, ToWorld: result.ToWorld}, nil
}
