// Package fit finds the avatar that best explains some evidence. There is one
// optimiser, and each kind of evidence is a term of its cost.
package fit

import (
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/internal/pointnet"
)

// term is one kind of evidence about where the skin is. Costs are in square millimetres.
type term interface {
	// cost returns the cost of a skin in the world's frame, and adds its gradient to dSkin.
	cost(skin, dSkin []geom.Vec3) float64

	// stiffness returns roughly the quadratic form of the cost of moving vertex i
	// from where the term wants it, in metres.
	stiffness(i int) geom.Mat3
}

// Fitter fits one model. It keeps scratch, so one goroutine may use it at a time.
type Fitter struct {
	// Evaluations is the most times that a fit may decode a body.
	Evaluations int

	// Unguided fits scans without the encoders' first guess, as a baseline for them.
	Unguided bool

	model        *latent.Model
	decoder      *latent.Decoder
	sketch       *sketch
	world, dSkin []geom.Vec3

	// Only scans need these, so they are made on first use.
	puppet   *puppet
	encoders *pointnet.Network
}

// New returns a fitter for a model.
func New(model *latent.Model) *Fitter {
	n := model.SkinVertices()
	f := &Fitter{Evaluations: 30, model: model, decoder: model.NewDecoder(), world: make([]geom.Vec3, n), dSkin: make([]geom.Vec3, n)}
	f.sketch = newSketch(model, f.decoder)
	return f
}

// state is what a fit solves for.
type state struct {
	code   latent.Vector
	motion geom.Rigid
}

// A step from a state has a change of the code, a rotation vector and a translation.
const (
	turnAt   = latent.ShapeDim + latent.PoseDim
	shiftAt  = turnAt + 3
	unknowns = shiftAt + 3
)

func vectorAt(step []float64, at int) geom.Vec3 {
	return geom.V(float32(step[at]), float32(step[at+1]), float32(step[at+2]))
}

func (s state) after(step []float64) state {
	for i := range s.code {
		s.code[i] += float32(step[i])
	}
	s.motion.Rotation = geom.Exp(vectorAt(step, turnAt)).Mul(s.motion.Rotation)
	s.motion.Translation = s.motion.Translation.Add(vectorAt(step, shiftAt))
	return s
}

// evaluate returns the cost after a step, with the prior |code|², and writes its gradient.
func (f *Fitter) evaluate(gradient []float64, start state, step []float64, terms []term) (cost float64) {
	s := start.after(step)
	turn := s.motion.Rotation.Mat3()
	for i, p := range f.decoder.Skin(s.code.Code()) {
		f.world[i] = turn.Apply(p).Add(s.motion.Translation)
	}
	clear(f.dSkin)
	for _, t := range terms {
		cost += t.cost(f.world, f.dSkin)
	}

	var torque, force geom.Vec3
	back := turn.Transpose()
	for i, d := range f.dSkin {
		torque, force = torque.Add(f.world[i].Sub(s.motion.Translation).Cross(d)), force.Add(d)
		f.dSkin[i] = back.Apply(d)
	}
	dCode := f.decoder.Gradient(f.dSkin)
	for i, d := range dCode.Vector() {
		x := float64(s.code[i])
		cost, gradient[i] = cost+x*x, float64(d)+2*x
	}
	for i, d := range geom.Floats([]geom.Vec3{geom.Spin(vectorAt(step, turnAt).Scale(-1), torque), force}) {
		gradient[turnAt+i] = float64(d)
	}
	return cost
}

func (f *Fitter) avatar(s state) latent.Avatar {
	code := s.code.Code()
	return latent.Avatar{Code: code, Placement: latent.PlacementOf(s.motion, f.decoder.Skin(code))}
}
