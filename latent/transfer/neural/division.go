package neural

import (
	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
)

const (
	momentDim = 13
	placeDim  = parts + 3
)

// division is a soft assignment of points to parts, with the geometry that
// follows from it. Later layers take it as data: it is learned from the skinning
// weights alone, which spares a third of the backward pass.
type division struct {
	shares  kernel.Matrix // a row for each point, summing to one
	pooling kernel.Matrix // the same with each column summing to one
	moments kernel.Matrix // for each part: its centre, mean normal, covariance and size
	places  kernel.Matrix // for each point: its offset from its part, and its nearness to every part
}

// softmax returns shares for the scores in each row. It finds exp x as
// (1 + tanh x/2) / (1 - tanh x/2), for which there is a fast kernel.
func softmax(t *nn.Tape, scores kernel.Matrix) kernel.Matrix {
	shares := t.Matrix(scores.Rows, scores.Cols)
	for i := range scores.Rows {
		row, out := scores.Row(i), shares.Row(i)
		top := row[0]
		for _, score := range row {
			if score > top {
				top = score
			}
		}
		for k, score := range row {
			out[k] = (score - top) / 2
		}
	}
	kernel.Tanh(shares.Data, shares.Data)
	for i := range shares.Rows {
		out, total := shares.Row(i), float32(0)
		for k, tanh := range out {
			out[k] = (1 + tanh) / (1 - tanh)
			total += out[k]
		}
		kernel.Scale(1/total, out)
	}
	return shares
}

func divide(t *nn.Tape, points cloud.Cloud, shares kernel.Matrix) division {
	d := division{shares, t.Matrix(shares.Rows, parts), t.Matrix(parts, momentDim), t.Matrix(shares.Rows, placeDim)}

	// A part with no points pools to zero.
	const faintest = 1e-3
	masses, inverses := t.Matrix(1, parts).Data, t.Matrix(1, parts).Data
	for i := range shares.Rows {
		kernel.Axpy(1, shares.Row(i), masses)
	}
	for k, mass := range masses {
		inverses[k] = 1 / (mass + faintest)
	}
	raw := t.Matrix(shares.Rows, 12)
	for i, p := range points.Points {
		kernel.MulAdd(d.pooling.Row(i), shares.Row(i), inverses, d.pooling.Row(i))
		row := geom.Vectors(raw.Row(i))
		row[0], row[1] = p, points.Normals[i]
		row[2], row[3] = products(p)
	}

	// The factors bring each number to about one.
	var centres [parts]geom.Vec3
	means := t.Product(kernel.Transposed, kernel.Plain, d.pooling, raw)
	for k := range centres {
		mean, row := geom.Vectors(means.Row(k)), geom.Vectors(d.moments.Row(k)[:12])
		squares, crosses := products(mean[0])
		centres[k], row[0], row[1] = mean[0], mean[0], mean[1]
		row[2], row[3] = softened(mean[2].Sub(squares).Scale(25)), softened(mean[3].Sub(crosses).Scale(40))
		d.moments.Row(k)[12] = 3 * geom.Sqrt(masses[k]/float32(shares.Rows))
	}
	for i, p := range points.Points {
		row, own := d.places.Row(i), geom.Vec3{}
		for k, share := range shares.Row(i) {
			offset := p.Sub(centres[k])
			row[3+k], own = 1/(0.5+4*offset.Dot(offset)), own.AddScaled(offset, 4*share)
		}
		row[0], row[1], row[2] = own.X, own.Y, own.Z
	}
	return d
}

// products returns the six different entries of p·pᵀ.
func products(p geom.Vec3) (squares, crosses geom.Vec3) {
	return geom.V(p.X*p.X, p.Y*p.Y, p.Z*p.Z), geom.V(p.X*p.Y, p.Y*p.Z, p.Z*p.X)
}

// softened keeps the covariance of a part that is still scattered all over the body from swamping the rest.
func softened(v geom.Vec3) geom.Vec3 { return v.Scale(1 / (1 + v.Length()/3)) }

// pool is the layer that averages the points' rows over each part.
func (d division) pool() nn.Layer { return nn.Blend{Weights: d.pooling, Op: kernel.Transposed} }

// spread is the layer that gives each of the first count points the rows of its parts.
func (d division) spread(count int) nn.Layer { return nn.Blend{Weights: d.shares.RowRange(0, count)} }
