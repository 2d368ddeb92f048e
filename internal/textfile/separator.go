package textfile

import "bytes"

// A Separator is the byte between the cells of a row.
type Separator byte

// Spaces stands for any run of spaces and tabs.
const Spaces Separator = ' '

// SeparatorOf returns the separator of a row that holds at least three numbers, or of its header.
func SeparatorOf(line []byte) Separator {
	for _, s := range []Separator{';', '|'} {
		if len(s.Split(nil, line)) > 1 {
			return s
		}
	}
	if !bytes.ContainsRune(line, ',') {
		return Spaces
	}
	// Commas are decimal if there are three numbers without splitting at them.
	numbers := 0
	for _, cell := range Spaces.Split(nil, line) {
		if _, ok := Float(cell); ok {
			numbers++
		}
	}
	if numbers >= 3 {
		return Spaces
	}
	return ','
}

// TabOrSeparatorOf is [SeparatorOf] for a table whose cells, if tabs part them, may be empty or hold spaces.
func TabOrSeparatorOf(line []byte) Separator {
	if bytes.ContainsRune(bytes.TrimSpace(line), '\t') {
		return '\t'
	}
	return SeparatorOf(line)
}

// Split appends the cells of line to cells, without quotes, padding, or empty ones at the end.
func (s Separator) Split(cells [][]byte, line []byte) [][]byte {
	const padding = " \t\"\x00\x1a"
	filled := len(cells)
	for len(line) > 0 {
		var cell []byte
		if s == Spaces {
			cell, line = Field(line)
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
func (s Separator) cut(line []byte) (cell, rest []byte) {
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
