package trackercsv

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"maquette/internal/textfile"
)

// The fields of a device, in their order.
var fieldNames = [...]string{"x", "y", "z", "qx", "qy", "qz", "qw", "tracked"}

const (
	positionField, rotationField, trackedField = 0, 3, 7

	absent = -1

	millisecond = 1e-3
)

var deviceNames = [3]string{"head", "left", "right"}

// A name is matched in lower case, without its punctuation and without a unit in brackets.
var (
	noise      = regexp.MustCompile(`\(.*\)|\[.*\]|[^a-z0-9]`)
	timeName   = regexp.MustCompile(`^(t|time|timestamp|seconds)(s|sec|seconds|ms)?$`)
	inMillis   = regexp.MustCompile(`ms\W*$`)
	deviceName = regexp.MustCompile(`^(?:(head|headset|hmd)|(l|left)(?:hand|wrist|controller)?|(r|right)(?:hand|wrist|controller)?)` +
		`(?:(?:p|pos|position)?([xyz])|(?:q|quat|quaternion|rot|rotation|orientation)([xyzw])|(tracked|istracked|valid))$`)
)

// A layout says which column holds what.
type layout struct {
	separator textfile.Separator
	names     []string
	time      int
	tick      float64 // the seconds in a unit of time
	fields    [3][len(fieldNames)]int
	known     []int  // the columns that were recognised
	repeated  string // a name that says the same as an earlier one
}

// layoutOf reads a line as the header, with the separator that makes most sense of it.
func layoutOf(line []byte) (best layout) {
	for _, separator := range []textfile.Separator{',', ';', '\t', '|', textfile.Spaces} {
		l := layout{separator: separator, time: absent, tick: 1}
		for d := range l.fields {
			for f := range l.fields[d] {
				l.fields[d][f] = absent
			}
		}
		for _, cell := range separator.Split(nil, line) {
			l.add(textfile.String(cell))
		}
		if len(l.known) > len(best.known) {
			best = l
		}
	}
	return best
}

func (l *layout) add(name string) {
	column, lower := len(l.names), strings.ToLower(name)
	l.names = append(l.names, name)
	bare, slot := noise.ReplaceAllString(lower, ""), &l.time
	if m := deviceName.FindStringSubmatch(bare); m != nil {
		device := slices.IndexFunc(m[1:4], func(s string) bool { return s != "" })
		field := slices.Index(fieldNames[:], cmp.Or(m[4], "q"+m[5]))
		if m[6] != "" {
			field = trackedField
		}
		slot = &l.fields[device][field]
	} else if !timeName.MatchString(bare) {
		return
	}
	switch {
	case *slot == absent:
		*slot, l.known = column, append(l.known, column)
		if slot == &l.time && inMillis.MatchString(lower) {
			l.tick = millisecond
		}
	case slot != &l.time: // of several clocks, the first will do
		l.repeated = fmt.Sprintf("%s says the same as %s", textfile.Quote([]byte(name)), textfile.Quote([]byte(l.names[*slot])))
	}
}

// missing lists the columns that are still needed. A hand may have none, or its position alone.
func (l *layout) missing() (names []string) {
	if l.time == absent {
		names = append(names, "time")
	}
	for d, fields := range l.fields {
		has := func(from, to int) bool { return slices.Max(fields[from:to]) != absent }
		for f, column := range fields[:trackedField] {
			needed := d == 0 || has(rotationField, trackedField) || f < rotationField && has(positionField, rotationField)
			if needed && column == absent {
				names = append(names, deviceNames[d]+"_"+fieldNames[f])
			}
		}
	}
	return names
}

// shortfall says what was recognised, and what is needed.
func (l *layout) shortfall() string {
	found := make([]string, len(l.known))
	for i, column := range l.known {
		found[i] = textfile.Quote([]byte(l.names[column]))
	}
	return fmt.Sprintf("Recognised: %s. Still needed: %s", strings.Join(found, ", "), strings.Join(l.missing(), ", "))
}
