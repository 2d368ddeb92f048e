package fit

import (
	"math/rand/v2"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func posedPuppet(t *testing.T) (*Fitter, posture) {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	f := New(model)
	if err := f.readyForScans(); err != nil {
		t.Fatal(err)
	}
	at := posture{shape: latent.Shape{1, -1, 0.5}, angles: model.Angles(latent.Pose{0.8, -0.6, 0.5, 0.4})}
	at.motion = Similarity{Scale: 1, Rigid: geom.Rigid{Rotation: geom.Exp(geom.V(0.3, 2, 0)), Translation: geom.V(1, 0, 2)}}
	return f, at
}

func TestPuppetIsNearTheDecodersBody(t *testing.T) {
	f, at := posedPuppet(t)
	s, body := stance{puppet: f.puppet}, f.show(f.puppet.stateOf(at), at.fingers())
	s.pose(at, 0)
	var mean float32
	for k, p := range s.vertices(s.spread).Points {
		mean += p.Distance(body.Points[s.spread[k]]) / float32(len(s.spread))
	}
	if !(mean < 0.012) {
		t.Errorf("the puppet is %g m from the body", mean)
	}
}

func TestPuppetsSlopesMatchFiniteDifferences(t *testing.T) {
	f, at := posedPuppet(t)
	at.motion.Scale = 1.1
	s, moved, direction := stance{puppet: f.puppet}, stance{puppet: f.puppet}, geom.V(0.6, -0.64, 0.48)
	s.pose(at, latent.ShapeDim)
	for n := range freedomCount {
		const h = 0.002
		var step, row change
		step[n] = h
		moved.pose(at.after(&step), 0)
		var miss, size float32
		for _, v := range s.spread[:coarse] {
			p, _ := s.vertex(v)
			q, _ := moved.vertex(v)
			s.slope(&row, v, p, direction, true)
			miss, size = miss+geom.Abs(q.Sub(p).Dot(direction)/h-row[n]), size+geom.Abs(row[n])
		}

		// Where bones blend, the slopes follow the main one.
		if !(miss < 0.2*size+1e-4*coarse) {
			t.Errorf("freedom %d: slopes sum to %g, and miss by %g", n, size, miss)
		}
	}
}

func TestSurfaceGradientMatchesFiniteDifferences(t *testing.T) {
	f, at := posedPuppet(t)
	start := f.puppet.stateOf(at)
	body := f.show(start, at.fingers())
	body.Shuffle(rand.New(rand.NewPCG(1, 1)))
	scan := newScan(body.Moved(geom.Scaling(1.005)))
	terms := []term{f.termOf(&subject{scan: scan, target: newTarget(scan.cloud(), []mark{{7, body.decoded[9], 1}}, true)}, start, 3000)}

	var gradient, scratch [unknowns]float64
	f.evaluate(gradient[:], start, make([]float64, unknowns), terms)
	for n, h := range map[int]float64{0: 0.02, 3: 0.02, latent.ShapeDim + 1: 0.003, turnAt: 5e-4, shiftAt + 1: 3e-4} {
		step := make([]float64, unknowns)
		step[n] = h
		above := f.evaluate(scratch[:], start, step, terms)
		step[n] = -h
		measured := (above - f.evaluate(scratch[:], start, step, terms)) / (2 * h)
		if ratio := measured / gradient[n]; !(ratio > 0.95 && ratio < 1.05) {
			t.Errorf("unknown %d: gradient %g, by differences %g", n, gradient[n], measured)
		}
	}
}
