package fit

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// Labelling says what a trial's labels were taken for. It leaves out computed
// points, other people's markers, and markers that are never seen.
type Labelling struct {
	Convention string   // that knows most of the labels, if any does
	Subject    string   // the prefix of the person who is fitted
	Subjects   []string // the prefixes of all who could be

	Placed  []Marker
	Unknown []Marker // or ignored by the marker set
}

// Marker is one marker of a trial.
type Marker struct {
	Label string // without the subject's prefix
	Seen  int    // frames

	// Vertex is where the marker set puts it, or -1.
	Vertex int

	columns []int // several, if the capture system lost it and gave it a new label
	role    role
}

// In returns where the marker is in a frame of its trial, which is not finite in a gap.
func (m *Marker) In(frame []geom.Vec3) (p geom.Vec3) {
	for _, column := range m.columns {
		if p = frame[column]; p.Finite() {
			break
		}
	}
	return p
}

// Is reports whether two labellings of a trial mean the same marker.
func (m *Marker) Is(other *Marker) bool { return slices.Contains(m.columns, other.columns[0]) }

// Unlabelled reports whether the capture system gave the marker only a number, as it does a reflection.
func (m *Marker) Unlabelled() bool { return strings.HasPrefix(m.Label, "*") }

// What a fit needs of the markers that it can place.
const leastMarkers, leastOnTrunk = 6, 3

var allConventions = append(slices.Clip(skinConventions), jointConvention)

// splitLabel parts "Ada:LASI" or "Ada_LASI" into the subject and the marker.
func splitLabel(label string) (subject, name string) {
	if i := strings.LastIndex(label, ":"); i >= 0 && i < len(label)-1 {
		return label[:i], label[i+1:]
	}
	if _, known := roleAmong(allConventions, label); !known {
		for i, r := range label {
			if r != '_' || i < 2 {
				continue
			}
			if _, known := roleAmong(allConventions, label[i+1:]); known {
				return label[:i], label[i+1:]
			}
		}
	}
	return "", label
}

// Labelling finds the places of the trial's markers.
func (in *MarkerInput) Labelling() Labelling {
	people := map[string][]Marker{}
	for column, seen := range in.Trial.Sightings() {
		if label := in.Trial.Labels[column]; seen > 0 && !computedLabel.MatchString(label) {
			subject, name := splitLabel(label)
			people[subject] = append(people[subject], Marker{Label: name, Seen: seen, Vertex: -1, columns: []int{column}})
		}
	}
	var best Labelling
	var subjects []string
	for i, subject := range slices.Sorted(maps.Keys(people)) {
		l := in.label(people[subject])
		if l.Subject = subject; len(l.Placed) >= leastMarkers {
			subjects = append(subjects, subject)
		}
		better := i == 0 || cmp.Or(len(l.Placed)-len(best.Placed), len(l.Unknown)-len(best.Unknown)) > 0
		if in.Subject == "" && better || in.Subject != "" && strings.EqualFold(subject, in.Subject) {
			best = l
		}
	}
	if subject := best.Subject; subject != "" && !slices.Contains(subjects, "") { // markers with no prefix may be anyone's
		best = in.label(slices.Concat(people[subject], people[""]))
		best.Subject = subject
	}
	best.Subjects = subjects
	return best
}

// label places one person's markers.
func (in *MarkerInput) label(markers []Marker) (l Labelling) {
	conventions := conventionsOf(markers)
	first := map[string]int{} // of the placed markers with a key
	for _, m := range markers {
		var known bool
		own, given := in.Set[m.Label]
		switch {
		case !given:
			if m.role, known = roleAmong(conventions, m.Label); known {
				l.Convention = conventions[0].name
			}
		case own.Like != "":
			m.role, known = roleAmong(slices.Concat(conventions, allConventions), own.Like)
		case own.Vertex >= 0:
			m.Vertex, m.role.key, known = own.Vertex, m.Label+strconv.Itoa(own.Vertex), true
		}
		if i, taken := first[m.role.key]; known && taken {
			if m, known = l.Placed[i].join(m, in.Trial); known {
				continue
			}
		}
		if known {
			first[m.role.key], l.Placed = len(l.Placed), append(l.Placed, m)
		} else {
			l.Unknown = append(l.Unknown, m)
		}
	}
	return l
}

// conventionsOf returns the conventions that may apply, the likeliest first.
func conventionsOf(markers []Marker) []*convention {
	known := func(c *convention) (count int) {
		for _, m := range markers {
			if _, known := c.role(m.Label); known {
				count++
			}
		}
		return count
	}
	conventions := slices.Clone(skinConventions)
	slices.SortStableFunc(conventions, func(a, b *convention) int { return known(b) - known(a) })
	if known(jointConvention) > known(conventions[0]) {
		return []*convention{jointConvention}
	}
	return conventions
}

// join takes in a marker of the same name that fills this one's gaps. Two that
// are seen together are different markers: the rarer is then returned.
func (m *Marker) join(other Marker, trial *MarkerTrial) (stray Marker, joined bool) {
	const mostOverlap = 0.1
	both := 0
	for f := range trial.Frames() {
		if frame := trial.Frame(f); m.In(frame).Finite() && other.In(frame).Finite() {
			both++
		}
	}
	if other.Seen > m.Seen {
		*m, other = other, *m
	}
	if float64(both) > mostOverlap*float64(other.Seen) {
		return other, false
	}
	m.columns, m.Seen = slices.Concat(m.columns, other.columns), m.Seen+other.Seen-both
	return Marker{}, true
}

func onTrunk(bone skeleton.Joint) bool {
	return bone <= skeleton.UpperChest || bone.On(skeleton.Left) == skeleton.LeftShoulder
}

// PlacementError says that too few of a trial's markers have a place on the body.
type PlacementError struct {
	Labelling
	onTrunk int
}

func (e *PlacementError) Error() string {
	return fmt.Sprintf("a fit needs at least %d markers with a known place, %d of them on the trunk, and there are %d and %d.\n"+
		"Recognised: %s.\nNot recognised: %s.\n"+
		"The labels of CMU, Plug-in Gait and OpenSim are known, such as LASI, RASI, LPSI, C7, LKNE and R.Heel; others must be placed",
		leastMarkers, leastOnTrunk, len(e.Placed), e.onTrunk, listLabels(e.Placed), listLabels(e.Unknown))
}

func listLabels(markers []Marker) string {
	const most = 40
	var labels []string
	for _, m := range markers[:min(len(markers), most)] {
		labels = append(labels, m.Label)
	}
	if len(markers) > most {
		labels = append(labels, fmt.Sprint("and ", len(markers)-most, " more"))
	}
	return cmp.Or(strings.Join(labels, ", "), "none")
}
