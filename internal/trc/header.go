package trc

import (
	"bytes"
	"slices"
	"strings"

	"maquette/internal/marker"
	"maquette/internal/textfile"
)

// Recognise reports whether a file starts as a TRC file does. It consumes nothing.
func Recognise(file *textfile.Reader) bool {
	head := bytes.ToLower(file.Peek(2048))
	return bytes.Contains(head, []byte("pathfiletype")) || bytes.Contains(head, []byte("datarate")) && bytes.Contains(head, []byte("nummarkers"))
}

// header is what the lines above the frames say. A number that they leave out is 0.
type header struct {
	rate, frames, markers float64
	unit                  string
	labels                []string
}

// key returns a cell as its name is compared.
func key(cell []byte) string {
	return strings.ToLower(string(bytes.ReplaceAll(cell, []byte(" "), nil)))
}

// readHeader reads up to the row of labels.
func (r *reader) readHeader() error {
	const mostLines = 100
	for r.Line() < mostLines && r.next() {
		switch first := key(r.cells[0]); {
		case first == "frame#" || first == "frame":
			r.readLabels()
			return nil
		case slices.ContainsFunc(r.cells, func(cell []byte) bool { return key(cell) == "datarate" }):
			r.readSettings()
		}
	}
	return r.ErrorfAt(0, "expected the header of a TRC file, with a row that starts with Frame# and names the markers")
}

// readSettings pairs the present row of names with the row of values under it.
func (r *reader) readSettings() {
	var names []string
	for _, cell := range r.cells {
		names = append(names, key(cell))
	}
	if !r.next() {
		return
	}
	numbers := map[string]*float64{"datarate": &r.rate, "numframes": &r.frames, "nummarkers": &r.markers}
	for i, cell := range r.cells[:min(len(r.cells), len(names))] {
		if value, ok := textfile.Float(cell); ok && numbers[names[i]] != nil {
			*numbers[names[i]] = value
		} else if names[i] == "units" {
			r.unit = textfile.String(cell)
		}
	}
}

// readLabels takes a label for every three columns, or every label if they are not laid out so.
func (r *reader) readLabels() {
	cells, aligned := r.cells[min(firstColumn, len(r.cells)):], true
	for i, cell := range cells {
		aligned = aligned && (i%3 == 0 || len(cell) == 0)
	}
	for i, cell := range cells {
		if aligned && i%3 == 0 || len(cell) > 0 {
			r.labels = append(r.labels, textfile.String(cell))
		}
	}
}

// settleLabels names at least so many markers.
func (h *header) settleLabels(markers int) {
	h.labels = append(h.labels, make([]string, max(markers-len(h.labels), 0))...)
	for i, label := range h.labels {
		if label == "" {
			h.labels[i] = marker.Unlabelled(i)
		}
	}
}
