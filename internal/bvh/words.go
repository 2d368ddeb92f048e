package bvh

import (
	"bytes"
	"strconv"

	"maquette/internal/geom"
	"maquette/internal/textfile"
)

// words reads a file word by word, whatever its layout in lines.
type words struct {
	file *textfile.Reader
	rest []byte // of the current line
}

// nextLine moves to the next line that is neither blank nor a comment.
func (w *words) nextLine() bool {
	for w.file.Scan() {
		w.rest = w.file.Bytes()
		// Text copied from a web page is spaced with these.
		if noBreak := []byte("\u00a0"); bytes.Contains(w.rest, noBreak) {
			w.rest = bytes.ReplaceAll(w.rest, noBreak, []byte(" "))
		}
		if word, _ := textfile.Field(w.rest); len(word) > 0 && word[0] != '#' && !bytes.HasPrefix(word, []byte("//")) {
			return true
		}
	}
	w.rest = nil
	return false
}

// peek returns the next word, or nothing at the end of the file. Braces and
// colons are words of their own.
func (w *words) peek() []byte {
	word, rest := textfile.Field(w.rest)
	if len(word) == 0 && w.nextLine() {
		word, rest = textfile.Field(w.rest)
	}
	w.rest = w.rest[len(w.rest)-len(rest)-len(word):]
	if i := bytes.IndexAny(word, "{}:"); i >= 0 {
		return word[:max(i, 1)]
	}
	return word
}

// pass moves over the word that peek has just returned.
func (w *words) pass(word []byte) { w.rest = w.rest[len(word):] }

// accept moves over the next word if it is keyword, in any case.
func (w *words) accept(keyword string) bool {
	word := w.peek()
	if !bytes.EqualFold(word, []byte(keyword)) {
		return false
	}
	w.pass(word)
	return true
}

func (w *words) expect(keyword string) error {
	if !w.accept(keyword) {
		return w.unexpected(strconv.Quote(keyword))
	}
	return nil
}

// unexpected reports that the next word is not the one wanted.
func (w *words) unexpected(wanted string) error {
	found := "the end of the file"
	if word := w.peek(); len(word) > 0 {
		found = textfile.Quote(word)
	}
	return w.file.Errorf("expected %s, found %s", wanted, found)
}

// name returns the rest of the line up to an opening brace, since names may hold spaces.
func (w *words) name() string {
	name, _, _ := bytes.Cut(w.rest, []byte("{"))
	w.pass(name)
	return textfile.String(bytes.TrimSpace(name))
}

func (w *words) number(wanted string) (float32, error) {
	word := w.peek()
	value, ok := textfile.Float(word)
	if !ok {
		return 0, w.unexpected(wanted)
	}
	w.pass(word)
	return float32(value), nil
}

// count reads the number of things, which may be at most limit.
func (w *words) count(things string, limit int) (int, error) {
	word := w.peek()
	value, ok := textfile.Float(word)
	switch {
	case ok && value > float64(limit):
		return 0, w.file.Errorf("%.0f %s are more than the limit of %d", value, things, limit)
	case !ok || value < 0 || value != float64(int(value)):
		return 0, w.unexpected("the number of " + things)
	}
	w.pass(word)
	return int(value), nil
}

func (w *words) offset() (geom.Vec3, error) {
	var xyz [3]float32
	for i := range xyz {
		var err error
		if xyz[i], err = w.number("three numbers after OFFSET"); err != nil {
			return geom.Vec3{}, err
		}
	}
	return geom.V(xyz[0], xyz[1], xyz[2]), nil
}
