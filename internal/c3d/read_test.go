package c3d

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/marker"
	"maquette/internal/textfile"
)

// sample describes a file. In frame f, point m is at (f%100+1, -m, 0.5), but for a gap in point 1 of frame 1.
type sample struct {
	processor
	floats                 bool
	points, frames, analog int
	labels, angles         []string
}

func (s sample) appendWord(b []byte, n int) []byte {
	if s.processor == mips {
		return binary.BigEndian.AppendUint16(b, uint16(n))
	}
	return binary.LittleEndian.AppendUint16(b, uint16(n))
}

func (s sample) appendFloat(b []byte, x float32) []byte {
	if s.processor == dec {
		x *= 4
	}
	bits := math.Float32bits(x)
	if s.processor == intel {
		return binary.LittleEndian.AppendUint32(b, bits)
	}
	return s.appendWord(s.appendWord(b, int(bits>>16)), int(bits&0xffff))
}

func (s sample) parameters() []byte {
	b := []byte{1, magic, 1, byte(s.processor)} // with too low a count of blocks
	record := func(id int8, name string, body ...byte) {
		b = append(s.appendWord(append(append(b, byte(-len(name)), byte(id)), name...), len(body)+3), append(body, 0)...)
	}
	texts := func(name string, texts []string) {
		body := []byte{0xff, 2, 12, byte(len(texts))}
		for _, text := range texts {
			body = fmt.Appendf(body, "%-12s", text)
		}
		record(1, name, body...)
	}
	texts("LABELS", s.labels[:min(len(s.labels), 255)])
	texts("LABELS2", s.labels[min(len(s.labels), 255):])
	texts("ANGLES", s.angles)
	record(1, "UNITS", 0xff, 1, 2, 'm', 'm')
	record(-1, "Point")
	record(-2, "TRIAL")
	record(2, "ACTUAL_START_FIELD", s.appendWord(s.appendWord([]byte{wordType, 1, 2}, 1), 0)...)
	record(2, "ACTUAL_END_FIELD", s.appendWord(s.appendWord([]byte{wordType, 1, 2}, s.frames), s.frames>>16)...)
	return append(b, make([]byte, blockSize-len(b)%blockSize)...)
}

func (s sample) bytes() []byte {
	section, scale := s.parameters(), float32(0.5)
	value := func(b []byte, x float32) []byte { return s.appendWord(b, int(2*x)) }
	if s.floats {
		scale, value = -1, s.appendFloat
	}
	b := []byte{2, magic}
	for _, n := range []int{s.points, s.analog, 1, min(s.frames, math.MaxUint16), 0} {
		b = s.appendWord(b, n)
	}
	b = s.appendFloat(s.appendWord(s.appendWord(s.appendFloat(b, scale), 2+len(section)/blockSize), 1), 120)
	b = append(append(b, make([]byte, blockSize-len(b))...), section...)
	for f := range s.frames {
		for m := range s.points {
			residual := float32(0)
			if f == 1 && m == 1 {
				residual = -1
			}
			b = value(value(value(value(b, float32(f%100+1)), float32(-m)), 0.5), residual)
		}
		for range s.analog {
			b = value(b, 99)
		}
	}
	return b
}

func usual() sample {
	return sample{intel, true, 4, 3, 5, []string{"Ada:LASI", "T\xeate", "LHipAngles"}, []string{"LHipAngles"}}
}

func read(t *testing.T, data []byte) (*marker.Trial, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "trial.c3d")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(t.Context(), file)
}

func TestEveryProcessorAndNumberGivesTheSameTrial(t *testing.T) {
	for _, p := range []processor{intel, dec, mips} {
		for _, floats := range []bool{false, true} {
			s := usual()
			s.processor, s.floats = p, floats
			trial, err := read(t, s.bytes())
			if err != nil {
				t.Fatal(p, floats, err)
			}
			if !slices.Equal(trial.Labels, []string{"Ada:LASI", "Tête", "*4"}) || trial.Rate != 120 || trial.Unit != "mm" ||
				!slices.Equal(trial.Sightings(), []int{3, 2, 3}) || trial.Frame(2)[2] != geom.V(3, -3, 0.5) {
				t.Errorf("processor %d, floats %v: got %+v", p, floats, trial)
			}
		}
	}
}

func TestAVAXFloatHasItsKnownValue(t *testing.T) {
	if got := dec.float([]byte{0x80, 0x40, 0, 0}); got != 1 {
		t.Errorf("got %g, want 1", got)
	}
}

func TestCountsGoPastTheirFields(t *testing.T) {
	long := sample{processor: intel, points: 1, frames: 70000}
	if trial, err := read(t, long.bytes()); err != nil || trial.Frames() != long.frames {
		t.Errorf("a long trial gives %v", err)
	}
	wide := sample{processor: mips, points: 300, frames: 1}
	for m := range wide.points {
		wide.labels = append(wide.labels, fmt.Sprint("M", m))
	}
	if trial, err := read(t, wide.bytes()); err != nil || !slices.Equal(trial.Labels, wide.labels) {
		t.Errorf("a wide trial gives %v", err)
	}
}

// badFiles holds files by what their errors must say.
func badFiles() map[string][]byte {
	good := usual().bytes()
	with := func(at int, b ...byte) []byte { return slices.Concat(good[:at], b, good[at+len(b):]) }
	return map[string][]byte{
		"byte 0: expected the header":      []byte("solid cube"),
		"ends before its parameters":       good[:600],
		"byte 515: expected the processor": with(blockSize+3, 9),
		"ends before its first frame":      with(dataStartAt, 0xff, 0xff),
		"ends in frame 3 of the 3":         good[:len(good)-1],
		"promises 60000 frames":            with(lastAt, 0x60, 0xea),
		"1024 markers, found 2000":         with(pointsAt, 0xd0, 0x07),
		"markers, found 0":                 with(pointsAt, 0, 0),
		"limit of 20000000 samples":        with(pointsAt, 0, 4, 0, 0, 1, 0, 0x60, 0xea),
		"frames a second":                  with(rateAt, 0, 0, 0xc0, 0x7f),
		"expected a scale":                 with(scaleAt, 0, 0, 0, 0),
		"computed values":                  sample{intel, true, 1, 1, 0, []string{"A"}, []string{"A"}}.bytes(),
	}
}

func TestBadFilesSayWhatIsWrong(t *testing.T) {
	for want, data := range badFiles() {
		if _, err := read(t, data); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "trial.c3d") {
			t.Errorf("got %v, want the file's name and %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(usual().bytes())
	f.Add(sample{processor: dec, points: 2, frames: 2}.bytes())
	for _, data := range badFiles() {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if trial, err := read(t, data); err == nil && (trial.Check() != nil || slices.Contains(trial.Labels, "")) {
			t.Errorf("accepted the labels %q, with %v", trial.Labels, trial.Check())
		}
	})
}
