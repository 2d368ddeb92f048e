package h4d

import (
	"errors"
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/tensorfile"
)

const fileKind, fileVersion = "motion model", 1

// The bounds of a model's size.
const (
	maxWidth      = 512
	maxVertices   = 1 << 17
	maxFactors    = 1024
	maxComponents = 160 // in a group
)

// A sizes list is all that is needed to lay out a model.
type sizes struct {
	counts                   [groupCount]int
	factors, width, vertices int
}

func (s *sizes) numbers() []*int {
	return []*int{&s.counts[rootGroup], &s.counts[bodyGroup], &s.counts[travelGroup], &s.factors, &s.width, &s.vertices}
}

func (s *sizes) valid() bool {
	for _, n := range s.numbers() {
		if *n < 1 {
			return false
		}
	}
	return slices.Max(s.counts[:]) <= maxComponents && s.factors <= maxFactors && s.width <= maxWidth && s.vertices <= maxVertices
}

// blank returns a model of these sizes whose numbers are all zero.
func (s *sizes) blank() *Model {
	components := s.counts[rootGroup] + s.counts[bodyGroup] + s.counts[travelGroup]
	m := &Model{
		figure: new(figure),
		linear: &linearModel{mean: make([]float32, windowDim), components: kernel.NewMatrix(components, windowDim), counts: s.counts},
		gaussian: &gaussian{
			mean: make([]float32, windowDim), factors: kernel.NewMatrix(s.factors, windowDim),
			own: kernel.NewMatrix(channels, windowFrames*windowFrames),
		},
		seeds: seeds{kernel.NewMatrix(len(themes), s.factors)},
	}
	m.addGapComps(s.width, nil)
	m.encoder = newEncoder(m.linear, s.width, kernel.NewMatrix(1+clothingDim, 3*s.vertices), nil)
	return m
}

// visit shows each of the model's arrays to exact, or to half if half precision will do.
func (m *Model) visit(exact, half func(name string, values kernel.Matrix)) {
	exact("offsets", kernel.RowOf(geom.Floats(m.figure.offsets[:])))
	exact("units", kernel.RowOf(m.figure.units[:]))
	exact("linear.mean", kernel.RowOf(m.linear.mean))
	half("linear.components", m.linear.components)
	exact("gaussian.mean", kernel.RowOf(m.gaussian.mean))
	half("gaussian.factors", m.gaussian.factors)
	exact("gaussian.own", m.gaussian.own)
	exact("seeds", m.seeds.codes)
	network := func(name string, params []*nn.Param) {
		for i, p := range params {
			half(fmt.Sprint(name, i), p.Value)
		}
	}
	network("gaps", m.gapComp.params())
	network("gaps.alone", m.gapCompAlone.params())
	network("encoder", m.encoder.params())
	network("encoder.alone", m.encoder.refinerAlone.params())
	half("clothing", m.encoder.clothing)
}

func (m *Model) bytes() []byte {
	s := sizes{counts: m.linear.counts, factors: m.gaussian.factors.Rows, width: m.gapComp.width, vertices: m.encoder.clothing.Cols / 3}
	var numbers []int32
	for _, n := range s.numbers() {
		numbers = append(numbers, int32(*n))
	}
	w := tensorfile.NewWriter(fileKind, fileVersion)
	w.Ints("sizes", numbers)
	m.visit(w.Matrix, w.HalfMatrix)
	return w.Bytes()
}

// parse reads a model from the bytes of its file.
func parse(data []byte) (*Model, error) {
	r, err := tensorfile.Parse(data, fileKind, fileVersion)
	if err != nil {
		return nil, err
	}
	var s sizes
	if stored := r.Ints("sizes"); len(stored) == len(s.numbers()) {
		for i, n := range s.numbers() {
			*n = int(stored[i])
		}
	}
	if !s.valid() {
		return nil, errors.New("the sizes of the motion model are missing or out of range")
	}
	m := s.blank()
	if m.visit(r.MatrixInto, r.MatrixInto); r.Err() != nil {
		return nil, r.Err()
	}
	if slices.Min(m.figure.units[:]) <= 0 || m.figure.offsets.Leg() <= 0 || !m.linear.prepare() {
		return nil, errDegenerate
	}
	return m, nil
}

var errDegenerate = errors.New("the linear motion model is degenerate: train it again, on clips with more movement")
