// Package trackercsv reads tables of where a head and two hands were over time.
// It keeps the file's own axes and unit of length.
package trackercsv

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/textfile"
)

const (
	// MaxRows is the most rows that a file may hold.
	MaxRows = 1_000_000

	// The header must come within so many lines, and be no longer than so many bytes.
	maxTitleLines, maxHeader = 200, 1 << 16

	// farthest bounds a coordinate, so that no arithmetic on it overflows.
	farthest = 1e7
)

// Sample is what is known of one device at one time.
type Sample struct {
	geom.Rigid
	HasPosition, HasRotation bool
}

// Row is one moment: its seconds since the first, and the head, the left hand and the right hand.
type Row struct {
	Time    float64
	Devices [3]Sample
}

// Recognise reports whether a file's header names a head, or much else that Read knows.
func Recognise(path string) bool {
	file, err := textfile.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	l, _ := findHeader(file)
	return len(l.known) > 0 && (l.fields[0][positionField] != absent || len(l.known) > trackedField)
}

// findHeader passes over any titles and the header. If no line will do, it returns the likeliest.
func findHeader(file *textfile.Reader) (best layout, line int) {
	for file.Line() < maxTitleLines && file.Scan() && len(file.Bytes()) < maxHeader {
		if l := layoutOf(file.Bytes()); len(l.known) > len(best.known) {
			if best, line = l, file.Line(); len(l.missing()) == 0 {
				break
			}
		}
	}
	return best, line
}

// Read returns, in order of time, at least one row. It leaves out those in which the head is lost.
func Read(path string) ([]Row, error) {
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	l, line := findHeader(file)
	switch {
	case len(l.known) == 0:
		return nil, file.ErrorfAt(0, "expected a header row that names the columns, and recognised none. "+
			"Needed: time, head_x, head_y, head_z, head_qx, head_qy, head_qz, head_qw, and the same for left and right")
	case len(l.missing()) > 0:
		return nil, file.ErrorfAt(line, "the header lacks columns. %s", l.shortfall())
	case l.repeated != "":
		return nil, file.ErrorfAt(line, "expected one column for each number, but %s", l.repeated)
	}
	if err := checkCount(file); err != nil {
		return nil, err
	}
	p := parser{file: file, layout: l}
	for file.Scan() {
		if p.cells = l.separator.Split(p.cells[:0], file.Bytes()); p.passOver() {
			continue
		}
		if err := p.addRow(); err != nil {
			return nil, err
		}
	}
	if len(p.rows) == 0 {
		return nil, file.ErrorfAt(0, "expected rows with the head's position and quaternion, found none")
	}
	return p.rows, file.Err()
}

var errTooManyRows = fmt.Errorf("there are more than the limit of %d rows", MaxRows)

// checkCount refuses a file with too many rows of numbers before any is parsed.
func checkCount(file *textfile.Reader) error {
	rows := 0
	return file.Skim(MaxRows, func(word []byte) error {
		if textfile.StartsNumber(word) {
			rows++
		}
		if rows > MaxRows {
			return errTooManyRows
		}
		return nil
	})
}

type parser struct {
	file *textfile.Reader
	layout
	cells [][]byte
	rows  []Row
	start float64 // the time of the first row, in the file's unit
}

// passOver reports whether the row is empty, a remark, or the units under the header.
func (p *parser) passOver() bool {
	isNumber := func(cell []byte) bool { _, ok := textfile.Float(cell); return ok }
	if slices.ContainsFunc(p.cells, isNumber) {
		// A spreadsheet's #VALUE! starts no remark.
		return bytes.HasPrefix(p.cells[0], []byte("#")) && len(p.cells) <= trackedField
	}
	if len(p.rows) == 0 && inMillis.Match(p.cell(p.time)) {
		p.tick = millisecond
	}
	return len(p.rows) == 0 || len(p.cells) == 0 || bytes.HasPrefix(p.cells[0], []byte("#"))
}

func (p *parser) addRow() error {
	// A stray separator, such as a decimal comma among commas, would shift the columns.
	if len(p.cells) > len(p.names) {
		return p.file.Errorf("expected %d columns, found %d; with decimal commas, separate the columns by semicolons", len(p.names), len(p.cells))
	}
	time, err := p.number(p.time)
	if err != nil {
		return err
	} else if math.IsNaN(time) {
		return p.file.Errorf("expected a time in column %d, found none", p.time+1)
	}
	var row Row
	for d := range row.Devices {
		if row.Devices[d], err = p.sample(d); err != nil {
			return err
		}
	}
	if !row.Devices[0].HasRotation {
		return nil
	}
	if len(p.rows) == 0 {
		p.start = time
	}
	row.Time = (time - p.start) * p.tick
	switch last := len(p.rows) - 1; {
	case last >= 0 && row.Time < p.rows[last].Time:
		return p.file.Errorf("expected the time to go forward, but it goes back to %s; sort the rows by time", p.cells[p.time])
	case last >= 0 && row.Time == p.rows[last].Time:
		p.rows[last] = row
	case len(p.rows) == MaxRows:
		return p.file.Errorf("%w", errTooManyRows)
	default:
		p.rows = append(p.rows, row)
	}
	return nil
}

// blanks are what programs write for no value.
var blanks = []string{"", "nan", "-nan", "-nan(ind)", "na", "n/a", "#n/a", "null", "none", "-"}

func (p *parser) cell(column int) []byte {
	if column == absent || column >= len(p.cells) {
		return nil
	}
	return p.cells[column]
}

// number returns the value in a column, or NaN if there is none.
func (p *parser) number(column int) (float64, error) {
	cell := p.cell(column)
	if value, ok := textfile.Float(cell); ok {
		return value, nil
	}
	if slices.Contains(blanks, strings.ToLower(string(cell))) {
		return math.NaN(), nil
	}
	return 0, p.file.Errorf("expected a number in column %d (%s), found %s", column+1, p.names[column], textfile.Quote(cell))
}

// sample reads a device. Programs write zeros for one that is lost, as often as nothing.
func (p *parser) sample(device int) (s Sample, err error) {
	columns := p.fields[device]
	flag := p.cell(columns[trackedField])
	if value, ok := textfile.Float(flag); ok && value == 0 || bytes.EqualFold(flag, []byte("false")) {
		return s, nil
	}
	var v [trackedField]float32
	for f := range v {
		value, err := p.number(columns[f])
		if err != nil {
			return s, err
		} else if math.Abs(value) > farthest {
			return s, p.file.Errorf("expected at most %g in column %d (%s), found %g", farthest, columns[f]+1, p.names[columns[f]], value)
		}
		v[f] = float32(value)
	}
	position, rotation := geom.V(v[0], v[1], v[2]), geom.Quat{X: v[3], Y: v[4], Z: v[5], W: v[6]}
	length := geom.Sqrt(rotation.Dot(rotation))
	// A head may well start at the origin of its own room.
	if !position.Finite() || position == (geom.Vec3{}) && device > 0 {
		return s, nil
	}
	s = Sample{Rigid: geom.Rigid{Rotation: geom.NoRotation(), Translation: position}, HasPosition: true}
	if length > 0 {
		if geom.Abs(length-1) > 0.1 {
			return s, p.file.Errorf("expected a quaternion of length 1 in %s_qx to %[1]s_qw, found one of length %.3g", deviceNames[device], length)
		}
		s.Rotation, s.HasRotation = rotation.Unit(), true
	}
	return s, nil
}
