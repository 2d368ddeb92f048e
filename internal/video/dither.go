package video

import (
	"image"

	"maquette/internal/geom"
)

const (
	// grainCost is how much the grain of a mix counts against it, beside its error on average.
	grainCost = 0.15

	// nearEnough is a little over one level in each channel.
	nearEnough = 2

	// maxMixes bounds the memory of a palette, however many colours a video has.
	maxMixes = 1 << 18
)

// bayer orders the pixels of a tile. Unlike error diffusion it gives a still
// region the same pattern in every frame, which neither crawls nor takes room.
var bayer = [4][4]uint8{{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}

// A mix imitates a colour with two of the palette's.
type mix struct {
	main, other uint8
	sixteenths  uint8 // of the pixels take other
}

// dither returns the palette's index for each pixel. Where the frame that is
// shown, if any, is near enough, it keeps that one's, which takes no room.
func (p *palette) dither(picture *image.NRGBA, shown *image.Gray) *image.Gray {
	if len(p.mixes) > maxMixes {
		clear(p.mixes)
	}
	indices := image.NewGray(picture.Rect)
	for i := range indices.Pix {
		colour := rgbOf(picture.Pix[4*i:])
		if shown != nil && p.colours[shown.Pix[i]].Distance(colour.vector()) <= nearEnough {
			indices.Pix[i] = shown.Pix[i]
			continue
		}
		m, known := p.mixes[colour]
		if !known {
			m = p.bestMix(colour.vector())
			p.mixes[colour] = m
		}
		indices.Pix[i] = m.main
		if bayer[i/indices.Stride%4][i%indices.Stride%4] < m.sixteenths {
			indices.Pix[i] = m.other
		}
	}
	return indices
}

func (p *palette) bestMix(colour geom.Vec3) mix {
	main := p.nearest(colour)
	miss := colour.Sub(p.colours[main])
	best, least := mix{main: uint8(main)}, miss.Dot(miss)
	for i, other := range p.colours {
		along := other.Sub(p.colours[main])
		if along.Dot(miss) <= 0 {
			continue
		}
		share := along.Dot(miss) / along.Dot(along) // at most a half, since main is the nearest
		left := miss.AddScaled(along, -share)
		if cost := left.Dot(left) + grainCost*share*(1-share)*along.Dot(along); cost < least {
			best, least = mix{uint8(main), uint8(i), uint8(16*share + 0.5)}, cost
		}
	}
	return best
}
