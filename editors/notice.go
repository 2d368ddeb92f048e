package editors

import (
	"errors"
	"io/fs"
	"strings"
	"syscall"
	"unicode"
	"unicode/utf8"

	"maquette/editors/document"
	"maquette/editors/ui"
)

// notice is a line for the status bar. It stays until the document changes.
type notice struct {
	text   string
	colour ui.Colour
	state  document.State
}

// Notify says in the status bar that something was done.
func (e *Editor) Notify(text string) { e.setNotice(text, ui.Muted) }

// Warn says in the status bar that something is amiss, without interrupting.
func (e *Editor) Warn(text string) { e.setNotice(text, ui.Warning) }

func (e *Editor) setNotice(text string, colour ui.Colour) {
	e.notice = notice{strings.ReplaceAll(text, "\n", "; "), colour, e.Document.State()}
	ui.RedrawIn(0)
}

// Notice returns what the status bar should say, if anything.
func (e *Editor) Notice() (text string, colour ui.Colour) {
	if e.notice.text != "" && !document.Same(e.notice.state, e.Document.State()) {
		e.notice = notice{}
	}
	return e.notice.text, e.notice.colour
}

// advice says what to do about the system's own errors, whose texts do not.
func advice(err error) string {
	switch {
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT), errors.Is(err, syscall.EFBIG):
		return "Free some space, or choose another disk. "
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return "Choose another folder, or change the permissions. "
	case errors.Is(err, fs.ErrNotExist):
		return "It may have been moved or renamed. "
	}
	return ""
}

// sentence gives an error's text a full stop, and a capital unless it starts with a file's name.
func sentence(text string) string {
	if word, _, _ := strings.Cut(text, " "); !strings.ContainsAny(word, `./\:`) {
		first, size := utf8.DecodeRuneInString(text)
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	return strings.TrimSuffix(text, ".") + "."
}
