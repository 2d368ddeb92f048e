package latent

// ShapePreset is a kind of body to start from. [Model.NewShape] makes it.
type ShapePreset struct {
	Name, Description string
	Goal              Goal
}

// ShapePresets returns the built-in bodies, women and men in turn.
func ShapePresets() []ShapePreset {
	person := func(name, description string, gender, age, height float32, traits Traits) ShapePreset {
		traits[TraitGender], traits[TraitAge] = gender, age
		return ShapePreset{name, description, Goal{traits, Measurements{MeasureHeight: height}}}
	}
	const woman, man = 0, 1
	return []ShapePreset{
		person("Woman", "A woman of average build", woman, 32, 1.65, Traits{TraitWeight: 0.58, TraitBust: 0.2, TraitNeckGirth: 0.2}),
		person("Man", "A man of average build", man, 32, 1.78, Traits{TraitWeight: 0.55}),
		person("Dancer", "A slight woman with long limbs", woman, 25, 1.69, Traits{
			TraitWeight: 0.3, TraitMuscle: 0.6, TraitProportions: 0.8,
			TraitBust: -0.35, TraitBelly: -0.2, TraitLegLength: 0.4, TraitArmLength: 0.3, TraitHeadSize: -0.15,
		}),
		person("Runner", "A tall, lean man", man, 26, 1.87, Traits{
			TraitWeight: 0.25, TraitMuscle: 0.55, TraitBelly: -0.2, TraitShoulders: -0.2, TraitLegLength: 0.3,
		}),
		person("Athlete", "A strong woman with a swimmer's shoulders", woman, 26, 1.74, Traits{
			TraitWeight: 0.55, TraitMuscle: 0.9, TraitProportions: 0.7,
			TraitShoulders: 0.35, TraitBust: 0.1, TraitArmGirth: 0.1,
		}),
		person("Hero", "A tall, muscular man with a narrow waist", man, 30, 1.91, Traits{
			TraitWeight: 0.62, TraitMuscle: 1, TraitProportions: 0.9, TraitShoulders: 0.35, TraitBust: 0.35,
			TraitBelly: -0.3, TraitArmGirth: 0.35, TraitLegGirth: 0.35, TraitNeckGirth: 0.45, TraitHeadSize: -0.15,
		}),
		person("Curvy", "A full-figured woman", woman, 35, 1.64, Traits{
			TraitWeight: 0.76, TraitMuscle: 0.4, TraitProportions: 0.7,
			TraitBust: 0.55, TraitBelly: -0.25, TraitHipWidth: 0.45, TraitButtocks: 0.45, TraitLegGirth: 0.3,
		}),
		person("Heavy", "A heavy man in middle age", man, 50, 1.77, Traits{TraitWeight: 0.9, TraitMuscle: 0.4, TraitBelly: 0.45}),
		person("Petite", "A short, slim woman", woman, 28, 1.52, Traits{TraitWeight: 0.45, TraitShoulders: -0.2}),
		person("Stocky", "A short, thickset man", man, 42, 1.66, Traits{
			TraitWeight: 0.72, TraitMuscle: 0.8, TraitShoulders: 0.3, TraitLegLength: -0.3, TraitArmGirth: 0.3, TraitNeckGirth: 0.45,
		}),
		person("Granny", "A woman of eighty", woman, 80, 1.57, Traits{TraitWeight: 0.66, TraitMuscle: 0.25, TraitBelly: 0.25}),
		person("Grandad", "A man of eighty", man, 80, 1.71, Traits{TraitWeight: 0.48, TraitMuscle: 0.25, TraitBelly: 0.3}),
	}
}
