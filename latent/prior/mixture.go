package prior

import (
	"maquette/internal/geom"
	"maquette/internal/nn"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/pose"
)

// Mixture returns the pose GAN as a prior for fits. A GAN has no density, so its
// draws are sorted into kinds, and each kind is taken for a Gaussian. The ready-made
// poses are one more kind, as they sit and kneel where the captures do not.
func (p *Priors) Mixture(model *latent.Model) (*fit.PosePrior, error) {
	const kinds, draws = 16, 12000
	var tape nn.Tape
	postures := p.pose.generate(&tape, poseStream.random(0, 0), draws, poseSpread)
	groups := make([][]fit.Attitude, kinds+1)
	for r, kind := range cluster(boneDirections(postures), kinds) {
		drawn := postureOf(postures.Row(r))
		groups[kind] = append(groups[kind], fit.Attitude{Angles: drawn.angles.Clamped(), Hips: geom.Exp(drawn.tilt)})
	}
	for _, preset := range pose.Presets() {
		posed := preset.Apply(model, latent.Avatar{})
		for _, avatar := range []latent.Avatar{posed, pose.Flip(model, posed)} {
			groups[kinds] = append(groups[kinds], fit.Attitude{Angles: model.Angles(avatar.Pose), Hips: avatar.Placement.Rotation.Unit()})
		}
	}
	return fit.NewPosePrior(groups)
}
