package trackercsv

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"maquette/internal/geom"
)

const (
	header = "time,head_x,head_y,head_z,head_qx,head_qy,head_qz,head_qw,left_x,left_y,left_z,left_qx,left_qy,left_qz,left_qw,right_x,right_y,right_z\n"
	first  = "2.5,0.1,1.6,0,0,0,0,1,0.3,1,0.2,0,0.6,0,0.8,-0.3,1,0.25\n"
	clean  = header + first + "2.75,0.2,1.6,0,0,0,0,1,,,,,,,,-0.3,1.1,0.25\n"
)

func save(t testing.TB, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "séance 100%.CSV")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func eachLine(text string, change func(number int, cells []string) []string) string {
	var out strings.Builder
	for i, line := range strings.Split(strings.TrimSpace(text), "\n") {
		out.WriteString(strings.Join(change(i, strings.Split(line, ",")), ",") + "\n")
	}
	return out.String()
}

func TestEveryFormOfATableGivesTheSameRows(t *testing.T) {
	at := func(x, y, z float32, q geom.Quat, turned bool) Sample {
		return Sample{geom.Rigid{Rotation: q, Translation: geom.V(x, y, z)}, true, turned}
	}
	still := geom.NoRotation()
	want := []Row{
		{0, [3]Sample{at(0.1, 1.6, 0, still, true), at(0.3, 1, 0.2, geom.Quat{Y: 0.6, W: 0.8}.Unit(), true), at(-0.3, 1, 0.25, still, false)}},
		{0.25, [3]Sample{at(0.2, 1.6, 0, still, true), {}, at(-0.3, 1.1, 0.25, still, false)}},
	}
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	var zipped bytes.Buffer
	zipper := gzip.NewWriter(&zipped)
	_, _ = zipper.Write([]byte(clean))
	_ = zipper.Close()
	for name, text := range map[string]string{
		"clean": clean, "CRLF": replace("\n", "\r\n"), "CR": replace("\n", "\r"), "mark": "\ufeff" + clean, "UTF-16": utf16, "gzip": zipped.String(),
		"titles":          "Session 4, head and hands\nsep=,\n\n" + clean,
		"empty rows":      replace("\n", "\n\n,,,\n# a remark\n"),
		"semicolons":      replace(",", ";", ".", ","),
		"tabs":            replace(",", "\t", ".", ","),
		"spaces":          replace(",,,,,,,,", " nan nan nan nan nan nan nan ", ",", "  "),
		"padding":         replace(",", " , ", "\n", " ,\n"),
		"upper case":      strings.ToUpper(clean),
		"exponents":       replace("0.25", "2.5e-001"),
		"other names":     replace("time", "Time (s)", "head_q", "HMD.rot.", "head_", "HMD.pos.", "left_q", "LeftHandQuat", "left_", "Left Hand Position ", "right_", "r_p"),
		"milliseconds":    replace("time", "time_ms", "2.5,", "1700000002500,", "2.75,", "1700000002750,"),
		"a row of units":  replace(header, header+"[ms],m,m,m\n", "2.5,", "2500,", "2.75,", "2750,"),
		"zeros when lost": replace(",,,,,,,,", ",0,0,0,0,0,0,1,"),
		"NaN when lost":   replace(",,,,,,,,", ",NaN,NaN,NaN,NaN,NaN,NaN,NaN,"),
		"a repeated time": replace(first, "2.5,9,9,9,0,0,0,1\n"+first),
		"a lost head":     replace(first, first+"2.6,,,,,,,,0.3,1,0.2\n"),
		"reversed":        eachLine(clean, func(_ int, cells []string) []string { slices.Reverse(cells); return cells }),
		"quoted, with more columns": eachLine(replace(".", ";"), func(_ int, cells []string) []string {
			return []string{`"a, b","` + strings.ReplaceAll(strings.Join(cells, `","`), ";", ",") + `"`}
		}),
		"a flag": eachLine(replace(",,,,,,,,", ",1,1,1,0,0,0,1,"), func(i int, cells []string) []string {
			return append(cells, []string{"left_tracked", "TRUE", "0"}[i])
		}),
	} {
		path := save(t, text)
		if got, err := Read(path); err != nil || !slices.Equal(got, want) || !Recognise(path) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestFaultsAreNamedWithTheirLine(t *testing.T) {
	replace := func(old, with string) string { return strings.Replace(clean, old, with, 1) }
	for _, test := range [][]string{
		{"", "recognised none", "head_qw"},
		{first, "expected a header row"},
		{header, "found none"},
		{replace("head_qw", "head_w"), "line 1", `Recognised: "time", "head_x"`, "Still needed: head_qw"},
		{replace("left_qz", "battery"), "Still needed: left_qz"},
		{replace("time", "frame"), "Still needed: time"},
		{replace("right_z", "right_z,R_X"), `"R_X" says the same as "right_x"`},
		{replace("1.6", "1,6"), "line 2", "expected 18 columns, found 19"},
		{replace("1.6", "tall"), "line 2", "column 3 (head_y)", `"tall"`},
		{replace("1.6", "1e30"), "line 2", "at most"},
		{replace("0.6,0,0.8", "45,0,90"), "line 2", "quaternion of length 1 in left_qx"},
		{replace("2.75", "#VALUE!"), "line 3", "column 1 (time)"},
		{replace("2.75", "2"), "line 3", "goes back"},
		{header + strings.Repeat("1\n", MaxRows+1), "line 1000002", "limit of 1000000 rows"},
		{replace("2.75", ""), "line 3", "expected a time"},
	} {
		_, err := Read(save(t, test[0]))
		for _, want := range append(test[1:], "séance 100%.CSV") {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q in it", err, want)
			}
		}
	}
	if Recognise(save(t, "time,x,y,z,rx,ry,rz\n0,1,2,3,4,5,6\n")) || Recognise(save(t, "crown 0 9 0\n")) {
		t.Error("a table of points was taken for one of trackers")
	}
}

// Rows that are accepted rise in time from zero, with finite positions and rotations of length 1.
func FuzzRead(f *testing.F) {
	f.Add(clean)
	f.Add("Take 1\nt_ms;HMD.pos.x;HMD.pos.y;HMD.pos.z;head qx;head qy;head qz;head qw;head_valid\n[ms]\n5;0;1,5;0;0;0;0;1;TRUE\n")
	path := save(f, "")
	f.Fuzz(func(t *testing.T, text string) {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		rows, err := Read(path)
		if err != nil && !strings.HasPrefix(err.Error(), path+": ") || err == nil && (len(rows) == 0 || rows[0].Time != 0) {
			t.Fatalf("got %v and the error %v", rows, err)
		}
		for i, row := range rows {
			if i > 0 && !(row.Time > rows[i-1].Time) || !row.Devices[0].HasRotation {
				t.Errorf("row %d is %v", i, row)
			}
			for _, s := range row.Devices {
				if !s.Translation.Finite() || s.HasPosition && !(geom.Abs(s.Rotation.Dot(s.Rotation)-1) < 1e-3) {
					t.Errorf("row %d has the sample %v", i, s)
				}
			}
		}
	})
}
