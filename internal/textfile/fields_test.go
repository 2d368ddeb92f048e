package textfile

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestFieldsAreSplitAtAnySpace(t *testing.T) {
	var got []string
	for word, rest := Field([]byte("\t v  1\tà \x1a\x00")); len(word) > 0; word, rest = Field(rest) {
		got = append(got, string(word))
	}
	if want := []string{"v", "1", "à"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFloatReadsFiniteNumbersAndNothingElse(t *testing.T) {
	for word, want := range map[string]float64{"1e-007": 1e-7, ".5": 0.5, "+2.": 2, "-1,25": -1.25, "1E+02": 100} {
		if got, ok := Float([]byte(word)); !ok || got != want {
			t.Errorf("%s gives %v, %v", word, got, ok)
		}
	}
	for _, word := range []string{"", "-", "nan", "inf", "-1.#IND", "1e39", "1,2,3", "1,", "1.5,2", "3cm"} {
		if got, ok := Float([]byte(word)); ok {
			t.Errorf("%q gives %v", word, got)
		}
	}
}

func TestNamesBecomeValidAndQuotesStayShort(t *testing.T) {
	for _, name := range []string{"Tête", "T\xeate"} {
		if got := String([]byte(name)); got != "Tête" {
			t.Errorf("%q gives %q", name, got)
		}
	}
	if got := Quote([]byte("\x1b" + strings.Repeat("é", 1000))); len(got) > 60 || strings.Contains(got, "\x1b") {
		t.Errorf("got %q", got)
	}
}

func TestCellsAreUnquotedAndBounded(t *testing.T) {
	cells := Separator(',').Split(nil, []byte(`"5"" bar", "a, b" ,"",−1.5`))
	if got := fmt.Sprintf("%q", cells); got != `["5\" bar" "a, b" "" "−1.5"]` {
		t.Errorf("got %s", got)
	}
	if value, ok := Float(cells[3]); !ok || value != -1.5 {
		t.Errorf("a minus sign gives %g", value)
	}
	if got := len(Spaces.Split(nil, bytes.Repeat([]byte("1 "), 2*maxCells))); got != maxCells {
		t.Errorf("an endless row has %d cells", got)
	}
}
