package prior

import (
	"errors"
	"fmt"

	"maquette/latent"
)

// Distribution is what codes are drawn from.
type Distribution string

// The distributions.
const (
	GAN      Distribution = "gan"
	Gaussian Distribution = "gaussian" // N(0, I), as in Fig. 16 and 17 of the body model's paper
)

// Gender is a filter on shapes.
type Gender string

// The genders.
const (
	AnyGender Gender = "any"
	Female    Gender = "female"
	Male      Gender = "male"
)

// The range of [Request.Variety].
const (
	MinVariety = 0.2
	MaxVariety = 1.5
)

// Request says what bodies are wanted. Start from [DefaultRequest].
type Request struct {
	Seed         uint64
	Distribution Distribution

	// Variety is the standard deviation of the noise. At 1 samples vary as the
	// training data does; below it they are more typical.
	Variety float32

	// The filters apply to shapes that are drawn, not to a locked one. Heights
	// are in metres.
	Gender               Gender
	MinHeight, MaxHeight float32

	// ShapeOf and PoseOf, unless nil, lock that half of every sample.
	ShapeOf, PoseOf *latent.Avatar
	// Like, unless nil, keeps what is not locked near this body.
	Like *latent.Avatar
}

// DefaultRequest asks the GANs for any adult from 145 to 205 cm tall.
func DefaultRequest() Request {
	return Request{Seed: 1, Distribution: GAN, Variety: 1, Gender: AnyGender, MinHeight: 1.45, MaxHeight: 2.05}
}

// Check reports what makes a request meaningless.
func (r Request) Check() error {
	switch {
	case r.Distribution != GAN && r.Distribution != Gaussian:
		return fmt.Errorf("the prior is %s or %s, not %q", GAN, Gaussian, r.Distribution)
	case r.Gender != AnyGender && r.Gender != Female && r.Gender != Male:
		return fmt.Errorf("the gender is %s, %s or %s, not %q", AnyGender, Female, Male, r.Gender)
	case !(r.Variety >= MinVariety && r.Variety <= MaxVariety):
		return fmt.Errorf("the variety must be from %g to %g", MinVariety, MaxVariety)
	case !(r.MinHeight >= 0 && r.MinHeight < r.MaxHeight):
		return fmt.Errorf("the least height (%.1f cm) must be from zero to below the greatest (%.1f cm)", 100*r.MinHeight, 100*r.MaxHeight)
	case r.ShapeOf != nil && r.PoseOf != nil:
		return errors.New("with both the shape and the pose locked there is nothing to sample")
	}
	return nil
}

// ErrUnmet is wrapped by the error of a request that is too narrow to be met.
var ErrUnmet = errors.New("no body was found")

// fitsHeight reports whether a height is within slack of the range.
func (r Request) fitsHeight(height, slack float32) bool {
	return height >= r.MinHeight-slack && height <= r.MaxHeight+slack
}

// fitsGender takes a gender from 0 (female) to 1 (male). Those in between are neither.
func (r Request) fitsGender(gender float32) bool {
	const margin = 0.3
	return r.Gender == AnyGender || r.Gender == Female && gender < margin || r.Gender == Male && gender > 1-margin
}

// filtersUnmet names the filters, and what else narrows the search.
func (r Request) filtersUnmet() error {
	wanted := fmt.Sprintf("%.1f to %.1f cm tall", 100*r.MinHeight, 100*r.MaxHeight)
	if r.Gender != AnyGender {
		wanted = string(r.Gender) + " and " + wanted
	}
	advice := "widen the filters"
	if r.Like != nil {
		advice += ", or start from a body that is nearer to them"
	} else if r.Variety < 1 {
		advice += ", or raise the variety"
	}
	return fmt.Errorf("%w that is %s: %s", ErrUnmet, wanted, advice)
}
