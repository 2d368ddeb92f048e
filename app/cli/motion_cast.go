package cli

import (
	"context"

	"maquette/latent"
	"maquette/latent/motion/h4d"
	"maquette/latent/prior"
	"maquette/latent/wardrobe"
)

// newCast returns so many people from the shape prior, and the wardrobe's outfits
// as offsets. A fifth of those are bare, so that the encoder need not see clothes everywhere.
func newCast(ctx context.Context, model *latent.Model, people int, seed uint64) (cast h4d.Cast, err error) {
	priors, err := prior.Default()
	if err != nil {
		return cast, err
	}
	request := prior.DefaultRequest()
	request.Seed, request.Variety, request.PoseOf = seed, 1, new(latent.Avatar)
	sampler, err := priors.NewSampler(model, request)
	if err != nil {
		return cast, err
	}
	avatars, err := sampler.Samples(ctx, 0, people)
	if err != nil {
		return cast, err
	}
	for _, avatar := range avatars {
		cast.Shapes = append(cast.Shapes, avatar.Shape)
	}

	const looksEach = 3
	outfits, shoes, hair := wardrobe.Names(latent.SlotOutfit), wardrobe.Names(latent.SlotShoes), append(wardrobe.Names(latent.SlotHair), "")
	decoder := model.NewDecoder()
	for i := range looksEach * len(outfits) {
		look := latent.Look{latent.SlotOutfit: outfits[i/looksEach], latent.SlotShoes: shoes[i%len(shoes)], latent.SlotHair: hair[i%len(hair)]}
		skin, err := wardrobe.Offsets(model, latent.Shape{}, look)
		if err != nil {
			return cast, err
		}
		for v, p := range decoder.Decode(latent.Avatar{}).Positions[:len(skin)] {
			skin[v] = skin[v].Add(p)
		}
		cast.Outfits = append(cast.Outfits, decoder.Sculpt(latent.Avatar{}, skin).Detail)
	}
	cast.Outfits = append(cast.Outfits, make([]latent.Detail, len(cast.Outfits)/4)...)
	return cast, nil
}
