package latent

import (
	"math/rand/v2"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/kernel"
)

// individual returns a preset that no traits describe fully, as a fitted body is.
func individual(t testing.TB, m *Model, name string, seed uint64) Shape {
	t.Helper()
	shape, rng := presetShape(t, m, name), rand.New(rand.NewPCG(seed, 0))
	for i := range shape {
		shape[i] += 0.25 * float32(rng.NormFloat64())
	}
	return shape
}

func shapeDistance(a, b Shape) float32 {
	kernel.Axpy(-1, b[:], a[:])
	return norm(a[:])
}

func TestATraitMovesAloneAndTheHeightHolds(t *testing.T) {
	m := shapingModel(t)
	for _, name := range []string{"Woman", "Man"} {
		start := individual(t, m, name, 1)
		shaper, before, height := m.NewShaper(start, Measurements{}), m.Traits(start), m.Height(start)
		for moved := range before {
			least, most := moved.Range()
			for _, value := range []float32{geom.Lerp(least, most, 0.1), geom.Lerp(least, most, 0.8)} {
				shape, _ := shaper.Solve(Goal{Traits: Traits{moved: value}})
				for trait, got := range m.Traits(shape) {
					want := before[trait]
					if trait == moved {
						want = value
					}
					if least, most := trait.Range(); geom.Abs(got-want) > 0.03*(most-least) {
						t.Errorf("%s, trait %d to %g: trait %d is %g, want %g", name, moved, value, trait, got, want)
					}
				}
				if got := m.Height(shape); geom.Abs(got-height) > 0.001 {
					t.Errorf("%s, trait %d to %g: the height went from %g to %g", name, moved, value, height, got)
				}
			}
		}
	}
}

func TestTraitsChangeWhatTheirNamesSay(t *testing.T) {
	m := shapingModel(t)
	shaper := m.NewShaper(presetShape(t, m, "Woman"), Measurements{})
	for trait, measure := range map[Trait]Measure{
		TraitGender: MeasureNeck, TraitWeight: MeasureMass, TraitShoulders: MeasureShoulderWidth, TraitBust: MeasureChest,
		TraitBelly: MeasureWaist, TraitHipWidth: MeasureHips, TraitButtocks: MeasureHips, TraitArmLength: MeasureArmLength,
		TraitArmGirth: MeasureUpperArm, TraitLegLength: MeasureInseam, TraitLegGirth: MeasureThigh, TraitNeckGirth: MeasureNeck,
	} {
		at := func(value float32) float32 {
			shape, _ := shaper.Solve(Goal{Traits: Traits{trait: value}})
			values, _ := m.Measure(shape)
			return values[measure]
		}
		if least, most := trait.Range(); at(most) < 1.04*at(least) {
			t.Errorf("trait %d takes the %v from %g to %g", trait, measure, at(least), at(most))
		}
	}
}

func TestGoingBackGivesTheSameBody(t *testing.T) {
	m := shapingModel(t)
	start := individual(t, m, "Curvy", 2)
	values, _ := m.Measure(start)
	shaper, weight := m.NewShaper(start, Measurements{MeasureWaist: values[MeasureWaist]}), m.Traits(start)[TraitWeight]
	thin, _ := shaper.Solve(Goal{Traits: Traits{TraitWeight: 0.3}})
	if back, _ := shaper.Solve(Goal{Traits: Traits{TraitWeight: weight + 1e-6}}); back != start || thin == start {
		t.Errorf("the drag went %g away and came back to %g", shapeDistance(thin, start), shapeDistance(back, start))
	}
	// A second drag knows nothing of the first, and still finds the same individual.
	thin, _ = m.NewShaper(start, Measurements{}).Solve(Goal{Traits: Traits{TraitWeight: 0.3}})
	back, _ := m.NewShaper(thin, Measurements{}).Solve(Goal{Traits: Traits{TraitWeight: weight}})
	if d := shapeDistance(back, start); d > 0.2*shapeDistance(thin, start) {
		t.Errorf("two drags, there and back, end %g from the start", d)
	}
}

func TestAllTheMeasurementsOfOneBodyCanBeGivenToAnother(t *testing.T) {
	m := shapingModel(t)
	for seed, pair := range [][2]string{{"Woman", "Curvy"}, {"Granny", "Athlete"}, {"Runner", "Heavy"}, {"Heavy", "Hero"}, {"Man", "Woman"}} {
		wanted, _ := m.Measure(individual(t, m, pair[1], uint64(seed)))
		start := presetShape(t, m, pair[0])
		shape, misses := m.NewShaper(start, Measurements{}).Solve(Goal{Measurements: wanted})
		if got, _ := m.Measure(shape); got.Misses(wanted) != nil || misses != nil {
			t.Errorf("%s as %s: %v, reported as %v", pair[0], pair[1], got.Misses(wanted), misses)
		}
		if before, after := m.Traits(start)[TraitGender], m.Traits(shape)[TraitGender]; geom.Abs(after-before) > 0.05 {
			t.Errorf("%s as %s: gender went from %g to %g", pair[0], pair[1], before, after)
		}
	}
}

