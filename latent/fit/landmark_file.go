package fit

import (
	"bytes"
	"maps"
	"slices"
	"strconv"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/textfile"
	"maquette/latent"
)

// ReadLandmarks reads a table with a landmark on each line: the number or the
// name of a vertex, then x, y and z as source's file has them. A # starts a
// comment, and there may be a title and a header.
func ReadLandmarks(path string, model *latent.Model, source *Mesh) (landmarks []Landmark, err error) {
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	table := landmarkTable{file: file, named: namedVertices(model), vertices: model.SkinVertices(), origin: source.Origin, axes: [3]int{1, 2, 3}, width: 4}
	for file.Scan() && len(landmarks) <= mostLandmarks {
		line, _, _ := bytes.Cut(file.Bytes(), []byte("#"))
		cells := textfile.SeparatorOf(line).Split(nil, line)
		if len(cells) == 0 || len(landmarks) == 0 && table.heading(line, cells) {
			continue
		}
		landmark, err := table.row(line, cells)
		if err != nil {
			return nil, err
		}
		landmarks = append(landmarks, landmark)
	}
	if len(landmarks) == 0 || len(landmarks) > mostLandmarks {
		return nil, file.ErrorfAt(0, "expected from 1 to %d lines of a vertex and x, y and z", mostLandmarks)
	}
	return landmarks, file.Err()
}

// landmarkTable is a landmark file that is being read.
type landmarkTable struct {
	file     *textfile.Reader
	named    map[string]int
	vertices int
	origin   [3]float64

	// The columns.
	vertex int
	axes   [3]int
	width  int
}

// heading reports whether a line is a title or a header. A header may order the columns, and add others.
func (t *landmarkTable) heading(line []byte, cells [][]byte) bool {
	column := func(name string) int {
		return slices.IndexFunc(cells, func(cell []byte) bool { return strings.EqualFold(string(cell), name) })
	}
	axes := [3]int{column("x"), column("y"), column("z")}
	if len(cells) >= 4 && !slices.Contains(axes[:], -1) {
		// The vertex is in the column named for it, or else in the first that is left.
		candidates := []int{column("vertex"), column("landmark"), column("name"), 0, 1, 2, 3}
		candidates = slices.DeleteFunc(candidates, func(c int) bool { return c < 0 || slices.Contains(axes[:], c) })
		t.axes, t.vertex, t.width = axes, candidates[0], len(cells)
		return true
	}
	numbers := 0
	for word := range bytes.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(" \t,;|\"", r) }) {
		if _, ok := textfile.Float(word); ok {
			numbers++
		}
	}
	_, named := t.vertexNamed(cells[0])
	return numbers < 2 && !named
}

func (t *landmarkTable) vertexNamed(name []byte) (vertex int, known bool) {
	vertex, known = t.named[strings.ReplaceAll(strings.ToLower(string(name)), " ", "_")]
	return vertex, known
}

func (t *landmarkTable) row(line []byte, cells [][]byte) (Landmark, error) {
	if len(cells) > t.width || len(cells) <= max(t.vertex, slices.Max(t.axes[:])) {
		return Landmark{}, t.file.Errorf("expected a vertex and x, y and z, found %s", textfile.Quote(line))
	}
	var point [3]float32
	for k, column := range t.axes {
		x, ok := textfile.Float(cells[column])
		if !ok {
			return Landmark{}, t.file.Errorf("expected a coordinate, found %s", textfile.Quote(cells[column]))
		}
		point[k] = float32(x - t.origin[k])
	}
	name := cells[t.vertex]
	vertex, known := t.vertexNamed(name)
	if !known {
		var err error
		if vertex, err = strconv.Atoi(string(name)); err != nil || vertex < 0 || vertex >= t.vertices {
			return Landmark{}, t.file.Errorf("expected a vertex from 0 to %d or one of %s, found %s",
				t.vertices-1, strings.Join(slices.Sorted(maps.Keys(t.named)), ", "), textfile.Quote(name))
		}
	}
	return Landmark{vertex, geom.V(point[0], point[1], point[2])}, nil
}
