package track

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/latent/motion"
)

const (
	neighbourCount = 10

	// turnLength is the metres that a unit of difference between two trackers' axes counts as.
	turnLength = 0.1

	keyDim = len(tracked) * 12
)

// A lookup is the baseline: it answers with the mean of the joints of the
// captured frames, or their mirror images, whose trackers are nearest.
type lookup struct {
	keys    []float32
	squares []float32 // of each key's length
	joints  []skeleton.Positions
}

func newLookup(g *figure, captures []Capture) *lookup {
	l := new(lookup)
	for _, c := range captures {
		for _, frame := range c.Frames {
			for _, frame := range [2]motion.Frame{frame, mirrored(frame)} {
				e := g.example(&frame)
				key := keyOf(&e.seen)
				l.keys, l.squares = append(l.keys, key[:]...), append(l.squares, kernel.Dot(key[:], key[:]))
				l.joints = append(l.joints, e.stance.joints)
			}
		}
	}
	return l
}

func keyOf(seen *sighting) (key [keyDim]float32) {
	vectors := geom.Vectors(key[:])
	for i, t := range seen.trackers {
		axes := t.Rotation.Mat3().Scale(turnLength)
		copy(vectors[4*i:], []geom.Vec3{t.Translation, axes.X, axes.Y, axes.Z})
	}
	vectors[0].Y = seen.height
	return key
}

// answer returns the joints for each of some examples.
func (l *lookup) answer(examples []example) []skeleton.Positions {
	asked, products := kernel.NewMatrix(len(examples), keyDim), kernel.NewMatrix(len(examples), len(l.joints))
	for i := range examples {
		key := keyOf(&examples[i].seen)
		copy(asked.Row(i), key[:])
	}
	kernel.Gemm(kernel.Plain, kernel.Transposed, -2, asked, kernel.MatrixOf(len(l.joints), keyDim, l.keys), 0, products)
	answers := make([]skeleton.Positions, len(examples))
	for i := range answers {
		// These are the squared distances, less a constant.
		kernel.Axpy(1, l.squares, products.Row(i))
		nearest := least(products.Row(i), neighbourCount)
		for _, n := range nearest {
			kernel.Axpy(1/float32(len(nearest)), geom.Floats(l.joints[n][:]), geom.Floats(answers[i][:]))
		}
	}
	return answers
}

// least returns the indices of the count smallest values.
func least(values []float32, count int) (indices []int) {
	for i, v := range values {
		if len(indices) < count || v < values[indices[count-1]] {
			at := len(indices)
			for at > 0 && v < values[indices[at-1]] {
				at--
			}
			indices = slices.Insert(indices, at, i)[:min(len(indices)+1, count)]
		}
	}
	return indices
}
