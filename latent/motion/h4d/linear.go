package h4d

import (
	"math/rand/v2"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/linalg"
	"maquette/internal/nn"
)

// keptVariance is the Q(m) of Eq. 1 that each group's components must reach.
const keptVariance = 0.9

// The groups of channels that have principal components of their own.
const (
	rootGroup = iota
	bodyGroup
	travelGroup
	groupCount
)

var groupStarts = [groupCount + 1]int{0, bodyAt, travelAt, channels}

// linearModel is the linear motion model of section 3.2. A code is the first pose
// c_p, then the motion code c_m in standard deviations; it decodes to the window
// c_p + μ + c_m·M.
type linearModel struct {
	mean       []float32     // μ, the mean difference from the first pose
	components kernel.Matrix // M, group after group
	counts     [groupCount]int

	basis, inverse kernel.Matrix // a row for each number of a code
}

func learnLinearModel(windows kernel.Matrix, rng *rand.Rand) *linearModel {
	l := &linearModel{mean: make([]float32, windowDim)}
	var components []float32
	for group := range groupCount {
		first, width := groupStarts[group], groupStarts[group+1]-groupStarts[group]
		differences := kernel.NewMatrix(windows.Rows, windowFrames*width) // Ψ
		for r := range windows.Rows {
			for f := range windowFrames {
				difference := differences.Row(r)[f*width:][:width]
				copy(difference, poseIn(windows.Row(r), f)[first:])
				kernel.Axpy(-1, windows.Row(r)[first:][:width], difference)
			}
		}
		spread := func(dst, narrow []float32) []float32 {
			for f := range windowFrames {
				copy(poseIn(dst, f)[first:], narrow[f*width:][:width])
			}
			return dst
		}
		spread(l.mean, linalg.Centre(differences))
		axes, variances, total := principal(differences, min(maxComponents, differences.Cols/2), rng)
		for k, kept := 0, float32(0); k < axes.Rows && kept < keptVariance*total; k++ {
			kernel.Scale(geom.Sqrt(variances[k]), axes.Row(k))
			components = append(components, spread(make([]float32, windowDim), axes.Row(k))...)
			kept += variances[k]
			l.counts[group]++
		}
	}
	l.components = asStored(kernel.MatrixOf(len(components)/windowDim, windowDim, components))
	return l
}

// principal returns the leading axes of centred rows, the variance along each, and the whole variance.
func principal(rows kernel.Matrix, count int, rng *rand.Rand) (axes kernel.Matrix, variances []float32, total float32) {
	covariance := kernel.NewMatrix(rows.Cols, rows.Cols)
	kernel.Gemm(kernel.Transposed, kernel.Plain, 1/float32(rows.Rows), rows, rows, 0, covariance)
	for i := range covariance.Rows {
		total += covariance.Row(i)[i]
	}
	axes = linalg.Principal(covariance, count, rng)
	stretched := linalg.Product(kernel.Plain, kernel.Plain, axes, covariance)
	for k := range count {
		variances = append(variances, max(kernel.Dot(axes.Row(k), stretched.Row(k)), 0))
	}
	return axes, variances, total
}

// prepare derives the basis and its pseudo-inverse, and reports whether there is one.
func (l *linearModel) prepare() bool {
	l.basis = kernel.NewMatrix(channels+l.components.Rows, windowDim)
	for i := range windowDim {
		l.basis.Row(i % channels)[i] = 1
	}
	l.basis.RowRange(channels, l.basis.Rows).CopyFrom(l.components)
	inverse, ok := linalg.Inverse(linalg.Product(kernel.Plain, kernel.Transposed, l.basis, l.basis))
	if ok {
		l.inverse = linalg.Product(kernel.Plain, kernel.Plain, inverse, l.basis)
	}
	return ok
}

// motionDim returns the length of a motion code.
func (l *linearModel) motionDim() int { return l.components.Rows }

// decode returns the window of each code.
func (l *linearModel) decode(t *nn.Tape, codes kernel.Matrix) kernel.Matrix {
	windows := t.Product(kernel.Plain, kernel.Plain, codes, l.basis)
	for r := range windows.Rows {
		kernel.Axpy(1, l.mean, windows.Row(r))
	}
	return windows
}

// encode returns the code that decodes nearest to each window.
func (l *linearModel) encode(t *nn.Tape, windows kernel.Matrix) kernel.Matrix {
	centred := t.Matrix(windows.Rows, windowDim)
	for r := range windows.Rows {
		copy(centred.Row(r), windows.Row(r))
		kernel.Axpy(-1, l.mean, centred.Row(r))
	}
	return t.Product(kernel.Plain, kernel.Transposed, centred, l.inverse)
}
