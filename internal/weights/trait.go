package weights

// Trait is a quality of a body's shape that has a name.
type Trait int

// The traits. Gender runs from 0 (female) to 1 (male); Weight, Muscle and
// Proportions from 0 to 1; Age is in years and Height in metres. The local ones
// run from -1 to 1, where 0 is what the other traits would lead one to expect.
const (
	Gender Trait = iota
	Age
	Weight
	Muscle
	Proportions
	Height
	Shoulders
	Bust
	Belly
	HipWidth
	Buttocks
	ArmLength
	ArmGirth
	LegLength
	LegGirth
	NeckGirth
	HeadSize
	TraitCount
)

// Traits holds a value for every trait.
type Traits [TraitCount]float32
