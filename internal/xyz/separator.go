package xyz

import (
	"bytes"

	"maquette/internal/textfile"
)

// A separator is the byte between the cells of a row.
type separator byte

// spaces stands for any run of spaces and tabs.
const spaces separator = ' '

func separatorOf(line []byte) separator {
	for _, s := range []separator{';', '|'} {
		if len(s.split(nil, line)) > 1 {
			return s
		}
	}
	if !bytes.ContainsRune(line, ',') {
		return spaces
	}
	// Commas are decimal if there are three numbers without splitting at them.
	numbers := 0
	for _, cell := range spaces.split(nil, line) {
		if _, ok := textfile.Float(cell); ok {
			numbers++
		}
	}
	if numbers >= 3 {
		return spaces
	}
	return ','
}

// split appends the cells of line to cells, without quotes, padding, or empty ones at the end.
func (s separator) split(cells [][]byte, line []byte) [][]byte {
	const padding = " \t\"\x00\x1a"
	filled := len(cells)
	for len(line) > 0 {
		var cell []byte
		if s == spaces {
			cell, line = textfile.Field(line)
		} else {
			cell, line = s.cut(line)
		}
		if cells = append(cells, bytes.Trim(cell, padding)); len(cells[len(cells)-1]) > 0 {
			filled = len(cells)
		}
	}
	return cells[:filled]
}

// cut splits line at the first separator that is outside quotes.
func (s separator) cut(line []byte) (cell, rest []byte) {
	quoted := false
	for i, b := range line {
		if b == '"' {
			quoted = !quoted
		} else if b == byte(s) && !quoted {
			return line[:i], line[i+1:]
		}
	}
	return line, nil
}
