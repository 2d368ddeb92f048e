package train

import (
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
	"maquette/internal/weights"
	"maquette/latent/internal/hierarchy"
)

// startRows is how many bodies the linear paths are first fitted to.
const startRows = 30000

// startNetworks gives the networks the best linear model as their start. Its
// latent vector is the principal components of the person's neutral body,
// followed by the pose's degrees of freedom.
func (r *run) startNetworks(sensitivities []float32) error {
	data, nets := r.data, &r.body.Networks
	*nets = weights.NewNetworks(r.widths(), r.Rank, r.random(streamStart))
	nets.Anchored = r.Ablation != NoDisentangling
	summaries := data.summaries.RowRange(0, min(startRows, data.summaries.Rows))

	// The encoder's second half, the logits of the deviations, starts at zero here.
	encoded := kernel.NewMatrix(summaries.Rows, 2*weights.CodeDim)
	latent := encoded.ColRange(0, weights.CodeDim)
	if nets.Anchored {
		shapes := r.components(data.neutrals(), sensitivities, weights.ShapeDim)
		for row := range latent.Rows {
			copy(latent.Row(row), shapes.Row(row/data.bodiesEach()))
			copy(latent.Row(row)[weights.ShapeDim:], data.freedoms.Row(row))
		}
	} else {
		latent.CopyFrom(r.components(summaries, sensitivities, weights.CodeDim))
	}

	// The encoder must not care how a mesh is placed.
	unplaced := summaries.Clone()
	unplaced.ColRange(0, hierarchy.PlacedDim).Zero()

	for _, fit := range []struct {
		net  *nn.Shortcut
		x, y kernel.Matrix
	}{
		{nets.Encoder, unplaced, encoded},
		{nets.Coarse, latent, summaries.ColRange(0, weights.CoarseDim)},
		{nets.Detail, latent, summaries.ColRange(weights.CoarseDim, summaries.Cols)},
	} {
		if err := fitDirect(fit.net, fit.x, fit.y); err != nil {
			return err
		}
	}
	clear(nets.Encoder.In.Scale[:hierarchy.PlacedDim])
	for n := weights.CodeDim; n < encoded.Cols; n++ {
		nets.Encoder.Out.Scale[n], nets.Encoder.Gain.Scale[n], nets.Encoder.Out.Shift[n] = 1, 1, -6
	}
	return nil
}

// components returns each summary's leading principal components, with unit variance.
func (r *run) components(summaries kernel.Matrix, sensitivities []float32, count int) kernel.Matrix {
	weighted := summaries.Clone()
	linalg.Centre(weighted)
	scaleColumns(weighted, sensitivities)
	scores := linalg.Product(kernel.Plain, kernel.Transposed, weighted, linalg.Principal(weighted, count, r.random(streamStart+1)))
	return standardise(nn.NewAffine(count), scores)
}

// fitDirect standardises a network's input and output, fits its linear path by
// least squares, and sizes its deep path to what is left.
func fitDirect(net *nn.Shortcut, x, y kernel.Matrix) error {
	toUnit := nn.NewAffine(y.Cols)
	x, y = standardise(net.In, x), standardise(toUnit, y)
	for n, scale := range toUnit.Scale {
		net.Out.Scale[n], net.Out.Shift[n] = 1/scale, -toUnit.Shift[n]/scale
	}
	direct, err := linalg.Ridge(x, y, 1e-3)
	if err != nil {
		return err
	}
	net.Direct.Weight.Value.CopyFrom(direct)
	kernel.Gemm(kernel.Plain, kernel.Plain, -1, x, direct, 1, y)
	_, net.Gain.Scale = linalg.Moments(y)
	return nil
}

// standardise makes a give each column of m zero mean and unit variance, and returns the result.
func standardise(a *nn.Affine, m kernel.Matrix) kernel.Matrix {
	mean, deviation := linalg.Moments(m)
	for n := range mean {
		a.Scale[n] = 1 / max(deviation[n], 1e-4)
		a.Shift[n] = -mean[n] * a.Scale[n]
	}
	return a.Forward(new(nn.Tape), m)
}
