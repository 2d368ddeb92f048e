// Package document holds the work being edited: its history, whether it is
// saved, and the copy that outlives a crash.
package document

import (
	"path/filepath"
	"reflect"
	"strings"

	"maquette/latent"
	"maquette/latent/avatarfile"
)

// maxSteps bounds the history; the oldest steps go first.
const maxSteps = 1000

// State is all that is saved and undone.
type State = avatarfile.Document

// Document is a state with its history. Edits gather into one step of undo
// until Settle, which the window calls whenever no mouse button is down.
type Document struct {
	state      State
	saved      *State // nil if the state came from no file and would be missed
	path       string
	undo, redo []step
	gathering  bool
	refused    string
}

// step is the state on the other side of an edit.
type step struct {
	name  string
	state State
}

// New returns a document with nothing to save yet. The path is empty if it has no file.
func New(state State, path string) *Document {
	return &Document{state: state, saved: &state, path: path}
}

// State returns the present state. Later edits leave it alone, so a job may keep it.
func (d *Document) State() State { return d.state }

// Avatar returns the body.
func (d *Document) Avatar() latent.Avatar { return d.state.Avatar }

// Edit lets change alter a copy of the state, which then becomes the state.
// Slices and maps may be changed in place; what a pointer refers to may not.
// The name is what the Edit menu offers to undo. An edit that would bring in NaN or infinity is refused.
func (d *Document) Edit(name string, change func(*State)) {
	next := d.state
	unshare(reflect.ValueOf(&next).Elem())
	change(&next)
	if Same(next, d.state) {
		return
	}
	// One pointer reaches a clip and surface detail. A character's mesh was checked when it was read.
	if !finite(reflect.ValueOf(next), reflect.ValueOf(d.state), 1) {
		d.refused = name
		return
	}
	if !d.gathering {
		d.undo = append(d.undo[max(len(d.undo)+1-maxSteps, 0):], step{name, d.state})
		d.gathering = true
	}
	d.state = next
}

// TakeRefusal returns the name of an edit that was refused since the last call, or "".
func (d *Document) TakeRefusal() (name string) {
	name, d.refused = d.refused, ""
	return name
}

// SetAvatar is the edit that replaces the body.
func (d *Document) SetAvatar(name string, avatar latent.Avatar) {
	d.Edit(name, func(state *State) { state.Avatar = avatar })
}

// Settle ends the present step. One that came back to where it began is dropped.
func (d *Document) Settle() {
	if !d.gathering {
		return
	}
	d.gathering = false
	if last := len(d.undo) - 1; Same(d.undo[last].state, d.state) {
		d.undo = d.undo[:last]
	} else {
		d.redo = nil
	}
}

// Undo takes back the last step, if there is one.
func (d *Document) Undo() { d.travel(&d.undo, &d.redo) }

// Redo is the inverse of Undo.
func (d *Document) Redo() { d.travel(&d.redo, &d.undo) }

func (d *Document) travel(from, to *[]step) {
	d.Settle()
	if last := len(*from) - 1; last >= 0 {
		taken := (*from)[last]
		*from, *to = (*from)[:last], append(*to, step{taken.name, d.state})
		d.state = taken.state
	}
}

// UndoName returns the name of the step that Undo would take back, or "".
func (d *Document) UndoName() string { return lastName(d.undo) }

// RedoName returns the name of the step that Redo would repeat, or "".
func (d *Document) RedoName() string { return lastName(d.redo) }

func lastName(steps []step) string {
	if len(steps) == 0 {
		return ""
	}
	return steps[len(steps)-1].name
}

// Unsaved reports whether closing the document would lose work.
func (d *Document) Unsaved() bool { return d.saved == nil || !Same(*d.saved, d.state) }

// MarkSaved records that the file at path holds state.
func (d *Document) MarkSaved(state State, path string) { d.saved, d.path = &state, path }

// Path returns the document's file, or "" if it has none.
func (d *Document) Path() string { return d.path }

// Name returns the file's name without its extension, or "Untitled".
func (d *Document) Name() string {
	if d.path == "" {
		return "Untitled"
	}
	return strings.TrimSuffix(filepath.Base(d.path), filepath.Ext(d.path))
}

// Same reports whether two states are equal. It runs in every frame, so a clip,
// which may be long and never changes, is equal only to itself.
func Same(a, b State) bool { return a.Motion.Clip == b.Motion.Clip && reflect.DeepEqual(a, b) }

// unshare gives v its own copy of every slice and map in it, so that the history
// stays right whatever fields the state has.
func unshare(v reflect.Value) {
	switch kind := v.Kind(); {
	case !v.CanSet():
	case kind == reflect.Struct:
		for i := range v.NumField() {
			unshare(v.Field(i))
		}
	case kind == reflect.Slice && !v.IsNil():
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		for i := range v.Len() {
			unshare(v.Index(i))
		}
	case kind == reflect.Map && !v.IsNil():
		own := reflect.MakeMap(v.Type())
		for key, value := range v.Seq2() {
			own.SetMapIndex(key, value)
		}
		v.Set(own)
	}
}
