package meshbuild

import (
	"bytes"
	"math"
	"regexp"
	"strconv"

	"maquette/internal/textfile"
)

// notANumber matches the ways in which C libraries print NaN and infinity.
var notANumber = regexp.MustCompile(`(?i)^[+-]?(nan(\(\w*\))?|inf(inity)?|1[.,]#(qnan|snan|ind|inf)0*)$`)

// Number is [textfile.Float], but it gives NaN for a word that spells NaN or
// infinity, since it depends on the value's use whether that is an error.
func Number(word []byte) (value float64, ok bool) {
	if value, ok = textfile.Float(word); ok {
		return value, true
	}
	return math.NaN(), notANumber.Match(word)
}

// Numbers fills values from the start of text, which is part of the current
// line, and returns the rest. An error calls them what.
func Numbers(file *textfile.Reader, text []byte, values []float64, what string) (rest []byte, err error) {
	for i := range values {
		var word []byte
		var ok bool
		word, text = textfile.Field(text)
		if values[i], ok = Number(word); !ok {
			return nil, file.Errorf("expected %s, found %s", what, Found(word))
		}
	}
	return text, nil
}

// Integer parses a whole number, which scripts sometimes write as 3.0.
func Integer(word []byte) (value int, ok bool) {
	if value, err := strconv.Atoi(string(word)); err == nil {
		return value, true
	}
	number, err := strconv.ParseFloat(string(word), 64)
	return int(number), err == nil && number == math.Trunc(number) && math.Abs(number) <= math.MaxInt32
}

// Found shows in an error message a word that [textfile.Field] returned.
func Found(word []byte) string {
	if len(word) == 0 {
		return "the end of the line"
	}
	return textfile.Quote(word)
}

// Is reports whether word is keyword, in either case.
func Is(word []byte, keyword string) bool { return bytes.EqualFold(word, []byte(keyword)) }

// NextLine moves to the next line that has more than a # comment, and returns it without one.
func NextLine(file *textfile.Reader) (line []byte, ok bool) {
	for file.Scan() {
		line, _, _ = bytes.Cut(file.Bytes(), []byte("#"))
		if bytes.HasSuffix(line, []byte("1.")) { // Microsoft's 1.#QNAN starts no comment
			line = file.Bytes()
		}
		if word, _ := textfile.Field(line); len(word) > 0 {
			return line, true
		}
	}
	return nil, false
}
