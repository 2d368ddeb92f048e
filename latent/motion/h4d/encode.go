package h4d

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/parallel"
	"maquette/internal/weights"
	"maquette/latent"
	"maquette/latent/internal/pointnet"
	"maquette/latent/motion"
)

// Encoding is the model's first guess at the person and the movement in a sequence of point clouds.
type Encoding struct {
	Shape     latent.Shape
	Sightings []motion.Sighting // one for each cloud, in its frame
	Clothes   latent.Detail     // Shape-Comp's offsets, as a mean over the frames
}

var errOtherSkin = errors.New("the encoders were trained for a body model with other vertices")

// Encode reads clouds of one person alone, about 30 a second: in metres, +Y up,
// with any heading and place. They may be seen from one side. Each must be in
// random order, as only its first 1,500 points are read.
func (m *Model) Encode(ctx context.Context, body *latent.Model, clouds [][]latent.Vec3) (*Encoding, error) {
	e, err := newEye(body)
	if err = cmp.Or(err, m.suits(body)); err != nil {
		return nil, err
	}
	glimpses, err := e.watch(ctx, clouds)
	if err != nil {
		return nil, err
	}
	return m.encoding(body, e, glimpses, refined), nil
}

func refined(_ *nn.Tape, p *pass) kernel.Matrix { return p.refined }

func (m *Model) suits(body *latent.Model) error {
	if m.encoder.clothing.Cols != 3*body.SkinVertices() {
		return errOtherSkin
	}
	return nil
}

// watch follows the trunk through some clouds, both ways from the one in which it is surest.
func (e *eye) watch(ctx context.Context, clouds [][]geom.Vec3) ([]*glimpse, error) {
	if len(clouds) == 0 {
		return nil, errors.New("there are no point clouds to encode")
	}
	for f, points := range clouds {
		const smallest, largest = 0.05, 20 // metres of radius
		points = points[:min(len(points), pointnet.Context)]
		if len(points) < cloud.LeastPoints {
			return nil, fmt.Errorf("frame %d has %d points, and a body needs at least %d", f+1, len(points), cloud.LeastPoints)
		}
		if radius := cloud.Radius(points); !(radius > smallest && radius < largest) {
			return nil, fmt.Errorf("frame %d is not the size of a person in metres", f+1)
		}
	}
	inputs, glimpses := make([]*pointnet.Input, len(clouds)), make([]*glimpse, len(clouds))
	parallel.Each(len(clouds), func(f int) {
		if ctx.Err() == nil {
			inputs[f] = pointnet.NewInput(clouds[f])
		}
	})

	const probes = 5
	var t nn.Tape
	surest := 0
	for f := 0; f < len(clouds) && ctx.Err() == nil; f += len(clouds)/probes + 1 {
		if glimpses[f] = e.search(&t, inputs[f], clouds[f]); glimpses[f].odds > glimpses[surest].odds {
			surest = f
		}
	}
	for _, way := range []int{-1, 1} {
		for f := surest + way; f >= 0 && f < len(clouds) && ctx.Err() == nil; f += way {
			last := glimpses[f-way]
			if glimpses[f] = e.look(&t, inputs[f], clouds[f], e.trunk(last, last.stature).Rotation); glimpses[f].odds < 0 {
				// Front and back are easily confused, so it takes clear evidence to leave the track.
				const clearer = 3
				if found := e.search(&t, inputs[f], clouds[f]); found.odds > glimpses[f].odds+clearer {
					glimpses[f] = found
				}
			}
		}
	}
	return glimpses, ctx.Err()
}

// encoding blends overlapping windows of some glimpses. poses chooses among the encoder's results.
func (m *Model) encoding(body *latent.Model, e *eye, glimpses []*glimpse, poses func(*nn.Tape, *pass) kernel.Matrix) *Encoding {
	const hop = 10
	count := len(glimpses)

	// Too short a sequence is played to and fro.
	for i := count; i < windowFrames; i++ {
		glimpses = append(slices.Clip(glimpses), glimpses[min(i%(2*count), 2*count-1-i%(2*count))])
	}
	frames, totals := make([]motion.Frame, len(glimpses)), make([]float32, len(glimpses))
	var traits weights.Traits
	latents := [1 + clothingDim]float32{1}
	var t nn.Tape
	windows := 1 + (len(glimpses)-windowFrames+hop-1)/hop
	for i := range windows {
		t.Reset()
		start, x := min(i*hop, len(glimpses)-windowFrames), newFootage(&t, 1)
		x.set(0, m.figure, e, glimpses[start:start+windowFrames])
		p := m.encoder.encode(&t, x)
		m.encoder.compensate(&t, p)
		kernel.Axpy(1/float32(windows), p.traits.Data, traits[:])
		chosen := poses(&t, p)
		for f := range windowFrames {
			kernel.Axpy(1/float32(windows*windowFrames), p.clothing.Row(f), latents[1:])
			frame := m.figure.frame(chosen.Row(f), x.sites[0])
			if totals[start+f] > 0 {
				frame = blend(&frames[start+f], &frame, taper(f)/(totals[start+f]+taper(f)))
			}
			frames[start+f], totals[start+f] = frame, totals[start+f]+taper(f)
		}
	}

	for trait, value := range traits {
		typical, spread := traitScale(weights.Trait(trait))
		least, most := latent.Trait(trait).Range()
		traits[trait] = geom.Clamp(typical+spread*value, least, most)
	}
	encoding := &Encoding{
		Shape:   latent.Shape(body.Weights().MakeShape.Eval(&t, traits[:])),
		Clothes: latent.NewDetail(geom.Vectors(t.Product(kernel.Plain, kernel.Plain, kernel.RowOf(latents[:]), m.encoder.clothing).Data)),
	}
	for _, frame := range frames[:count] {
		hips := geom.Rigid{Rotation: frame.Hips, Translation: frame.Travel.Scale(m.figure.offsets.Leg())}
		encoding.Sightings = append(encoding.Sightings, motion.Sighting{Angles: frame.Angles.Clamped(), Hips: hips})
	}
	return encoding
}
