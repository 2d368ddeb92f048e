package timeline

import (
	"fmt"
	"slices"
	"strings"
)

// Easing is the pace of the change from one key to the next. Its values are
// stored in files, and it can serve as a command-line flag.
type Easing int

// The easings.
const (
	Smooth  Easing = iota // from rest, to rest
	Linear                // at one speed
	EaseIn                // from rest
	EaseOut               // to rest
	EasingCount
)

var easingNames = []string{"smooth", "linear", "in", "out"}

// Amount returns how much of the change is made in a share of its time.
func (e Easing) Amount(share float32) float32 {
	switch e {
	case Linear:
		return share
	case EaseIn:
		return share * share
	case EaseOut:
		return share * (2 - share)
	default:
		return share * share * (3 - 2*share)
	}
}

// String returns "smooth", "linear", "in" or "out".
func (e Easing) String() string { return easingNames[e] }

// Set is the inverse of String.
func (e *Easing) Set(name string) error {
	i := slices.Index(easingNames, name)
	if i < 0 {
		return fmt.Errorf("choose one of %s", strings.Join(easingNames, ", "))
	}
	*e = Easing(i)
	return nil
}

// Type lists the choices, for a flag's help.
func (Easing) Type() string { return strings.Join(easingNames, "|") }
