package motion

import (
	"slices"
	"strings"
	"unicode"

	"maquette/internal/bvh"
	"maquette/internal/skeleton"
)

// What skeletons call their parts. "Shoulder" and "hip" say which limb a joint
// is in, but not which of its joints it is.
var (
	armWords    = []string{"arm", "elbow", "hand", "wrist", "should", "shldr", "collar", "clavicle", "humerus"}
	legWords    = []string{"leg", "thigh", "knee", "shin", "calf", "foot", "ankle", "femur"}
	endWords    = []string{"hand", "wrist", "foot", "ankle"}
	twistWords  = []string{"twist", "roll"}
	thumbWords  = []string{"thumb", "finger0"}
	pelvisWords = []string{"hip", "pelvis"}
	neckWords   = []string{"neck"}
	headWords   = []string{"head", "skull"}
)

// A label is what a joint's name says.
type label struct {
	stem  string // in lower case, without any namespace, side or punctuation
	side  skeleton.Side
	sided bool
}

func labelOf(name string) label {
	var l label
	for _, word := range wordsOf(name[strings.LastIndexAny(name, ":|")+1:]) {
		for side, full := range [...]string{"left", "right"} {
			if rest, found := strings.CutPrefix(word, full); found || word == full[:1] {
				if word = rest; !found {
					word = ""
				}
				l.side, l.sided = skeleton.Side(side), true
			}
		}
		l.stem += word
	}
	return l
}

// sharedPrefix returns the character's name with which most joints start, such as "Troll_", or "".
func sharedPrefix(joints []bvh.Joint) string {
	counts := map[string]int{}
	for _, joint := range joints {
		prefix := joint.Name[:strings.IndexAny(joint.Name, "_ ")+1]
		if counts[prefix]++; counts[prefix] > len(joints)*3/4 {
			return prefix
		}
	}
	return ""
}

// wordsOf splits a name at punctuation and before each capital that starts a word: "LHipJoint", "rShldr", "hand.L".
func wordsOf(name string) []string {
	var spaced []rune
	runes := []rune(name)
	for i, r := range runes {
		afterSmall := i > 0 && !unicode.IsUpper(runes[i-1])
		beforeSmall := i+1 < len(runes) && unicode.IsLower(runes[i+1])
		if unicode.IsUpper(r) && (afterSmall || beforeSmall) {
			spaced = append(spaced, ' ')
		}
		spaced = append(spaced, unicode.ToLower(r))
	}
	return strings.FieldsFunc(string(spaced), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func (l label) says(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(l.stem, word) })
}
