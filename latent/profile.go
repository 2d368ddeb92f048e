package latent

import (
	"time"

	"maquette/internal/kernel"
	"maquette/internal/sparse"
)

// Lap is the time that one stage of some work took.
type Lap struct {
	Stage string
	Time  time.Duration
}

// Profiler decodes as a [Decoder] does, and times each stage.
type Profiler struct {
	decoder *Decoder
	solver  *sparse.Solver
}

// NewProfiler returns a profiler for the model.
func (m *Model) NewProfiler() *Profiler {
	return &Profiler{m.NewDecoder(), m.reference.Laplacian.NewSolver()}
}

// Decode returns the body of an avatar without its surface detail, and the time of each stage.
func (p *Profiler) Decode(avatar Avatar) (body *Body, laps []Lap) {
	d, start := p.decoder, time.Now()
	lap := func(stage string) {
		laps, start = append(laps, Lap{stage, time.Since(start)}), time.Now()
	}
	summary := d.networks.summarise(&avatar.Code)
	lap("networks")
	d.expander.Differences(kernel.MatrixOf(1, len(summary), summary))
	lap("difference_basis")
	transforms := d.expander.Deform(0)
	lap("deform_vertices")
	d.reconstructor.RightHandSide(d.skin, transforms)
	lap("right_hand_side")
	p.solver.Solve(d.skin)
	lap("solve")
	d.centre(d.skin)
	body = d.finish(d.skin, &avatar)
	lap("fingers_to_normals")
	return body, laps
}
