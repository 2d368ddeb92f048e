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

// maxCells is far more columns than any table has. A cell takes many times the memory of its text.
const maxCells = 1 << 16

// Split appends the cells of line to cells, without quotes, padding, or empty ones at the end.
// Any after the first 65,536 are passed over.
func (s Separator) Split(cells [][]byte, line []byte) [][]byte {
	filled, most := len(cells), len(cells)+maxCells
	for len(line) > 0 && len(cells) < most {
		var cell []byte
		if s == Spaces {
			cell, line = Field(line)
		} else {
			cell, line = s.cut(line)
		}
		if cells = append(cells, unquoted(cell)); len(cells[len(cells)-1]) > 0 {
			filled = len(cells)
		}
	}
	return cells[:filled]
}

// unquoted returns a cell's text. Between quotes, CSV writes a quote twice.
func unquoted(cell []byte) []byte {
	const padding = " \t\x00\x1a"
	cell = bytes.Trim(cell, padding)
	if last := len(cell) - 1; last > 0 && cell[0] == '"' && cell[last] == '"' && bytes.Contains(cell[1:last], []byte(`""`)) {
		return bytes.ReplaceAll(cell[1:last], []byte(`""`), []byte(`"`))
	}
	return bytes.Trim(cell, padding+`"`)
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
