package xyz

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

// A layout says where a row keeps what.
type layout struct {
	separator        textfile.Separator
	width            int
	position, normal [3]int
	hasNormal        bool
	named            bool // by a header row
}

// findLayout works from the first row of data and the header row, which may be nil.
func findLayout(header, first []byte) layout {
	l := layout{separator: textfile.SeparatorOf(first), position: [3]int{0, 1, 2}}
	cells := l.separator.Split(nil, first)
	l.width = max(len(cells), 3)
	// A comment may name only the first columns.
	if names := columnNames(header); header != nil && (!isComment(header) || len(names) >= l.width) {
		l.named, l.width = true, len(names)
		l.position, _ = findColumns(names, "")
		for _, prefix := range []string{"n", "normal"} {
			if columns, found := findColumns(names, prefix); found {
				l.normal, l.hasNormal = columns, true
			}
		}
		return l
	}
	// Normals come straight after the position, or last after a colour.
	if l.hasNormal = l.width >= 6; l.hasNormal {
		l.normal = [3]int{3, 4, 5}
		if v, _ := numbersAt(cells, l.normal); !isUnit(v) {
			l.normal = [3]int{l.width - 3, l.width - 2, l.width - 1}
		}
	}
	return l
}

var (
	unitSuffix  = regexp.MustCompile(`\s*[(\[][^)\]]*[)\]]|_(mm|cm|m|in)\b`)
	punctuation = strings.NewReplacer("_", "", " ", "", ".", "", ":", "", "position", "", "pos", "", "points", "", "point", "")
)

// columnNames reduces headings such as "//X", "Position Y (mm)" and "normal_z" to x, y and normalz.
func columnNames(header []byte) []string {
	header = unitSuffix.ReplaceAll(bytes.ToLower(bytes.TrimLeft(header, "#/% ")), nil)
	separator := textfile.SeparatorOf(header)
	if separator == textfile.Spaces && bytes.ContainsRune(header, '\t') {
		separator = '\t'
	}
	var names []string
	for _, cell := range separator.Split(nil, header) {
		names = append(names, punctuation.Replace(string(cell)))
	}
	return names
}

func findColumns(names []string, prefix string) (columns [3]int, found bool) {
	for i, axis := range []string{"x", "y", "z"} {
		columns[i] = slices.Index(names, prefix+axis)
	}
	return columns, !slices.Contains(columns[:], -1)
}

func namesPosition(line []byte) bool {
	_, found := findColumns(columnNames(line), "")
	return found
}

// spreadsheetError matches cells such as #N/A and #DIV/0!, which only look like comments.
var spreadsheetError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])`)

func isComment(line []byte) bool {
	word, _ := textfile.Field(line)
	return len(word) > 0 && (word[0] == '#' && !spreadsheetError.Match(word) || word[0] == '%' || bytes.HasPrefix(word, []byte("//")))
}

// isData tells a row of numbers, even a damaged one, from a title or a count of points.
func isData(cells [][]byte) bool {
	numbers, first := 0, false
	for i, cell := range cells {
		if _, ok := meshbuild.Number(cell); ok {
			numbers, first = numbers+1, first || i == 0
		}
	}
	return numbers >= 3 || numbers == 2 && (first || len(cells) == 3)
}
