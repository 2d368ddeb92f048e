package trc

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/marker"
	"maquette/internal/textfile"
)

// A bar stands for a tab.
const usual = `PathFileType|4|(X/Y/Z)|walk.trc
DataRate|CameraRate|NumFrames|NumMarkers|Units|OrigDataRate|OrigDataStartFrame|OrigNumFrames
50|50|3|2|mm|50|1|3
Frame#|Time|R.ASIS|||Tête||
||X1|Y1|Z1|X2|Y2|Z2

1|0.00|1.5|2|3|4|5|6
2|0.02||||7|8|9
3|0.04|1|2|3e-001|||
`

const usualSamples = "[{1.5 2 3} {4 5 6} {NaN 0 0} {7 8 9} {1 2 0.3} {NaN 0 0}]"

// edited returns the usual file after some replacements.
func edited(pairs ...string) string {
	text := usual
	for pair := range slices.Chunk(pairs, 2) {
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	return strings.ReplaceAll(text, "|", "\t")
}

func read(t *testing.T, text string) (*marker.Trial, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "walk.trc")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(t.Context(), file)
}

func sameFiles() map[string]string {
	return map[string]string{
		"usual":            edited(),
		"Windows":          "\uFEFF" + edited("\n", "|\r\n"),
		"no blank line":    edited("\n\n", "\n"),
		"no axes":          edited("||X1|Y1|Z1|X2|Y2|Z2\n", ""),
		"a title":          "Ada, walking\n\n" + edited(),
		"short rows":       edited("001|||", "001"),
		"NaN":              edited("0.02||||", "0.02|NaN|nan|NAN|"),
		"zeros":            edited("0.02||||", "0.02|0|0.000|0|"),
		"spaces":           edited("0.02||||", "0.02 NaN NaN NaN ", "001|||", "001 0 0 0", "|", "  "),
		"commas":           edited("|", ","),
		"decimal commas":   edited("1.5", "1,5", "0.0", "0,0"),
		"semicolons":       edited("1.5", "1,5", "|", ";"),
		"packed labels":    edited("R.ASIS|||", "R.ASIS|"),
		"no rate":          edited("50|50|3", "0|0|3"),
		"one frame less":   edited("50|3|", "50|4|"),
		"more frames":      edited("50|3|", "50|1|"),
		"every other":      edited("\n3|", "\n5|", "\n2|", "\n3|"),
		"unnumbered":       edited("\n3|", "\n1|", "\n2|", "\n1|"),
		"a passing ghost":  edited("7|8|9", "7|8|9|1|1|1"),
		"times in ms":      edited("0.02", "2000", "0.04", "4000"),
		"padded and lower": edited("Frame#", "frame #", "|3|2|", "|   3|  2|"),
	}
}

func TestFilesAsPeopleSaveThemGiveTheSameTrial(t *testing.T) {
	for name, text := range sameFiles() {
		trial, err := read(t, text)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !slices.Equal(trial.Labels, []string{"R.ASIS", "Tête"}) || math.Abs(trial.Rate-50) > 1e-9 || trial.Unit != "mm" ||
			fmt.Sprint(trial.Samples) != usualSamples || len(trial.Warnings) > 0 {
			t.Errorf("%s: got %+v", name, trial)
		}
	}
}

func TestTheColumnsOverruleTheHeader(t *testing.T) {
	for want, text := range map[string]string{
		"[R.ASIS Tête] 3 50 [The header counts 7 markers": edited("|2|mm", "|7|mm"),
		"[R.ASIS Tête] 3 50 [The header counts 1 markers": edited("|2|mm", "|1|mm"),
		"[R.ASIS Tête] 3 10 [The header says 50 frames":   edited("0.02", "0.1", "0.04", "0.2"),
		"[R.ASIS Tête] 5 50 []":                           edited("3|0.04", "5|0.08"),
		"[*1 Tête] 3 50 []":                               edited("R.ASIS", ""),
		"[*1 *2] 3 50 []":                                 edited("R.ASIS", "", "Tête", ""),
	} {
		trial, err := read(t, text)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(trial.Labels, trial.Frames(), trial.Rate, trial.Warnings); !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// badFiles holds files by what their errors must say.
func badFiles() map[string]string {
	return map[string]string{
		"starts with Frame#":                     "v 1 2 3\n",
		`expected the y of "Tête", found "8 mm"`: edited("|8|", "|8 mm|"),
		"line 8: expected the number of a frame": edited("\n2|", "\ntwo|"),
		"line 8: expected x, y and z":            edited("8|9", "8"),
		"a gap needs empty cells":                edited("|", " "),
		"found 3 frames where the header":        edited("50|3|", "50|900|"),
		"NumFrames is 2000000":                   edited("50|3|", "50|2000000|"),
		"going by the column Frame#":             edited("\n3|", "\n1e30|"),
		"1024 markers, found 1027":               edited("Tête", "Tête"+strings.Repeat("|||M", 1025)),
		"expected a DataRate":                    edited("50|50|3", "0|0|3", "0.04", "0"),
	}
}

func TestBadFilesSayWhatIsWrong(t *testing.T) {
	for want, text := range badFiles() {
		if _, err := read(t, text); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "walk.trc") {
			t.Errorf("got %v, want the file's name and %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, files := range []map[string]string{sameFiles(), badFiles()} {
		for _, text := range files {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if trial, err := read(t, text); err == nil && (trial.Check() != nil || slices.Contains(trial.Labels, "")) {
			t.Errorf("accepted the labels %q, with %v", trial.Labels, trial.Check())
		}
	})
}
