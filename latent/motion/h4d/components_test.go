package h4d

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent/motion"
)

func TestComponentsHaveDistinctNames(t *testing.T) {
	m, _ := builtInModels()
	names := map[string]bool{}
	for _, c := range m.Components() {
		names[c.Name] = true
	}
	if len(names) != leadingComponents {
		t.Errorf("the names are %v", names)
	}
}

func TestAdjustChangesTheStrideOnlyWhereAsked(t *testing.T) {
	m, _ := builtInModels()
	walk := must(m.Example("Walk"))
	const first, last = 20, 100
	if same := m.Adjust(walk, first, last, make([]float32, 3)); !slices.Equal(same.Frames, walk.Frames) {
		t.Error("gains of zero changed the clip")
	}
	far := func(c *motion.Clip) float32 { return c.Frames[last].Travel.Distance(c.Frames[first].Travel) }
	for _, gain := range []float32{-0.6, 0.6} {
		adjusted := m.Adjust(walk, first, last, slices.Repeat([]float32{gain}, 20))
		if change := (far(adjusted)/far(walk) - 1) / gain; change < 0.2 {
			t.Errorf("a gain of %g takes the walk %g legs, from %g", gain, far(adjusted), far(walk))
		}
		if !slices.Equal(adjusted.Frames[:first], walk.Frames[:first]) || adjusted.Frames[last+1].Angles != walk.Frames[last+1].Angles {
			t.Errorf("a gain of %g changed other frames", gain)
		}
		if jolt, before := m.figure.jolt(adjusted.Frames), m.figure.jolt(walk.Frames); jolt > (1+geom.Abs(gain))*before {
			t.Errorf("a gain of %g jolts by %g m, from %g", gain, jolt, before)
		}
	}
}

func TestExamplesDoWhatTheyAreCalled(t *testing.T) {
	m, _ := builtInModels()
	for _, name := range ExampleNames() {
		frames := must(m.Example(name)).Frames
		speed := level(frames[len(frames)-1].Travel.Sub(frames[len(frames)-1-frameRate].Travel)).Length()
		low, high, foot, hand, flight := float32(1), float32(0), float32(0), float32(0), 0
		for f, prints := range m.figure.footprints(frames) {
			low, high, foot = min(low, frames[f].Travel.Y), max(high, frames[f].Travel.Y), max(foot, prints[1].heel.Y)
			joints := m.figure.joints(&frames[f])
			hand = max(hand, joints[skeleton.LeftHand].Y, joints[skeleton.RightHand].Y)
			if frames[f].Contacts == [2]motion.Contact{} {
				flight++
			}
		}
		is := map[string]bool{
			"Walk": speed > 1 && speed < 2 && flight < 5, "Run": speed > 2.5 && flight > 10, "Jump": high > 1.2 && flight > 5,
			"Crouch": low < 0.7 && flight == 0, "Knee lift": foot > 0.4, "Reach": hand > 0.6 && flight == 0,
		}
		if !is[name] {
			t.Errorf("%s: %g legs in its last second, hips from %g to %g, a foot at %g, %d frames of flight", name, speed, low, high, foot, flight)
		}
	}
	if _, err := m.Example("Moonwalk"); err == nil {
		t.Error("an unknown example was made")
	}
}
