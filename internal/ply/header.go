package ply

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

// A scalar is a type of number. The zero value is none.
type scalar struct {
	size          int
	signed, float bool
}

var scalars = map[string]scalar{
	"char": {1, true, false}, "int8": {1, true, false}, "uchar": {1, false, false}, "uint8": {1, false, false},
	"short": {2, true, false}, "int16": {2, true, false}, "ushort": {2, false, false}, "uint16": {2, false, false},
	"int": {4, true, false}, "int32": {4, true, false}, "uint": {4, false, false}, "uint32": {4, false, false},
	"int64": {8, true, false}, "uint64": {8, false, false},
	"float": {4, true, true}, "float32": {4, true, true}, "double": {8, true, true}, "float64": {8, true, true},
}

var byteOrders = map[string]binary.ByteOrder{
	"ascii": nil, "binary_little_endian": binary.LittleEndian, "binary_big_endian": binary.BigEndian,
}

type property struct {
	name          string
	length, value scalar // only a list has a length
}

func (p property) isList() bool { return p.length.size > 0 }

type element struct {
	name       string
	count      int
	line       int
	properties []property
}

// find returns the index of the first list, or the first single number, that has one of the names, or -1.
func (e *element) find(list bool, names ...string) int {
	return slices.IndexFunc(e.properties, func(p property) bool { return p.isList() == list && slices.Contains(names, p.name) })
}

// A layout is what the header says.
type layout struct {
	order    binary.ByteOrder // nil for text
	elements []element
	textures []string
}

func readLayout(file *textfile.Reader) (*layout, error) {
	line, _ := meshbuild.NextLine(file)
	if word, _ := textfile.Field(line); !meshbuild.Is(word, "ply") {
		return nil, file.Errorf("expected \"ply\", found %s", textfile.Quote(line))
	}
	l := new(layout)
	hasFormat := false
	for file.Scan() {
		words := strings.Fields(strings.ToLower(string(file.Bytes())))
		expected := ""
		switch {
		case len(words) == 0:
		case words[0] == "end_header" && !hasFormat:
			expected = "a format line before it"
		case words[0] == "end_header":
			return l, l.check(file)
		case words[0] == "format":
			if len(words) > 1 {
				l.order, hasFormat = byteOrders[words[1]]
			}
			if !hasFormat {
				expected = "the format ascii, binary_little_endian or binary_big_endian"
			}
		case len(words) > 2 && words[0] == "comment" && words[1] == "texturefile":
			_, rest := textfile.Field(file.Bytes())
			_, rest = textfile.Field(rest)
			l.textures = append(l.textures, strings.TrimSpace(textfile.String(rest)))
		case words[0] == "element":
			if !l.addElement(words[1:], file.Line()) {
				expected = "an element's name and count"
			}
		case words[0] == "property":
			if !l.addProperty(words[1:]) {
				expected = "an element's property, with a type such as float and a name"
			}
		default: // comments, which not every writer marks as such
			if _, isData := textfile.Float([]byte(words[0])); isData {
				expected = "end_header"
			}
		}
		if expected != "" {
			return nil, file.Errorf("expected %s, found %s", expected, textfile.Quote(file.Bytes()))
		}
	}
	return nil, file.Errorf("expected end_header, found the end of the file")
}

func (l *layout) addElement(words []string, line int) bool {
	if len(words) < 2 {
		return false
	}
	count, ok := meshbuild.Integer([]byte(words[1]))
	l.elements = append(l.elements, element{name: words[0], count: count, line: line})
	return ok && count >= 0
}

func (l *layout) addProperty(words []string) bool {
	var p property
	if len(words) >= 4 && words[0] == "list" {
		if p.length, words = scalars[words[1]], words[2:]; !p.isList() {
			return false
		}
	}
	if len(words) < 2 || len(l.elements) == 0 {
		return false
	}
	p.value, p.name = scalars[words[0]], words[1]
	last := &l.elements[len(l.elements)-1]
	last.properties = append(last.properties, p)
	return p.value.size > 0
}

// check holds the counts to the limits and to the size of the file.
func (l *layout) check(file *textfile.Reader) error {
	total := 0
	for _, e := range l.elements {
		if e.name == "vertex" || e.name == "face" {
			if err := meshbuild.CheckCount(e.count, e.name+" records"); err != nil {
				return file.ErrorfAt(e.line, "%w", err)
			}
		}
		least := 0
		for _, p := range e.properties {
			if l.order == nil {
				least += len("0 ")
			} else {
				least += cmp.Or(p.length.size, p.value.size)
			}
		}
		if total += e.count * least; !file.CanHold(e.count, least) || !file.CanHold(total, 1) {
			return file.ErrorfAt(e.line, "the header promises %d %q records, more than the file holds", e.count, e.name)
		}
	}
	return nil
}
