// Package off reads Geomview's Object File Format.
package off

import (
	"bytes"
	"cmp"
	"regexp"

	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

// keyword's prefixes say what each vertex has: texture coordinates, a colour, a
// normal, and other than three dimensions. ModelNet puts no space after it.
var keyword = regexp.MustCompile(`^\s*(ST)?C?(N)?C?(4?n?)(?i:OFF)([\s\d#]|$)`)

// HasKeyword reports whether line is the first of an OFF file.
func HasKeyword(line []byte) bool { return keyword.Match(line) }

type header struct {
	uvs, colours, normals bool
	points, faces         int
}

// Read reads OFF, COFF, NOFF and STOFF, as text. The colours of faces are passed over.
func Read(file *textfile.Reader) (*mesh.Mesh, error) {
	h, err := readHeader(file)
	if err != nil {
		return nil, err
	}
	build := meshbuild.New(file)
	build.Reserve(h.points, h.faces)
	for v := range h.points {
		line, ok := meshbuild.NextLine(file)
		if !ok {
			return nil, file.Errorf("expected vertex %d of %d, found the end of the file", v+1, h.points)
		}
		if err := h.addVertex(file, build, line); err != nil {
			return nil, err
		}
	}
	var face []int32
	for f := range h.faces {
		line, ok := meshbuild.NextLine(file)
		if !ok {
			return nil, file.Errorf("expected face %d of %d, found the end of the file", f+1, h.faces)
		}
		if face, err = h.parseFace(file, line, face[:0]); err != nil {
			return nil, err
		}
		var uvs []int32
		if h.uvs {
			uvs = face
		}
		if err := build.AddFace(face, uvs); err != nil {
			return nil, err
		}
	}
	if line, more := meshbuild.NextLine(file); more {
		return nil, file.Errorf("expected the end of the file after %d vertices and %d faces, found %s", h.points, h.faces, textfile.Quote(line))
	}
	return build.Finish()
}

func readHeader(file *textfile.Reader) (h header, err error) {
	line, _ := meshbuild.NextLine(file)
	if at := keyword.FindSubmatchIndex(line); at != nil { // the keyword is optional
		h.uvs, h.colours, h.normals = at[2] >= 0, bytes.ContainsRune(line[:at[6]], 'C'), at[4] >= 0
		if at[7] > at[6] {
			return h, file.Errorf("expected three dimensions, found %s", textfile.Quote(line))
		}
		line = line[at[8]:]
		if word, _ := textfile.Field(line); len(word) == 0 {
			line, _ = meshbuild.NextLine(file)
		} else if meshbuild.Is(word, "BINARY") {
			return h, file.Errorf("binary OFF cannot be read; save it as text or as PLY")
		}
	}
	pointsWord, rest := textfile.Field(line)
	facesWord, _ := textfile.Field(rest)
	var pointsOK, facesOK bool
	h.points, pointsOK = meshbuild.Integer(pointsWord)
	h.faces, facesOK = meshbuild.Integer(facesWord)
	if !pointsOK || !facesOK || h.points < 0 || h.faces < 0 {
		return h, file.Errorf("expected OFF and the numbers of vertices and faces, found %s", meshbuild.Found(bytes.TrimSpace(line)))
	}
	if err := cmp.Or(meshbuild.CheckCount(h.points, "points"), meshbuild.CheckCount(h.faces, "faces")); err != nil {
		return h, file.Errorf("%w", err)
	}
	if !file.CanHold(3*h.points+h.faces, len("0 ")) {
		return h, file.Errorf("the header promises %d vertices and %d faces, more than the file holds", h.points, h.faces)
	}
	return h, nil
}

func (h header) addVertex(file *textfile.Reader, build *meshbuild.Builder, line []byte) error {
	var position, normal [3]float64
	rest, err := meshbuild.Numbers(file, line, position[:], "three numbers for a vertex")
	if err != nil {
		return err
	}
	if h.normals {
		if rest, err = meshbuild.Numbers(file, rest, normal[:], "three numbers for a normal"); err != nil {
			return err
		}
		build.AddNormal(normal)
	}
	if h.uvs {
		// They come last, after a colour of any length.
		words := bytes.Fields(rest)
		var uv [2]float64
		if _, err := meshbuild.Numbers(file, bytes.Join(words[max(len(words)-2, 0):], []byte(" ")), uv[:], "two texture coordinates"); err != nil {
			return err
		}
		build.AddUV(uv[0], uv[1])
		rest = bytes.Join(words[:len(words)-2], []byte(" "))
	}
	if colour, ok := meshbuild.TextColour(rest, true); ok && h.colours {
		build.AddColour(colour)
	}
	return build.AddPoint(position)
}

// parseFace appends the vertices on line to face.
func (h header) parseFace(file *textfile.Reader, line []byte, face []int32) ([]int32, error) {
	word, rest := textfile.Field(line)
	count, ok := meshbuild.Integer(word)
	if !ok || count < 1 {
		return nil, file.Errorf("expected the number of a face's corners, found %s", meshbuild.Found(word))
	}
	for range count {
		word, rest = textfile.Field(rest)
		vertex, ok := meshbuild.Integer(word)
		if !ok || vertex < 0 || vertex >= h.points {
			return nil, file.Errorf("expected a vertex from 0 to %d, found %s", h.points-1, meshbuild.Found(word))
		}
		face = append(face, int32(vertex))
	}
	return face, nil
}
