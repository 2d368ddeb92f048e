// Package xyz reads point clouds stored as tables of text, a point to a row.
package xyz

import (
	"bytes"
	"math"
	"slices"

	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

type parser struct {
	file  *textfile.Reader
	build *meshbuild.Builder
	layout
	cells [][]byte

	normals  [][3]float64
	previous float64 // the first cell of the row before
	counting bool    // whether the first column has gone up by one with every row

	sawPoint, sawComma bool
}

// Read reads rows of numbers separated by spaces, tabs, commas or semicolons.
// A header row may name the columns x, y, z, nx, ny and nz. Without one the
// first three are the position, and unit vectors after them are normals.
func Read(file *textfile.Reader) (*mesh.Mesh, error) {
	p := &parser{file: file, build: meshbuild.New(file), counting: true}
	var header []byte
	for file.Scan() {
		line := file.Bytes()
		started := p.build.Points() > 0
		if !started {
			if p.separator = textfile.SeparatorOf(line); isComment(line) || !isData(p.separator.Split(nil, line)) {
				if namesPosition(line) {
					header = bytes.Clone(line)
				}
				continue
			}
			if err := checkCount(file); err != nil {
				return nil, err
			}
			p.layout = findLayout(header, line)
		}
		if p.cells = p.separator.Split(p.cells[:0], line); len(p.cells) == 0 || isComment(line) {
			continue
		}
		if err := p.addRow(); err != nil {
			return nil, err
		}
	}
	if p.build.Points() == 0 {
		return nil, file.ErrorfAt(0, "expected rows of x, y and z, found none")
	}
	if !p.named && p.width > 3 && p.counting && p.build.Points() > 3 {
		return nil, file.ErrorfAt(0, "the first column counts the rows, so it may not be x; add a header row such as \"id x y z\"")
	}
	if p.named || looksLikeNormals(p.normals) {
		for _, normal := range p.normals {
			p.build.AddNormal(normal)
		}
	}
	return p.build.Finish()
}

// checkCount refuses a file with too many rows of numbers when it is at the first.
func checkCount(file *textfile.Reader) error {
	rows := 1
	return file.Skim(meshbuild.Limit*int64(len("0 0 0")), func(word []byte) error {
		if textfile.StartsNumber(word) {
			rows++
		}
		return meshbuild.CheckCount(rows, "points")
	})
}

func (p *parser) addRow() error {
	// A stray separator, such as a decimal comma among commas, would shift the columns.
	if len(p.cells) > p.width || !p.named && len(p.cells) < p.width {
		return p.file.Errorf("expected %d columns, found %d in %s", p.width, len(p.cells), textfile.Quote(p.file.Bytes()))
	}
	position, bad := numbersAt(p.cells, p.position)
	if bad >= 0 {
		found := "nothing"
		if bad < len(p.cells) {
			found = textfile.Quote(p.cells[bad])
		}
		return p.file.Errorf("expected a number in column %d, found %s", bad+1, found)
	}
	// Where both marks occur, one of them may separate thousands.
	for _, column := range p.position {
		p.sawPoint = p.sawPoint || bytes.IndexByte(p.cells[column], '.') >= 0
		p.sawComma = p.sawComma || bytes.IndexByte(p.cells[column], ',') >= 0
		if p.sawPoint && p.sawComma {
			return p.file.Errorf("expected decimal points or decimal commas, found both by %s; save it with no thousands separators",
				textfile.Quote(p.cells[column]))
		}
	}
	if p.hasNormal {
		normal, _ := numbersAt(p.cells, p.normal)
		p.normals = append(p.normals, normal)
	}
	p.counting = p.counting && (p.build.Points() == 0 || position[0] == p.previous+1)
	p.previous = position[0]
	return p.build.AddPoint(position)
}

// numbersAt parses three columns. bad is the first that holds no number, or -1.
func numbersAt(cells [][]byte, columns [3]int) (values [3]float64, bad int) {
	for i, column := range columns {
		ok := column < len(cells)
		if ok {
			values[i], ok = meshbuild.Number(cells[column])
		}
		if !ok {
			return [3]float64{}, column
		}
	}
	return values, -1
}

func isUnit(v [3]float64) bool { return math.Abs(v[0]*v[0]+v[1]*v[1]+v[2]*v[2]-1) < 0.05 }

// looksLikeNormals tells normals from colours, which are never negative and seldom of length 1.
func looksLikeNormals(vectors [][3]float64) bool {
	units := 0
	for _, v := range vectors {
		if isUnit(v) {
			units++
		}
	}
	return 2*units > len(vectors) && slices.ContainsFunc(vectors, func(v [3]float64) bool { return min(v[0], v[1], v[2]) < 0 })
}
