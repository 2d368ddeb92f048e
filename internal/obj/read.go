package obj

import (
	"bytes"
	"cmp"
	"strings"

	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

// maxAttributes allows every corner of the largest mesh its own UV and normal.
const maxAttributes = 3 * meshbuild.Limit

type parser struct {
	file  *textfile.Reader
	build *meshbuild.Builder

	normals       [][3]float64
	normalUses    [][2]int32 // a vertex, and the normal that one of its corners has
	vertices, uvs []int32    // of the current face
	farthest      [kinds]reference
	joined        []byte
	group, object string
	material      string
	materials     library
}

// Read reads the polygons of all objects as one mesh, or the vertices as a
// cloud if there are none. Each g, o or usemtl starts a group.
func Read(file *textfile.Reader) (*mesh.Mesh, error) {
	if err := checkCounts(file); err != nil {
		return nil, err
	}
	p := &parser{file: file, build: meshbuild.New(file)}
	p.materials = library{build: p.build, materials: map[string]*mesh.Material{}}
	for file.Scan() {
		if err := p.parse(p.statement()); err != nil {
			return nil, err
		}
	}
	p.endGroup()
	if err := p.checkReferences(); err != nil {
		return nil, err
	}
	p.addNormals()
	for g, group := range p.build.Groups() { // only now, since mtllib may come last
		p.build.Groups()[g].Material = p.materials.find(group.Material.Name)
	}
	return p.build.Finish()
}

// checkCounts refuses a file with too many lines of points or faces before any is parsed.
func checkCounts(file *textfile.Reader) error {
	var points, faces int
	return file.Skim(meshbuild.Limit*int64(len("v 0 0 0")), func(keyword []byte) error {
		switch string(keyword) {
		case "v":
			points++
			return meshbuild.CheckCount(points, "points")
		case "f":
			faces++
			return meshbuild.CheckCount(faces, "faces")
		}
		return nil
	})
}

// statement returns the current line, joined to those that continue it.
func (p *parser) statement() []byte {
	p.joined = p.joined[:0]
	for {
		line := p.file.Bytes()
		if word, _ := textfile.Field(line); len(word) > 0 && word[0] == '#' {
			return p.joined
		}
		line, continued := bytes.CutSuffix(bytes.TrimRight(line, " \t"), []byte(`\`))
		p.joined = append(append(p.joined, line...), ' ')
		if !continued || !p.file.Scan() {
			return p.joined
		}
	}
}

func (p *parser) parse(statement []byte) error {
	keyword, rest := textfile.Field(statement)
	for i, letter := range keyword {
		if 'A' <= letter && letter <= 'Z' {
			keyword[i] += 'a' - 'A'
		}
	}
	switch string(keyword) {
	case "v":
		var position [3]float64
		rest, err := meshbuild.Numbers(p.file, rest, position[:], "three numbers after v")
		if err != nil {
			return err
		}
		if colour, ok := meshbuild.TextColour(rest, false); ok { // and not a weight
			p.build.AddColour(colour)
		}
		return p.build.AddPoint(position)
	case "vt":
		return p.parseUV(rest)
	case "vn":
		return p.parseNormal(rest)
	case "f", "fo":
		return p.parseFace(rest)
	case "g":
		p.endGroup()
		p.group = name(rest)
	case "o":
		p.endGroup()
		p.object, p.group = name(rest), ""
	case "usemtl":
		p.endGroup()
		p.material = name(rest)
	case "mtllib":
		p.materials.load(p.file, name(rest))
	default:
		// Lines, curves and the like are passed over. What is no keyword at all may be a
		// damaged vertex, and to skip that would shift every later index.
		if bytes.ContainsFunc(keyword, func(r rune) bool { return (r < 'a' || r > 'z') && r != '_' }) && string(keyword) != "curv2" {
			return p.file.Errorf("expected a keyword such as v or f, found %s", textfile.Quote(keyword))
		}
	}
	return nil
}

func (p *parser) parseUV(text []byte) error {
	var uv [2]float64
	rest, err := meshbuild.Numbers(p.file, text, uv[:1], "a number after vt")
	if word, _ := textfile.Field(rest); len(word) > 0 && word[0] != '#' {
		_, err = meshbuild.Numbers(p.file, rest, uv[1:], "numbers after vt")
	}
	if p.build.UVs() == maxAttributes {
		return p.file.Errorf("there are more texture coordinates than the limit of 60 million")
	}
	p.build.AddUV(uv[0], uv[1])
	return err
}

func (p *parser) parseNormal(text []byte) error {
	if len(p.normals) == maxAttributes {
		return p.file.Errorf("there are more normals than the limit of 60 million")
	}
	var normal [3]float64
	_, err := meshbuild.Numbers(p.file, text, normal[:], "three numbers after vn")
	p.normals = append(p.normals, normal)
	return err
}

// addNormals gives each vertex the mean of its corners' normals. In a cloud the two lists run side by side.
func (p *parser) addNormals() {
	normals := p.normals
	if len(p.normalUses) > 0 && len(normals) > 0 {
		normals = make([][3]float64, p.build.Points())
		for _, use := range p.normalUses {
			for axis, x := range p.normals[use[1]] {
				normals[use[0]][axis] += x
			}
		}
	}
	for _, normal := range normals {
		p.build.AddNormal(normal)
	}
}

func (p *parser) endGroup() {
	p.build.EndGroup(cmp.Or(p.group, p.object, p.material), mesh.Material{Name: p.material})
}

func name(text []byte) string { return strings.Trim(textfile.String(text), " \t\x00\x1a") }
