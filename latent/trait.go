package latent

import (
	"maquette/internal/nn"
	"maquette/internal/weights"
)

// Trait is a quality of a shape that has a name. Age is in years. Gender runs
// from 0 (female) to 1 (male), as do weight, muscle and proportions from least to
// most. The others run from -1 to 1, where 0 is what the rest of the body suggests.
type Trait int

// The traits. Height is none of them, since it can be measured: see [MeasureHeight].
const (
	TraitGender      = Trait(weights.Gender)
	TraitAge         = Trait(weights.Age)
	TraitWeight      = Trait(weights.Weight)
	TraitMuscle      = Trait(weights.Muscle)
	TraitProportions = Trait(weights.Proportions)
	TraitShoulders   = Trait(weights.Shoulders)
	TraitBust        = Trait(weights.Bust)
	TraitBelly       = Trait(weights.Belly)
	TraitHipWidth    = Trait(weights.HipWidth)
	TraitButtocks    = Trait(weights.Buttocks)
	TraitArmLength   = Trait(weights.ArmLength)
	TraitArmGirth    = Trait(weights.ArmGirth)
	TraitLegLength   = Trait(weights.LegLength)
	TraitLegGirth    = Trait(weights.LegGirth)
	TraitNeckGirth   = Trait(weights.NeckGirth)
	TraitHeadSize    = Trait(weights.HeadSize)
)

// Traits holds the values of some or all traits.
type Traits map[Trait]float32

// traitScale says how a trait is spread over the adults that the model knows.
type traitScale struct{ least, most, typical, deviation float32 }

var traitScales = func() (scales [weights.TraitCount]traitScale) {
	for t := range scales {
		scales[t] = traitScale{-1, 1, 0, 0.45}
	}
	scales[weights.Gender] = traitScale{0, 1, 0.5, 0.35}
	scales[weights.Age] = traitScale{25, 90, 35, 8}
	scales[weights.Weight] = traitScale{0, 1, 0.5, 0.2}
	scales[weights.Muscle] = traitScale{0, 1, 0.5, 0.12}
	scales[weights.Proportions] = traitScale{0, 1, 0.5, 0.12}
	scales[weights.Height] = traitScale{1.38, 2.15, 1.7, 0.075}
	return scales
}()

// Range returns the least and the most of a trait that the model has learnt.
func (t Trait) Range() (least, most float32) { return traitScales[t].least, traitScales[t].most }

// Typical returns the value of a trait in an unremarkable body.
func (t Trait) Typical() float32 { return traitScales[t].typical }

// Traits returns all the traits of any shape. Those of an unusual one may lie
// outside their ranges.
func (m *Model) Traits(shape Shape) Traits {
	traits := make(Traits, weights.TraitCount)
	for t, value := range m.weights.ReadTraits.Eval(new(nn.Tape), shape[:]) {
		if weights.Trait(t) != weights.Height {
			traits[Trait(t)] = value
		}
	}
	return traits
}
