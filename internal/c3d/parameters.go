package c3d

import (
	"bytes"
	"fmt"
	"strings"

	"maquette/internal/textfile"
)

// The types of a parameter. The magnitude is the size of an element.
const (
	textType  = -1
	wordType  = 2
	floatType = 4
)

type parameter struct {
	kind  int
	width int // the first dimension: the length of each text
	data  []byte
}

// parameters holds a file's parameters by names such as "POINT:LABELS".
type parameters struct {
	processor
	named map[string]parameter
}

// parseParameters follows the chain of records. Programs end it in all sorts of
// ways, so it stops quietly at the first record that makes no sense.
func parseParameters(p processor, section []byte) parameters {
	type member struct {
		group int
		name  string
		parameter
	}
	var members []member
	groups := map[int]string{}
	for len(section) >= 2 {
		length, id := abs(int(int8(section[0]))), int(int8(section[1])) // a negative length marks a lock
		if length == 0 || id == 0 || len(section) < 2+length+2 {
			break
		}
		name, rest := strings.ToUpper(clean(section[2:2+length])), section[2+length:]
		if id < 0 {
			groups[-id] = name
		} else if value, ok := parseValue(rest[2:]); ok {
			members = append(members, member{id, name, value})
		}
		next := p.word(rest)
		if next < 2 || next > len(rest) {
			break
		}
		section = rest[next:]
	}
	named := map[string]parameter{}
	for _, m := range members { // a group may come after its members
		named[groups[m.group]+":"+m.name] = m.parameter
	}
	return parameters{p, named}
}

func parseValue(record []byte) (value parameter, ok bool) {
	if len(record) < 2 || len(record) < 2+int(record[1]) {
		return value, false
	}
	dimensions, data := record[2:2+int(record[1])], record[2+int(record[1]):]
	value.kind, value.width = int(int8(record[0])), 1
	size := abs(value.kind)
	for i, n := range dimensions {
		if size = min(size*int(n), len(data)+1); i == 0 {
			value.width = int(n)
		}
	}
	if size > len(data) {
		return value, false
	}
	value.data = data[:size]
	return value, true
}

func abs(n int) int { return max(n, -n) }

func clean(text []byte) string {
	text, _, _ = bytes.Cut(text, []byte{0})
	return strings.TrimSpace(textfile.String(text))
}

// texts returns at most some texts. A list of over 255 goes on in NAME2, NAME3 and so on.
func (p parameters) texts(name string, most int) (texts []string) {
	for part, key := 2, name; p.named[key].kind == textType; part, key = part+1, fmt.Sprint(name, part) {
		value := p.named[key]
		for data := value.data; len(data) > 0 && len(texts) < most; data = data[value.width:] {
			texts = append(texts, clean(data[:value.width]))
		}
	}
	return texts
}

// number returns an element of a parameter, or 0. Words are read without a sign, as counts must be.
func (p parameters) number(name string, index int) float64 {
	switch value := p.named[name]; {
	case len(value.data) < (index+1)*value.kind:
	case value.kind == wordType:
		return float64(p.word(value.data[index*wordType:]))
	case value.kind == floatType:
		return float64(p.float(value.data[index*floatType:]))
	}
	return 0
}

// long returns a number that is kept as two words, the low one first.
func (p parameters) long(name string) float64 { return p.number(name, 0) + p.number(name, 1)*(1<<16) }
