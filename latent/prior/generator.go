package prior

import (
	"fmt"
	"math/rand/v2"

	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/stats"
	"maquette/internal/tensorfile"
)

const (
	hiddenLayers = 3
	maxWidth     = 2048
)

// generator is φ of Eq. 3 and 4: it maps noise from N(0, I) to data.
type generator struct {
	*nn.Shortcut
	noise, width int
}

// newGenerator returns PReLU layers beside a linear path. A nil rng leaves the weights zero.
func newGenerator(noise, width, out int, rng *rand.Rand) generator {
	var deep nn.Sequential
	for layer, in := 0, noise; layer < hiddenLayers; layer, in = layer+1, width {
		deep = append(deep, nn.NewLinear(in, width, rng), nn.NewPReLU(width))
	}
	return generator{nn.NewShortcut(noise, out, append(deep, nn.NewLinear(width, out, rng))), noise, width}
}

// generate returns count rows of data, from noise with the given standard deviation.
func (g generator) generate(t *nn.Tape, rng *rand.Rand, count int, deviation float32) kernel.Matrix {
	z := t.Matrix(count, g.noise)
	fillNormal(z.Data, rng, deviation)
	return g.Forward(t, z)
}

func fillNormal(values []float32, rng *rand.Rand, deviation float32) {
	for i := range values {
		values[i] = deviation * stats.Normal(rng)
	}
}

func (g generator) write(w *tensorfile.Writer, name string) {
	w.Ints(name+".sizes", []int32{int32(g.noise), int32(g.width)})
	g.Write(w, name, true)
}

func readGenerator(r *tensorfile.Reader, name string, out int) (generator, error) {
	sizes := r.Ints(name + ".sizes")
	if len(sizes) != 2 || min(sizes[0], sizes[1]) < 1 || max(sizes[0], sizes[1]) > maxWidth {
		return generator{}, fmt.Errorf("the sizes of the %s generator are missing or out of range", name)
	}
	g := newGenerator(int(sizes[0]), int(sizes[1]), out, nil)
	g.Read(r, name)
	return g, r.Err()
}
