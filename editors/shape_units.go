package editors

import (
	"fmt"
	"strings"

	"maquette/editors/ui"
	"maquette/latent"
)

// unit is something to give a measurement in: so many of it make a metre or a kilogram.
type unit struct {
	symbol string
	scale  float32
}

var (
	centimetres, inches = unit{"cm", 100}, unit{"in", 1 / metresPerInch}
	kilograms, pounds   = unit{"kg", 1}, unit{"lb", 1 / 0.45359237}

	// The units that may follow a typed number.
	lengthUnits = []unit{centimetres, inches, {`"`, inches.scale}, {"mm", 1000}, {"m", 1}}
	massUnits   = []unit{kilograms, pounds, {"lbs", pounds.scale}}
)

func (u unit) format(value float32) string { return fmt.Sprintf("%.1f %s", value*u.scale, u.symbol) }

// unitOf returns the unit in which the user reads a measure.
func (p *Preferences) unitOf(measure latent.Measure) unit {
	switch mass := measure == latent.MeasureMass; {
	case mass && p.Inches:
		return pounds
	case mass:
		return kilograms
	case p.Inches:
		return inches
	}
	return centimetres
}

// parseMeasurement reads a number in the user's unit, a number and its own
// unit, or feet and inches as in 5'10".
func (p *Preferences) parseMeasurement(measure latent.Measure, text string) (value float32, ok bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	chosen, known := p.unitOf(measure), lengthUnits
	if measure == latent.MeasureMass {
		known = massUnits
	} else if before, after, found := strings.Cut(text, "'"); found {
		feet, feetOK := ui.ParseNumber(before)
		rest, restOK := ui.ParseNumber("0" + strings.TrimSpace(after))
		value = (12*feet + rest) / inches.scale
		return value, feetOK && restOK && measure.Plausible(value)
	}
	symbol := strings.TrimLeft(text, "0123456789., ")
	ok = symbol == ""
	for _, u := range known {
		if u.symbol == symbol {
			chosen, ok = u, true
		}
	}
	number, isNumber := ui.ParseNumber(text)
	value = number / chosen.scale
	return value, ok && isNumber && measure.Plausible(value)
}
