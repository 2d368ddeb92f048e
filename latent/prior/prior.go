package prior

import (
	"errors"
	"sync"

	"maquette/assets"
	"maquette/internal/tensorfile"
	"maquette/latent"
)

const (
	fileKind    = "shape and pose priors"
	fileVersion = 1
)

// Priors are the two trained generators. They are safe for concurrent use.
type Priors struct {
	shape, pose generator
	modelID     string // of the body model whose shape codes were learned

	// The people that were trained on, whom [Evaluate] draws again.
	seed   uint64
	people int
}

var builtIn = sync.OnceValues(func() (*Priors, error) { return parse(assets.PriorModel()) })

// Default returns the priors that are built into the program.
func Default() (*Priors, error) { return builtIn() }

// Load reads priors written by `maquette train prior`.
func Load(path string) (*Priors, error) {
	return tensorfile.Load(path, parse)
}

// parse reads priors from the bytes of their file.
func parse(data []byte) (*Priors, error) {
	r, err := tensorfile.Parse(data, fileKind, fileVersion)
	if err != nil {
		return nil, err
	}
	people := r.Ints("people")
	if len(people) != 3 || people[0] < 1 || people[0] > maxPeople {
		return nil, errors.New("the number of people trained on is missing or out of range")
	}
	p := &Priors{modelID: r.Text("body-model"), people: int(people[0]), seed: uint64(people[1])<<32 | uint64(uint32(people[2]))}
	if p.shape, err = readGenerator(r, "shape", latent.ShapeDim); err != nil {
		return nil, err
	}
	if p.pose, err = readGenerator(r, "pose", postureDim); err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Priors) bytes() []byte {
	w := tensorfile.NewWriter(fileKind, fileVersion)
	w.Text("body-model", p.modelID)
	w.Ints("people", []int32{int32(p.people), int32(p.seed >> 32), int32(p.seed)})
	p.shape.write(w, "shape")
	p.pose.write(w, "pose")
	return w.Bytes()
}

// Caveat returns what a user should know about using the priors with a body
// model, or "" if they were trained for it. Poses are joint angles, which mean
// the same under any model; shape codes do not.
func (p *Priors) Caveat(model *latent.Model) string {
	if p.modelID == model.ID() {
		return ""
	}
	return "the shape GAN was trained for another body model, so shapes are drawn from N(0, I) instead; poses are unaffected"
}
