package document

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"
)

func set(d *Document, value float32) {
	d.Edit("Set", func(s *State) { s.Avatar.Shape[0] = value })
}

// The model is a list of settled values and a place in it.
func TestHistoryMatchesAListOfSettledStates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := New(State{}, "")
		settled, at, saved := []float32{0}, 0, float32(0)
		t.Repeat(map[string]func(*rapid.T){
			"drag": func(t *rapid.T) {
				values := rapid.SliceOfN(rapid.SampledFrom([]float32{0, 1, 2}), 1, 4).Draw(t, "values")
				for _, value := range values {
					set(d, value)
				}
				d.Settle()
				if end := values[len(values)-1]; end != settled[at] {
					settled, at = append(settled[:at+1], end), at+1
				}
			},
			"undo": func(*rapid.T) { d.Undo(); at = max(at-1, 0) },
			"redo": func(*rapid.T) { d.Redo(); at = min(at+1, len(settled)-1) },
			"save": func(*rapid.T) { d.MarkSaved(d.State(), "a.avatar"); saved = settled[at] },
			"": func(t *rapid.T) {
				if d.Avatar().Shape[0] != settled[at] || d.Unsaved() != (saved != settled[at]) ||
					(d.UndoName() != "") != (at > 0) || (d.RedoName() != "") != (at < len(settled)-1) {
					t.Fatalf("at %d of %v: value %g, unsaved %t, undo %q, redo %q",
						at, settled, d.Avatar().Shape[0], d.Unsaved(), d.UndoName(), d.RedoName())
				}
			},
		})
	})
}

func TestALongHistoryLosesItsOldestSteps(t *testing.T) {
	d := New(State{}, "")
	for i := range maxSteps + 5 {
		set(d, float32(i+1))
		d.Settle()
	}
	for d.UndoName() != "" {
		d.Undo()
	}
	if got := d.Avatar().Shape[0]; got != 5 {
		t.Errorf("undoing everything leads to edit %g, want 5", got)
	}
}

func TestAnUnsharedCopyCanBeChangedInPlace(t *testing.T) {
	type key struct{ Values []int }
	type state struct {
		Keys, None []key
		Pins       map[string]int
	}
	build := func() state { return state{Keys: []key{{[]int{1}}}, Pins: map[string]int{"waist": 70}} }
	original := build()
	own := original
	unshare(reflect.ValueOf(&own).Elem())
	if !reflect.DeepEqual(own, original) {
		t.Fatalf("the copy is %v", own)
	}
	own.Keys[0].Values[0], own.Pins["waist"] = 2, 80
	if !reflect.DeepEqual(original, build()) {
		t.Errorf("the original became %v", original)
	}
}
