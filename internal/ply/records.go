package ply

import (
	"encoding/binary"
	"math"

	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

// maxList is the longest list that a mesh within the limits can need: one strip that restarts after every triangle.
const maxList = 4 * meshbuild.Limit

// records reads the records that follow the header, as text or binary.
type records struct {
	file  *textfile.Reader
	order binary.ByteOrder // nil for text

	values [][]float64 // for each property of the current record: its number, or its list
	rest   []byte      // of the current line
	taken  int         // bytes of the current binary record
}

// errorf names the line or the first byte of the current record.
func (r *records) errorf(format string, args ...any) error {
	if r.order == nil {
		return r.file.Errorf(format, args...)
	}
	return r.file.ErrorfBefore(r.taken, format, args...)
}

// each reads the records of e, and calls use after each.
func (r *records) each(e *element, use func() error) error {
	if len(e.properties) == 0 {
		return nil
	}
	r.values = make([][]float64, len(e.properties))
	for i := range e.count {
		r.taken = 0
		if r.order == nil && !r.nextLine() {
			return r.errorf("expected %q %d of %d, found the end of the file", e.name, i+1, e.count)
		}
		if err := r.read(e); err != nil {
			return err
		}
		if word, _ := textfile.Field(r.rest); len(word) > 0 {
			return r.errorf("expected the end of %q %d of %d, found %s", e.name, i+1, e.count, textfile.Quote(word))
		}
		if err := use(); err != nil {
			return err
		}
	}
	return nil
}

func (r *records) nextLine() (ok bool) {
	r.rest, ok = meshbuild.NextLine(r.file)
	return ok
}

func (r *records) read(e *element) error {
	for i := range e.properties {
		p := &e.properties[i]
		length := 1.0
		if p.isList() {
			var err error
			if length, err = r.number(p.length, p.name); err != nil {
				return err
			}
			if length != math.Trunc(length) || length < 0 || length > maxList || !r.file.CanHold(int(length), 1) {
				return r.errorf("expected the length of the list %q, within what the file holds, found %.10g", p.name, length)
			}
		}
		values := r.values[i][:0]
		for range int(length) {
			value, err := r.number(p.value, p.name)
			if err != nil {
				return err
			}
			values = append(values, value)
		}
		r.values[i] = values
	}
	return nil
}

func (r *records) number(s scalar, name string) (float64, error) {
	if r.order == nil {
		var word []byte
		word, r.rest = textfile.Field(r.rest)
		value, ok := meshbuild.Number(word)
		if !ok {
			return 0, r.errorf("expected a number for %q, found %s", name, meshbuild.Found(word))
		}
		return value, nil
	}
	data := r.file.Take(s.size)
	if data == nil {
		return 0, r.file.ErrorfBefore(0, "expected a number for %q, found the end of the file", name)
	}
	r.taken += s.size
	return s.decode(data, r.order), nil
}

func (s scalar) decode(data []byte, order binary.ByteOrder) float64 {
	var bits uint64
	switch s.size {
	case 1:
		bits = uint64(data[0])
	case 2:
		bits = uint64(order.Uint16(data))
	case 4:
		bits = uint64(order.Uint32(data))
	default:
		bits = order.Uint64(data)
	}
	switch spare := 64 - 8*s.size; {
	case s.float && s.size == 4:
		return float64(math.Float32frombits(uint32(bits)))
	case s.float:
		return math.Float64frombits(bits)
	case s.signed:
		return float64(int64(bits<<spare) >> spare)
	}
	return float64(bits)
}
