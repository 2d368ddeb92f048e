package h4d

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
)

// A gaussian is the linear model with nothing cut off: the distribution of whole
// windows. The last tenth of the variance holds the velocities at the edge of a
// gap, so completion needs it. A window is the mean, plus a normal amount of each
// factor, plus for each channel a curve of its own.
type gaussian struct {
	mean    []float32
	factors kernel.Matrix
	own     kernel.Matrix // for each channel, the covariance of its curve's frames
}

// learnGaussian overwrites the windows.
func learnGaussian(windows kernel.Matrix, factors int, rng *rand.Rand) *gaussian {
	const (
		// Only this share of a factor's variance couples the channels. The rest
		// goes to their own curves, as a small corpus shows couplings by chance.
		shared = 0.3
		noise  = 0.0012 // decimetres, in a known frame

		// The variance of a constant added to each curve. As in the paper, what counts
		// is the difference between frames, and an unusual pose may be held.
		held = 0.3
	)
	g := &gaussian{mean: linalg.Centre(windows), own: kernel.NewMatrix(channels, windowFrames*windowFrames)}
	calm(windows)
	axes, variances, _ := principal(windows, factors, rng)
	kernel.Gemm(kernel.Plain, kernel.Plain, -1, linalg.Product(kernel.Plain, kernel.Transposed, windows, axes), axes, 1, windows)
	for k, variance := range variances {
		kernel.Scale(geom.Sqrt(variance), axes.Row(k))
	}
	g.addCurves(windows, 1/float32(windows.Rows))
	g.addCurves(axes, 1-shared)
	kernel.Scale(geom.Sqrt(shared), axes.Data)
	g.factors = asStored(axes)
	for c := range channels {
		own := g.own.Row(c)
		for i := range own {
			own[i] += held
		}
		for f := range windowFrames {
			own[f*windowFrames+f] += noise * noise
		}
	}
	return g
}

// project returns how far a window lies from the mean along each factor.
func (g *gaussian) project(window []float32) []float32 {
	lengths := make([]float32, g.factors.Rows)
	for k := range lengths {
		factor := g.factors.Row(k)
		lengths[k] = (kernel.Dot(factor, window) - kernel.Dot(factor, g.mean)) / g.length(k)
	}
	return lengths
}

// expand undoes project, but for what the factors leave out.
func (g *gaussian) expand(lengths []float32) []float32 {
	window := slices.Clone(g.mean)
	for k, length := range lengths {
		kernel.Axpy(length/g.length(k), g.factors.Row(k), window)
	}
	return window
}

func (g *gaussian) length(factor int) float32 {
	return max(geom.Sqrt(kernel.Dot(g.factors.Row(factor), g.factors.Row(factor))), 1e-6)
}

// asStored rounds a matrix to the precision of the model's file, so that what is learned from it suits the file.
func asStored(m kernel.Matrix) kernel.Matrix {
	halves := make([]kernel.Half, len(m.Data))
	kernel.ToHalf(halves, m.Data)
	kernel.FromHalf(m.Data, halves)
	return m
}

// calm scales down the livelier of some centred windows. Squares would let them
// decide everything, and what counts is the mean distance.
func calm(windows kernel.Matrix) {
	const (
		usual = 0.02 // the sum of squares of a step between frames
		power = -0.65
	)
	for r := range windows.Rows {
		row, energy := windows.Row(r), float32(0)
		for i, x := range row[channels:] {
			energy += (x - row[i]) * (x - row[i]) / windowFrames
		}
		kernel.Scale(float32(math.Pow(float64(1+energy/usual), power)), row)
	}
}

// addCurves adds to each channel's covariance the products of its curves in some rows.
func (g *gaussian) addCurves(rows kernel.Matrix, weight float32) {
	const block = 128
	curves := kernel.NewMatrix(block, windowFrames)
	for start := 0; start < rows.Rows; start += block {
		some := curves.RowRange(0, min(block, rows.Rows-start))
		for c := range channels {
			for r := range some.Rows {
				row, curve := rows.Row(start+r), some.Row(r)
				for f := range curve {
					curve[f] = row[f*channels+c]
				}
			}
			kernel.Gemm(kernel.Transposed, kernel.Plain, weight, some, some, 1, kernel.MatrixOf(windowFrames, windowFrames, g.own.Row(c)))
		}
	}
}

