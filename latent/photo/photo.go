// Package photo gathers what a fit to a photo's keypoints needs: the picture, a
// guess at its lens, the people in it, and a fitter that knows likely poses.
package photo

import (
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/prior"
)

// Keypoints holds where the points of one person are in a photo.
type Keypoints = fit.Keypoints

// NewFitter returns a fitter that expects the poses of the built-in pose GAN.
func NewFitter(model *latent.Model) (*fit.KeypointFitter, error) {
	priors, err := prior.Default()
	if err != nil {
		return nil, err
	}
	poses, err := priors.Mixture(model)
	if err != nil {
		return nil, err
	}
	return fit.New(model).ForKeypoints(poses)
}
