package obj

import (
	"bytes"

	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

// The kinds of index in a corner, in the order of v/vt/vn.
const (
	vertexIndex = iota
	uvIndex
	normalIndex
	kinds
)

var kindNames = [kinds]string{"vertex", "texture coordinate", "normal"}

// A reference is an index, counted from 1, and the line that has it.
type reference struct{ index, line int }

func (p *parser) counts() [kinds]int {
	return [kinds]int{p.build.Points(), p.build.UVs(), len(p.normals)}
}

func (p *parser) parseFace(text []byte) error {
	text, _, _ = bytes.Cut(text, []byte("#"))
	p.vertices, p.uvs = p.vertices[:0], p.uvs[:0]
	for word, rest := textfile.Field(text); len(word) > 0; word, rest = textfile.Field(rest) {
		corner, err := p.parseCorner(word)
		if err != nil {
			return err
		}
		p.vertices, p.uvs = append(p.vertices, corner[vertexIndex]), append(p.uvs, corner[uvIndex])
		if corner[normalIndex] >= 0 {
			p.normalUses = append(p.normalUses, [2]int32{corner[vertexIndex], corner[normalIndex]})
		}
	}
	if len(p.vertices) < 3 && len(p.file.Peek(1)) == 0 {
		return p.file.Errorf("expected a face of three corners or more, found %d; the file may be cut short", len(p.vertices))
	}
	if p.farthest[uvIndex].index == 0 {
		return p.build.AddFace(p.vertices, nil)
	}
	return p.build.AddFace(p.vertices, p.uvs)
}

// parseCorner returns indices counted from 0, with -1 for those left out.
func (p *parser) parseCorner(word []byte) ([kinds]int32, error) {
	corner := [kinds]int32{-1, meshbuild.NoUV, -1}
	rest := word
	for kind, count := range p.counts() {
		var part []byte
		part, rest, _ = bytes.Cut(rest, []byte("/"))
		if kind != vertexIndex && (len(part) == 0 || string(part) == "0") {
			continue
		}
		index, ok := meshbuild.Integer(part)
		if !ok {
			return corner, p.file.Errorf("expected a corner such as 1, 1/2, 1//3 or 1/2/3, found %s", textfile.Quote(word))
		}
		if index < 0 {
			index += count + 1
		}
		if index < 1 {
			return corner, p.file.Errorf("expected a %s from 1 to %d, or from -1 back, found %s", kindNames[kind], count, part)
		}
		if index > p.farthest[kind].index {
			p.farthest[kind] = reference{index, p.file.Line()}
		}
		corner[kind] = int32(index - 1)
	}
	return corner, nil
}

// checkReferences waits for the end of the file, because a face may come before its vertices.
func (p *parser) checkReferences() error {
	for kind, count := range p.counts() {
		// Some tools strip the vt or vn lines and leave the faces as they were.
		if count == 0 && kind != vertexIndex {
			continue
		}
		if farthest := p.farthest[kind]; farthest.index > count {
			return p.file.ErrorfAt(farthest.line, "expected a %s from 1 to %d, found %d", kindNames[kind], count, farthest.index)
		}
	}
	return nil
}