// A filter maps each channel's known frames to all its frames, by a matrix of the channel's own.
type filter struct {
	known   []int
	weights kernel.Matrix // row f·len(known) + i: what known frame i gives to frame f
}

func newFilter(known []int) filter {
	return filter{known, kernel.NewMatrix(windowFrames*len(known), channels)}
}

func (k filter) set(channel, frame, i int, weight float64) {
	k.weights.Row(frame*len(k.known) + i)[channel] = float32(weight)
}

func (k filter) apply(t *nn.Tape, windows kernel.Matrix) kernel.Matrix {
	result := t.Matrix(windows.Rows, windowDim)
	for r := range windows.Rows {
		for f := range windowFrames {
			sum := poseIn(result.Row(r), f)
			for i, from := range k.known {
				kernel.MulAdd(sum, k.weights.Row(f*len(k.known)+i), poseIn(windows.Row(r), from), sum)
			}
		}
	}
	return result
}

// A conditional gives the mean of a gaussian, given some frames. By Woodbury's
// identity it solves only for the factors and for each channel alone.
type conditional struct {
	mean []float32

	whiten filter // makes the known frames of the channels' own curves independent
	extend filter // continues those curves through the unknown frames

	gain kernel.Matrix // from whitened frames to the amount of each factor
	lift kernel.Matrix // what each factor adds to the extended curves
}

var errNotGaussian = errors.New("the motion model's covariance is not positive: train it again")

func (g *gaussian) given(known *mask) (*conditional, error) {
	frames := known.frames()
	c := &conditional{mean: g.mean, whiten: newFilter(frames), extend: newFilter(frames)}
	among, across := mat.NewSymDense(len(frames), nil), mat.NewDense(len(frames), windowFrames, nil)
	var factored mat.Cholesky
	var root mat.TriDense
	var weights mat.Dense
	for channel := range channels {
		for i, from := range frames {
			for f, covariance := range g.own.Row(channel)[from*windowFrames:][:windowFrames] {
				across.Set(i, f, float64(covariance))
			}
			for k, f := range frames {
				among.SetSym(i, k, across.At(i, f))
			}
		}
		if !factored.Factorize(among) || factored.SolveTo(&weights, across) != nil || root.InverseTri(factored.RawU()) != nil {
			return nil, errNotGaussian
		}
		for i := range frames {
			for f := range windowFrames {
				c.extend.set(channel, f, i, weights.At(i, f))
			}
			for k, f := range frames {
				c.whiten.set(channel, f, i, root.At(i, k))
			}
		}
	}

	var t nn.Tape
	white, precision := c.whiten.apply(&t, g.factors), linalg.Identity(g.factors.Rows)
	kernel.Gemm(kernel.Plain, kernel.Transposed, 1, white, white, 1, precision)
	covariance, ok := linalg.Inverse(precision)
	if !ok {
		return nil, errNotGaussian
	}
	c.gain, c.lift = linalg.Product(kernel.Plain, kernel.Plain, covariance, white), g.factors.Clone()
	kernel.Axpy(-1, c.extend.apply(&t, g.factors).Data, c.lift.Data)
	return c, nil
}

// complete replaces the unknown frames of each window by their mean.
func (c *conditional) complete(t *nn.Tape, windows kernel.Matrix) {
	for r := range windows.Rows {
		kernel.Axpy(-1, c.mean, windows.Row(r))
	}
	amounts := t.Product(kernel.Plain, kernel.Transposed, c.whiten.apply(t, windows), c.gain)
	windows.CopyFrom(c.extend.apply(t, windows))
	kernel.Gemm(kernel.Plain, kernel.Plain, 1, amounts, c.lift, 1, windows)
	for r := range windows.Rows {
		kernel.Axpy(1, c.mean, windows.Row(r))
	}
}
