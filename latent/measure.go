package latent

import (
	"fmt"

	"maquette/internal/geom"
	"maquette/internal/parallel"
)

// Measure is something that a tape or the scales say of a body in the neutral
// pose. Lengths are in metres and mass is in kilograms.
type Measure int

// The measures.
const (
	MeasureHeight Measure = iota
	MeasureChest
	MeasureWaist
	MeasureHips
	MeasureNeck
	MeasureUpperArm
	MeasureThigh
	MeasureInseam
	MeasureArmLength
	MeasureShoulderWidth
	MeasureMass
	MeasureCount
)

// Measurements holds a value for each measure, or zero where there is none.
type Measurements [MeasureCount]float32

var measureScales = [MeasureCount]struct {
	name    string
	typical float32
	slack   float32 // about how much it varies among bodies with the same traits
	least   float32 // for each metre of height, in a gaunt adult
}{
	MeasureHeight:        {"height", 1.7, 0.003, 0},
	MeasureChest:         {"chest", 1, 0.025, 0.44},
	MeasureWaist:         {"waist", 0.85, 0.03, 0.32},
	MeasureHips:          {"hips", 1, 0.02, 0.46},
	MeasureNeck:          {"neck", 0.36, 0.008, 0.155},
	MeasureUpperArm:      {"upper arm", 0.3, 0.008, 0.115},
	MeasureThigh:         {"thigh", 0.58, 0.015, 0.24},
	MeasureInseam:        {"inseam", 0.79, 0.01, 0},
	MeasureArmLength:     {"arm length", 0.58, 0.007, 0},
	MeasureShoulderWidth: {"shoulder width", 0.42, 0.01, 0},
	MeasureMass:          {"mass", 70, 4, 14.5},
}

// String returns the measure's name, such as "upper arm".
func (m Measure) String() string { return measureScales[m].name }

// Plausible reports whether value is of the right order, as one in the wrong unit is not.
func (m Measure) Plausible(value float32) bool {
	return value > measureScales[m].typical/8 && value < 8*measureScales[m].typical
}

// Unit returns the metric unit in which people give the measure, "cm" or "kg",
// and how many of it make a metre or a kilogram.
func (m Measure) Unit() (symbol string, scale float32) {
	if m == MeasureMass {
		return "kg", 1
	}
	return "cm", 100
}

// tolerance returns half a centimetre, or half a kilogram.
func (m Measure) tolerance() float32 {
	_, scale := m.Unit()
	return 0.5 / scale
}

// precision is as near as a solve tries to come: less than a readout shows.
func (m Measure) precision() float32 { return m.tolerance() / 16 }

// least returns the least of a measure that looks human at a height. The model
// would go on thinning a body past it.
func (m Measure) least(height float32) float32 {
	if m == MeasureMass {
		height *= height // the body mass index
	}
	return measureScales[m].least * height
}

// Miss is a measurement that was asked for and not reached.
type Miss struct {
	Measure         Measure
	Wanted, Reached float32
}

func (m Miss) String() string {
	symbol, scale := m.Measure.Unit()
	return fmt.Sprintf("%v is %.1f %s, not %.1f", m.Measure, m.Reached*scale, symbol, m.Wanted*scale)
}

// Misses lists the wanted measurements from which m is over half a centimetre,
// or half a kilogram, away.
func (m *Measurements) Misses(wanted Measurements) []Miss {
	var misses []Miss
	for measure := range MeasureCount {
		if wanted[measure] > 0 && geom.Abs(m[measure]-wanted[measure]) > measure.tolerance() {
			misses = append(misses, Miss{measure, wanted[measure], m[measure]})
		}
	}
	return misses
}

// Measure returns all the measurements of a shape, and where their tapes lie.
func (m *Model) Measure(shape Shape) (values Measurements, tapes [MeasureCount]Tape) {
	m.withDecoder(func(d *Decoder) {
		skin, gauges := d.standingSkin(shape), m.gauges()
		parallel.Each(len(gauges), func(measure int) { values[measure], tapes[measure] = gauges[measure].read(skin, nil) })
	})
	return values, tapes
}
