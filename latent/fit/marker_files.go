package fit

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"maquette/internal/atomicfile"
	"maquette/internal/c3d"
	"maquette/internal/marker"
	"maquette/internal/textfile"
	"maquette/internal/trc"
	"maquette/latent"
)

// MarkerTrial is where some markers are in each frame, in their file's axes and unit.
type MarkerTrial = marker.Trial

// HoldsMarkers reports whether a file is C3D or TRC. One that is only named so
// counts too, so that it is [ReadMarkers] that says what is wrong with it.
func HoldsMarkers(path string) bool {
	if extension := textfile.Extension(path); extension == ".c3d" || extension == ".trc" {
		return true
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() { // looking would empty a pipe
		return false
	}
	file, err := textfile.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	return c3d.Recognise(file) || trc.Recognise(file)
}

// ReadMarkers reads a C3D or a TRC file, which may be compressed with gzip.
func ReadMarkers(ctx context.Context, path string) (*MarkerTrial, error) {
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if c3d.Recognise(file) || textfile.Extension(path) == ".c3d" && !trc.Recognise(file) {
		return c3d.Read(ctx, file)
	}
	return trc.Read(ctx, file)
}

// MarkerSet holds, by their labels, the places of markers that no convention knows or that were put elsewhere.
type MarkerSet map[string]MarkerPlace

// MarkerPlace is that of a known label such as "LASI", or else a vertex of the skin. Vertex -1 leaves the marker out.
type MarkerPlace struct {
	Like   string
	Vertex int
}

const noPlace = "none"

func (p MarkerPlace) String() string {
	switch {
	case p.Like != "":
		return p.Like
	case p.Vertex < 0:
		return noPlace
	}
	return strconv.Itoa(p.Vertex)
}

// Save writes the set as CSV.
func (s MarkerSet) Save(path string) error {
	text := []byte("label,place\n")
	for _, label := range slices.Sorted(maps.Keys(s)) {
		// Every label is quoted, since one that starts with # would pass for a comment.
		text = fmt.Appendf(text, "\"%s\",%v\n", strings.ReplaceAll(label, `"`, `""`), s[label])
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	})
}

// ReadMarkerSet reads a table with a label and its place on each line. Under a
// header that names those two columns, they may be in any order and follow a title.
func ReadMarkerSet(path string, model *latent.Model) (MarkerSet, error) {
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	set, labelAt, placeAt := MarkerSet{}, 0, 1
	var fault error // forgiven if a header follows
	var separator textfile.Separator
	headed := false
	for file.Scan() && len(set) <= marker.MaxMarkers {
		line := bytes.TrimSpace(file.Bytes())
		if !headed {
			separator = textfile.TabOrSeparatorOf(line)
		}
		cells := separator.Split(nil, file.Bytes())
		column := func(name string) int {
			return slices.IndexFunc(cells, func(cell []byte) bool { return strings.EqualFold(string(cell), name) })
		}
		switch {
		case len(cells) == 0 || line[0] == '#' && (!headed || bytes.HasPrefix(line, []byte("# "))):
		case len(set) == 0 && column("label") >= 0 && column("place") >= 0:
			labelAt, placeAt, headed, fault = column("label"), column("place"), true, nil
		case fault == nil:
			fault = set.readRow(file, cells, labelAt, placeAt, model.SkinVertices())
		}
	}
	switch {
	case fault != nil:
		return nil, fault
	case len(set) == 0 || len(set) > marker.MaxMarkers:
		return nil, file.ErrorfAt(0, "expected from 1 to %d lines of a label and its place", marker.MaxMarkers)
	}
	return set, file.Err()
}

func (s MarkerSet) readRow(file *textfile.Reader, cells [][]byte, labelAt, placeAt, vertices int) error {
	if len(cells) <= max(labelAt, placeAt) || len(cells[labelAt]) == 0 {
		return file.Errorf("expected a label and its place, found %s", textfile.Quote(file.Bytes()))
	}
	_, label := splitLabel(textfile.String(cells[labelAt]))
	if _, twice := s[label]; twice {
		return file.Errorf("%s has a place already", textfile.Quote(cells[labelAt]))
	}
	word := textfile.String(cells[placeAt])
	if vertex, ok := textfile.Float(cells[placeAt]); ok && vertex >= 0 && vertex < float64(vertices) && vertex == float64(int(vertex)) {
		s[label] = MarkerPlace{Vertex: int(vertex)}
	} else if _, known := roleAmong(allConventions, word); known {
		s[label] = MarkerPlace{Like: word}
	} else if strings.EqualFold(word, noPlace) {
		s[label] = MarkerPlace{Vertex: -1}
	} else {
		return file.Errorf("expected a vertex from 0 to %d, a known label such as LASI, or %s, found %s", vertices-1, noPlace, textfile.Quote(cells[placeAt]))
	}
	return nil
}
