package stl

import (
	"strings"

	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

type textParser struct {
	file    *textfile.Reader
	build   *meshbuild.Builder
	solid   string
	corners [][3]float64
	inFacet bool
}

// readText makes a group of each solid.
func readText(file *textfile.Reader) (*mesh.Mesh, error) {
	p := &textParser{file: file, build: meshbuild.New(file)}
	for file.Scan() {
		if err := p.parseLine(file.Bytes()); err != nil {
			return nil, err
		}
	}
	if p.inFacet {
		return nil, file.Errorf("expected endfacet, found the end of the file")
	}
	p.build.EndGroup(p.solid, meshbuild.Plain())
	return p.build.Finish()
}

// parseLine goes word by word, since some writers put a whole facet on one line.
func (p *textParser) parseLine(line []byte) (err error) {
	for word, rest := textfile.Field(line); len(word) > 0 && word[0] != '#' && err == nil; word, rest = textfile.Field(rest) {
		switch is := func(keyword string) bool { return meshbuild.Is(word, keyword) }; {
		case is("vertex") && p.inFacet:
			var corner [3]float64
			rest, err = meshbuild.Numbers(p.file, rest, corner[:], "three numbers after vertex")
			p.corners = append(p.corners, corner)
		case is("facet") && !p.inFacet:
			p.corners, p.inFacet = p.corners[:0], true
		case is("normal"):
			for range 3 {
				_, rest = textfile.Field(rest)
			}
		case is("outer"), is("loop"), is("endloop"):
		case is("endfacet") && p.inFacet:
			if len(p.corners) < 3 {
				return p.file.Errorf("expected three vertices in the facet, found %d", len(p.corners))
			}
			p.inFacet, err = false, p.build.AddLooseFace(p.corners)
		case p.inFacet:
			return p.file.Errorf("expected vertex or endfacet, found %s", textfile.Quote(word))
		case is("solid"):
			p.build.EndGroup(p.solid, meshbuild.Plain())
			p.solid = strings.TrimSpace(textfile.String(rest))
			return nil
		case is("endsolid"), is("end"), is("color"):
			return nil
		default:
			return p.file.Errorf("expected solid, facet or endsolid, found %s", textfile.Quote(word))
		}
	}
	return err
}
