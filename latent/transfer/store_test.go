package transfer

import (
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
)

func TestARestoredCharacterPosesAlike(t *testing.T) {
	model := builtIn(t)
	from, to := person(model, "Wave"), person(model, "Kick")
	m := remeshed(model, from)
	addBox(m, geom.V(0, -0.02, 0), geom.V(2, 0.04, 2))
	c := bound(t, model, m, from)
	c.warnings = []string{"One.", "Two."}
	restored, err := Restore(model, m, c.Binding())
	if err != nil {
		t.Fatal(err)
	}
	if miss := furthest(restored.Posed(to).Positions, c.Posed(to).Positions); miss > 1e-5 || restored.Avatar() != c.Avatar() || !slices.Equal(restored.Warnings(), c.warnings) {
		t.Errorf("it is %g m off, with warnings %q", miss, restored.Warnings())
	}

	// Under another model the codes mean nothing, so they are found again from the skin and the angles.
	if restored, err = Restore(model, m, c.bindingUnder("another")); err != nil {
		t.Fatal(err)
	}
	if miss := furthest(restored.Posed(to).Positions, c.Posed(to).Positions); miss > 0.01 || restored.Avatar() == c.Avatar() {
		t.Errorf("under another model it is %g m off, or kept its codes", miss)
	}

	for want, spoil := range map[string]func(c *Character){
		"distinct vertices": func(c *Character) { c.ties = c.ties[1:] },
		"does not have":     func(c *Character) { c.ties[5].anchor.Vertices[1] = 1 << 20 },
		"shares of one":     func(c *Character) { c.ties[5].bones.Weights[0] += 0.5 },
		"scale":             func(c *Character) { c.toWorld.Scale = 0 },
	} {
		spoilt := *c
		spoilt.ties = slices.Clone(c.ties)
		spoil(&spoilt)
		if _, err := Restore(model, m, spoilt.Binding()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
	if _, err := Restore(model, m, c.Binding()[:1000]); err == nil {
		t.Error("half a binding was accepted")
	}
}
