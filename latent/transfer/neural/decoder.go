package neural

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
)

// A point's style is its position, its normal and its offset from the centre of its part.
const styleDim = 9

// decoder is the style transfer decoder (section 3.3).
type decoder struct {
	compare nn.Layer // reads each part's features in both meshes
	own     nn.Layer // reads each of the identity's points
	blocks  [3]resBlock
	out     nn.Layer
	direct  nn.Layer // goes round the blocks, whose norms forget where a part is
}

// resBlock is a convolution followed by a SPAdaIN ResBlock (Table 3).
type resBlock struct {
	entry *nn.Linear
	norms [3]nn.SPAdaIN
	convs [3]*nn.Linear
}

func (b resBlock) styled(style kernel.Matrix) nn.Layer {
	var units [3]nn.Layer
	for i, norm := range b.norms {
		norm.Style = style
		units[i] = nn.Sequential{norm, b.convs[i], nn.ReLU{}}
	}
	return nn.Sequential{b.entry, nn.Sum{nn.Sequential{units[0], units[1]}, units[2]}}
}

func newDecoder(width int, rng *rand.Rand) decoder {
	d := decoder{
		compare: nn.Sequential{
			nn.Residual(nn.NewLinear(2*width, 3*width, rng), nn.SiLU{}, quiet(3*width, 2*width, rng)),
			nn.NewLinear(2*width, width, rng), newMixer(width, rng), newMixer(width, rng),
		},
		own: quiet(width, width, rng), out: nn.NewLinear(width, 3, nil), direct: nn.NewLinear(width, 3, nil),
	}
	for i := range d.blocks {
		b := &d.blocks[i]
		b.entry = nn.NewLinear(width, width, rng)
		for u := range b.norms {
			b.norms[u], b.convs[u] = nn.NewSPAdaIN(styleDim, width, rng), nn.NewLinear(width, width, rng)
		}
	}
	return d
}

// styled returns Table 5, rows 10 to 16, for an identity's style.
func (d *decoder) styled(style kernel.Matrix) nn.Layer {
	return nn.Sum{d.direct, nn.Sequential{d.blocks[0].styled(style), d.blocks[1].styled(style), d.blocks[2].styled(style), d.out}}
}

func (d *decoder) params() []*nn.Param {
	return nn.Sequential{d.compare, d.own, d.styled(kernel.Matrix{})}.Params()
}

// forward returns where the first count points of the identity go.
func (d *decoder) forward(t *nn.Tape, identity, pose *reading, count int) []geom.Vec3 {
	by, width := identity.division(), pose.parts.Cols
	both, style := t.Matrix(parts, 2*width), t.Matrix(count, styleDim)
	both.ColRange(0, width).CopyFrom(pose.parts)
	both.ColRange(width, 2*width).CopyFrom(identity.parts)
	for i := range count {
		copy(geom.Vectors(style.Row(i)), []geom.Vec3{identity.cloud.Points[i], identity.cloud.Normals[i], geom.Vectors(by.places.Row(i)[:3])[0]})
	}

	z := nn.Sequential{d.compare, by.spread(count)}.Forward(t, both)
	accumulate(z, d.own.Forward(t, identity.points.RowRange(0, count)))
	moved := d.styled(style).Forward(t, z)

	// The layers write each point's offset from where its part is in the pose mesh.
	accumulate(moved, by.spread(count).Forward(t, pose.division().moments.ColRange(0, 3)))
	return geom.Vectors(moved.Data)
}

// backward adds to the gradients of the two meshes' features.
func (d *decoder) backward(t *nn.Tape, identity *reading, dMoved []geom.Vec3, dIdentity, dPose features) {
	dz := d.styled(kernel.Matrix{}).Backward(t, kernel.MatrixOf(len(dMoved), 3, geom.Floats(dMoved)))
	accumulate(dIdentity.points, d.own.Backward(t, dz))
	dBoth := nn.Sequential{d.compare, identity.division().spread(dz.Rows)}.Backward(t, dz)
	for k := range parts {
		kernel.Axpy(1, dBoth.Row(k)[:dz.Cols], dPose.parts.Row(k))
		kernel.Axpy(1, dBoth.Row(k)[dz.Cols:], dIdentity.parts.Row(k))
	}
}