func TestPinsHoldWhileATraitMoves(t *testing.T) {
	m := shapingModel(t)
	pins := Measurements{MeasureHeight: 1.7, MeasureWaist: 0.78, MeasureHips: 1.02}
	start, _ := m.NewShape(Goal{Traits{TraitGender: 0}, pins})
	for trait, value := range (Traits{TraitGender: 1, TraitAge: 80, TraitWeight: 0.3, TraitBelly: 0.6, TraitHipWidth: -0.6}) {
		shape, _ := m.NewShaper(start, pins).Solve(Goal{Traits: Traits{trait: value}})
		values, _ := m.Measure(shape)
		if least, most := trait.Range(); values.Misses(pins) != nil || geom.Abs(m.Traits(shape)[trait]-value) > 0.03*(most-least) {
			t.Errorf("trait %d is %g for %g, and %v", trait, m.Traits(shape)[trait], value, values.Misses(pins))
		}
	}
}

func TestAnUnpinnedHeightYieldsOnlyToALengthThatNeedsIt(t *testing.T) {
	m := shapingModel(t)
	shaper := m.NewShaper(presetShape(t, m, "Woman"), Measurements{})
	for _, test := range []struct {
		wanted Measurements
		grows  bool
	}{{Measurements{MeasureWaist: 1.05}, false}, {Measurements{MeasureMass: 95}, false}, {Measurements{MeasureInseam: 0.79}, false}, {Measurements{MeasureInseam: 0.95}, true}} {
		shape, misses := shaper.Solve(Goal{Measurements: test.wanted})
		if grew := m.Height(shape) > 1.652; grew != test.grows || misses != nil {
			t.Errorf("%v: height %g, misses %v", test.wanted, m.Height(shape), misses)
		}
	}
}

func TestAnImpossibleSetMissesOnlyTheWildValueAndStaysHuman(t *testing.T) {
	m := shapingModel(t)
	for _, test := range []struct {
		wanted      Measurements
		missed      Measure
		least, most float32
	}{
		{Measurements{1.7, 1, 3, 1}, MeasureWaist, 0.9, 1.2},
		{Measurements{1.7, 0.9, 0.3, 0.9}, MeasureWaist, 0.53, 0.64},
		{Measurements{MeasureHeight: 2.6}, MeasureHeight, 2.05, 2.2},
		{Measurements{MeasureHeight: 1.5, MeasureInseam: 1}, MeasureInseam, 0.73, 0.83},
		{Measurements{MeasureHeight: 1.8, MeasureMass: 20}, MeasureMass, 45, 55},
	} {
		shape, misses := m.NewShape(Goal{Measurements: test.wanted})
		if len(misses) != 1 || misses[0].Measure != test.missed || misses[0].Reached < test.least || misses[0].Reached > test.most {
			t.Errorf("%v: %v", test.wanted, misses)
		}
		if oddness := norm(m.NewShaper(shape, Measurements{}).individuality[:]); !(oddness < 5) {
			t.Errorf("%v: the body is %g deviations from a typical one", test.wanted, oddness)
		}
	}
}

func TestAMissedPinPullsNoFurtherWithEachEdit(t *testing.T) {
	m := shapingModel(t)
	pins := Measurements{1.7, 1, 3, 1}
	shape, first := m.NewShape(Goal{Measurements: pins})
	var last []Miss
	for i := range 4 {
		shape, last = m.NewShaper(shape, pins).Solve(Goal{Traits: Traits{TraitHeadSize: 0.3 * float32(i%2)}})
	}
	if len(first) != 1 || len(last) != 1 || geom.Abs(last[0].Reached-first[0].Reached) > 0.01 {
		t.Errorf("at first %v, and after four edits %v", first, last)
	}
}

func TestWhatIsNotGivenIsTypicalOfWhatIs(t *testing.T) {
	m := shapingModel(t)
	woman, _ := m.NewShape(Goal{Traits: Traits{TraitGender: 0}})
	man, _ := m.NewShape(Goal{Traits: Traits{TraitGender: 1}})
	if geom.Abs(m.Height(woman)-1.63) > 0.015 || geom.Abs(m.Height(man)-1.77) > 0.015 {
		t.Errorf("a woman is %g m tall and a man %g m", m.Height(woman), m.Height(man))
	}
	tall, _ := m.NewShape(Goal{Measurements: Measurements{MeasureHeight: 1.92}})
	stout, _ := m.NewShape(Goal{Measurements: Measurements{MeasureWaist: 1.15}})
	if gender, weight := m.Traits(tall)[TraitGender], m.Traits(stout)[TraitWeight]; gender < 0.9 || weight < 0.75 {
		t.Errorf("a tall body has gender %g, and a stout one weight %g", gender, weight)
	}
}

func BenchmarkPinnedSolve(b *testing.B) {
	m := shapingModel(b)
	start := presetShape(b, m, "Woman")
	all, _ := m.Measure(individual(b, m, "Curvy", 0))
	for _, test := range []struct {
		name   string
		wanted Measurements
	}{{"four", Measurements{1.7, 0.96, 0.76, 1.04}}, {"eleven", all}, {"impossible", Measurements{1.7, 1, 3, 1}}} {
		b.Run(test.name, func(b *testing.B) {
			for b.Loop() {
				m.NewShaper(start, Measurements{}).Solve(Goal{Measurements: test.wanted})
			}
		})
	}
}

func BenchmarkTraitDrag(b *testing.B) {
	m := shapingModel(b)
	shaper := m.NewShaper(presetShape(b, m, "Woman"), Measurements{})
	for frame := 0; b.Loop(); frame++ {
		shaper.Solve(Goal{Traits: Traits{TraitWeight: float32(frame%20) / 19}})
	}
}
