package video

import (
	"cmp"
	"image"
	"maps"
	"math"
	"slices"

	"maquette/internal/geom"
)

const paletteSize = 255

// rgb is 0xRRGGBB.
type rgb uint32

func rgbOf(pixel []uint8) rgb { return rgb(pixel[0])<<16 | rgb(pixel[1])<<8 | rgb(pixel[2]) }

func (c rgb) vector() geom.Vec3 { return geom.V(float32(c>>16), float32(c>>8&0xff), float32(c&0xff)) }

// histogram counts the pixels of each colour.
type histogram map[rgb]int

func (h histogram) add(picture *image.NRGBA) {
	for pixel := range slices.Chunk(picture.Pix, 4) {
		h[rgbOf(pixel)]++
	}
}

// A palette is the colours of a GIF, with what it has worked out about imitating others.
type palette struct {
	colours []geom.Vec3 // whole numbers from 0 to 255
	mixes   map[rgb]mix
}

type swatch struct {
	colour geom.Vec3
	weight float32
}

// A cluster is a set of colours for which one will stand.
type cluster struct {
	swatches []swatch
	mean     geom.Vec3
	spread   geom.Vec3 // the weighted sum of squared errors in each channel
}

// newPalette splits the cluster with the most error until there are enough, then
// refines them by k-means. A colour weighs the root of its count, so that a
// large backdrop leaves colours for the body.
func newPalette(seen histogram) *palette {
	var swatches []swatch
	for _, colour := range slices.Sorted(maps.Keys(seen)) {
		swatches = append(swatches, swatch{colour.vector(), geom.Sqrt(float32(seen[colour]))})
	}
	clusters := []cluster{newCluster(swatches)}
	for len(clusters) < min(paletteSize, len(swatches)) {
		slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(b.error(), a.error()) })
		low, high := clusters[0].split()
		clusters = append(clusters[1:], low, high)
	}

	p := &palette{mixes: map[rgb]mix{}}
	for _, c := range clusters {
		p.colours = append(p.colours, c.mean)
	}
	for range 3 {
		p.refine(swatches)
	}
	return p
}

func newCluster(swatches []swatch) cluster {
	c := cluster{swatches: swatches}
	var total float32
	for _, s := range swatches {
		total += s.weight
		c.mean = c.mean.Lerp(s.colour, s.weight/total)
	}
	for _, s := range swatches {
		d := s.colour.Sub(c.mean)
		c.spread = c.spread.AddScaled(geom.V(d.X*d.X, d.Y*d.Y, d.Z*d.Z), s.weight)
	}
	return c
}

func (c cluster) error() float32 { return c.spread.X + c.spread.Y + c.spread.Z }

// split cuts a cluster of two or more colours at the mean of its widest channel.
func (c cluster) split() (low, high cluster) {
	spread := c.spread.Array()
	channel := slices.Index(spread[:], slices.Max(spread[:]))
	level := func(s swatch) float32 { return s.colour.Array()[channel] }
	slices.SortFunc(c.swatches, func(a, b swatch) int { return cmp.Compare(level(a), level(b)) })
	cut := max(slices.IndexFunc(c.swatches, func(s swatch) bool { return level(s) > c.mean.Array()[channel] }), 1)
	return newCluster(c.swatches[:cut]), newCluster(c.swatches[cut:])
}

// refine moves each colour to the rounded mean of the swatches nearest to it.
func (p *palette) refine(swatches []swatch) {
	members := make([][]swatch, len(p.colours))
	for _, s := range swatches {
		i := p.nearest(s.colour)
		members[i] = append(members[i], s)
	}
	round := func(x float32) float32 { return float32(math.Round(float64(x))) }
	for i, c := range p.colours {
		if len(members[i]) > 0 {
			c = newCluster(members[i]).mean
		}
		p.colours[i] = geom.V(round(c.X), round(c.Y), round(c.Z))
	}
}

func (p *palette) nearest(colour geom.Vec3) (index int) {
	least := float32(math.MaxFloat32)
	for i, c := range p.colours {
		if d := c.Sub(colour); d.Dot(d) < least {
			least, index = d.Dot(d), i
		}
	}
	return index
}
