package checkpoint

import (
	"errors"
	"fmt"

	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/tensorfile"
)

// Training is what changes while a network learns.
type Training struct {
	Params    []*nn.Param
	Optimiser *nn.Soap
}

// Visit names each matrix of the weights and of the optimiser.
func (t Training) Visit(do func(name string, m kernel.Matrix)) {
	for i, param := range t.Params {
		do(fmt.Sprint("weights", i), param.Value)
	}
	for i, moment := range t.Optimiser.Moments() {
		do(fmt.Sprint("moment", i), moment)
	}
}

// Store writes the matrices and the number of steps taken.
func (t Training) Store(w *tensorfile.Writer) {
	w.Ints("steps", []int32{int32(t.Optimiser.Steps)})
	t.Visit(w.Matrix)
}

// Restore undoes Store.
func (t Training) Restore(file *tensorfile.Reader) error {
	steps := file.Ints("steps")
	if len(steps) != 1 || steps[0] < 0 {
		return errors.New("it does not say how far training had come")
	}
	t.Optimiser.Steps = int(steps[0])
	t.Visit(file.MatrixInto)
	return nil
}
