package textfile

import (
	"bytes"
	"math"
	"strconv"
)

// isSpace also covers the NUL padding and the Ctrl-Z that old tools end a file with.
func isSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' || b == 0 || b == 0x1a }

// Field returns the first word of text and what follows it. The word is empty if there is none.
func Field(text []byte) (word, rest []byte) {
	start := 0
	for start < len(text) && isSpace(text[start]) {
		start++
	}
	end := start
	for end < len(text) && !isSpace(text[end]) {
		end++
	}
	return text[start:end], text[end:]
}

// minusSign is what programs write for a hyphen under Swedish, Finnish and Norwegian settings.
const minusSign = "\u2212"

// Float parses a finite number, written with a decimal point or a decimal comma.
// A format in which commas separate values must split at them first.
func Float(word []byte) (value float64, ok bool) {
	value, err := strconv.ParseFloat(string(word), 64)
	if err != nil && bytes.HasPrefix(word, []byte(minusSign)) {
		word = append([]byte("-"), word[len(minusSign):]...)
		value, err = strconv.ParseFloat(string(word), 64)
	}
	if err != nil && bytes.IndexByte(word, ',') > 0 && word[len(word)-1] != ',' {
		value, err = strconv.ParseFloat(string(bytes.Replace(word, []byte(","), []byte("."), 1)), 64)
	}
	return value, err == nil && math.Abs(value) <= math.MaxFloat32
}

// StartsNumber reports whether a word starts as a number does.
func StartsNumber(word []byte) bool {
	return len(word) > 0 && ('0' <= word[0] && word[0] <= '9' || word[0] == '-' || word[0] == '+' || word[0] == '.')
}

// Quote shows in an error message what was found, kept short and printable.
func Quote(text []byte) string {
	const longest = 40
	if len(text) > longest {
		return strconv.Quote(String(bytes.ToValidUTF8(text[:longest], []byte("?")))) + "..."
	}
	return strconv.Quote(String(text))
}
