package corpus

import (
	"math"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/weights"
)

var ancestries = [...]string{"african", "asian", "caucasian"}

// level is one of the named steps of a macro variable, with its share in a person.
type level struct {
	name  string
	share float32
}

// levels returns the two steps around x, which is -1 at the lowest, 0 at the
// average and 1 at the highest. Beyond those it extrapolates.
func levels(variable string, x float32) []level {
	if x < 0 {
		return []level{{"min" + variable, -x}, {"average" + variable, 1 + x}}
	}
	return []level{{"max" + variable, x}, {"average" + variable, 1 - x}}
}

// cross returns every combination of steps: macro targets blend multilinearly.
func cross(first []level, others ...[]level) []level {
	for _, next := range others {
		var both []level
		for _, a := range first {
			for _, b := range next {
				both = append(both, level{a.name + "-" + b.name, a.share * b.share})
			}
		}
		first = both
	}
	return first
}

// sculpt returns all the vertices of the base mesh, morphed into a person.
func (s *Studio) sculpt(who *identity) []geom.Vec3 {
	t := &who.traits
	vertices := slices.Clone(s.human.Vertices)
	morph := func(vertices []geom.Vec3, folder string, mix []level) {
		for _, l := range mix {
			s.human.Morph(vertices, folder+l.name, l.share)
		}
	}

	old := (t[weights.Age] - youngest) / (oldest - youngest)
	heavy := max(2*t[weights.Weight]-1, 0)
	gender := []level{{"female", 1 - t[weights.Gender]}, {"male", t[weights.Gender]}}
	age := []level{{"young", 1 - old}, {"old", old}}
	build := cross(age, levels("muscle", 2*t[weights.Muscle]-1), levels("weight", 1.15*(2*t[weights.Weight]-1)+0.25*heavy))
	everyone := cross(gender, build)

	for i, ancestry := range ancestries {
		morph(vertices, "macrodetails/", cross([]level{{ancestry, who.ancestry[i]}}, gender, age))
	}
	morph(vertices, "macrodetails/universal-", everyone)
	morph(vertices, "macrodetails/proportions/", cross(everyone, either("uncommonproportions", "idealproportions", 2*t[weights.Proportions]-1)))

	// The average cup at average firmness is the base mesh, and has no target.
	cup := geom.Clamp(0.75*t[weights.Bust]+0.25*heavy, -1, 1)
	morph(vertices, "breast/", cross(gender[:1], build, cross(levels("cup", cup), levels("firmness", who.firmness))[:3]))

	// Local targets end in ridges, which would show where several add up.
	offsets := make([]geom.Vec3, len(vertices))
	for trait, modifiers := range localTraits {
		s.modify(offsets, t[trait], modifiers...)
	}
	s.modify(offsets, 1, lifelike...)
	s.modify(offsets, heavy*(0.4+0.6*heavy), obesity...)
	for i, quirk := range quirks {
		s.modify(offsets, who.quirks[i], quirk)
	}
	s.smooth(offsets, s.fleshy)
	for i, offset := range offsets {
		vertices[i] = vertices[i].Add(offset)
	}

	// Height comes last: partly as plain scale, since its target lengthens little but the legs.
	scale := 1 + 0.25*(t[weights.Height]-1.7) + 0.015*who.scale
	height := func(vertices []geom.Vec3) float32 { return geom.Bounds(vertices[:len(s.neighbours)]).Size().Y }
	missing := t[weights.Height]/scale - height(vertices)
	extreme := slices.Clone(vertices)
	morph(extreme, "macrodetails/height/", cross(everyone, either("minheight", "maxheight", float32(math.Copysign(1, float64(missing))))))
	amount := missing / (height(extreme) - height(vertices))
	for i, p := range extreme {
		vertices[i] = vertices[i].Lerp(p, amount).Scale(scale)
	}
	return vertices
}

// either returns the one of two opposite targets that x points to.
func either(less, more string, x float32) []level {
	if x < 0 {
		return []level{{less, -x}}
	}
	return []level{{more, x}}
}

func (s *Studio) modify(vertices []geom.Vec3, amount float32, modifiers ...modifier) {
	for _, m := range modifiers {
		l := either(m.less, m.more, amount*m.gain)[0]
		name := m.stem + "-" + l.name
		s.human.Morph(vertices, strings.Replace(name, "*", "l", 1), l.share)
		if strings.Contains(name, "*") {
			s.human.Morph(vertices, strings.Replace(name, "*", "r", 1), l.share)
		}
	}
}
