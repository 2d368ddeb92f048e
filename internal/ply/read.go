package ply

import (
	"math"
	"slices"

	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
	"maquette/internal/textfile"
)

var (
	uNames     = []string{"s", "u", "texture_u", "texture_s"}
	vNames     = []string{"t", "v", "texture_v", "texture_t"}
	indexNames = []string{"vertex_indices", "vertex_index"}
)

type parser struct {
	records
	build     *meshbuild.Builder
	vertex    *element
	vertexUVs bool // whether the texture coordinates belong to vertices and not to faces
	face, uvs []int32

	look      faceLook
	looks     []faceLook // of each group
	materials []mesh.Colour
}

// Read reads the vertices, faces, triangle strips and materials of a text or binary file. Other elements are passed over.
func Read(file *textfile.Reader) (*mesh.Mesh, error) {
	l, err := readLayout(file)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(l.elements, func(e element) bool { return e.name == "vertex" })
	if at < 0 {
		return nil, file.Errorf("expected an element named vertex in the header")
	}
	p := &parser{records: records{file: file, order: l.order}, build: meshbuild.New(file), vertex: &l.elements[at]}
	p.build.Errorf = p.errorf
	p.vertexUVs = p.vertex.find(false, uNames...) >= 0 && p.vertex.find(false, vNames...) >= 0 &&
		!slices.ContainsFunc(l.elements, func(e element) bool { return e.name == "face" && e.find(true, "texcoord") >= 0 })
	for i := range l.elements {
		switch e := &l.elements[i]; {
		case e == p.vertex:
			err = p.readVertices()
		case e.count > 0 && (e.name == "face" || e.name == "tristrips"):
			err = p.readFaces(e)
		case e.name == "material":
			err = p.readMaterials(e)
		default:
			err = p.each(e, func() error { return nil })
		}
		if err != nil {
			return nil, err
		}
	}
	if l.order == nil && p.nextLine() {
		return nil, file.Errorf("expected the end of the file after the records that the header counts, found %s", textfile.Quote(p.rest))
	}
	p.paint(l.textures)
	return p.build.Finish()
}

func (p *parser) readVertices() error {
	e := p.vertex
	position := [3]int{e.find(false, "x"), e.find(false, "y"), e.find(false, "z")}
	normal := [3]int{e.find(false, "nx", "normal_x"), e.find(false, "ny", "normal_y"), e.find(false, "nz", "normal_z")}
	u, v := e.find(false, uNames...), e.find(false, vNames...)
	if slices.Contains(position[:], -1) {
		return p.file.ErrorfAt(e.line, "expected the vertex properties x, y and z")
	}
	hasNormals, colour := !slices.Contains(normal[:], -1), findColour(e)
	p.build.Reserve(e.count, 0)
	return p.each(e, func() error {
		if hasNormals {
			p.build.AddNormal(p.vector(normal))
		}
		if colour != nil {
			p.build.AddColour(colour.read(p.values))
		}
		if p.vertexUVs {
			p.build.AddUV(p.values[u][0], p.values[v][0])
		}
		return p.build.AddPoint(p.vector(position))
	})
}

func (p *parser) vector(properties [3]int) [3]float64 {
	return [3]float64{p.values[properties[0]][0], p.values[properties[1]][0], p.values[properties[2]][0]}
}

func (p *parser) readFaces(e *element) error {
	indices, texcoord := e.find(true, indexNames...), e.find(true, "texcoord")
	if indices < 0 {
		return p.file.ErrorfAt(e.line, "expected a list named vertex_indices in the element %s", e.name)
	}
	if e.name == "tristrips" {
		return p.each(e, func() error { return p.addStrips(p.values[indices]) })
	}
	p.build.Reserve(0, e.count)
	texture, material := e.find(false, "texnumber"), e.find(false, "material_index")
	return p.each(e, func() error {
		p.useLook(faceLook{p.index(texture), p.index(material)})
		if texcoord < 0 {
			return p.addFace(p.values[indices], nil)
		}
		return p.addFace(p.values[indices], p.values[texcoord])
	})
}

func (p *parser) addFace(indices, texcoords []float64) error {
	p.face, p.uvs = p.face[:0], p.uvs[:0]
	for _, index := range indices {
		if index != math.Trunc(index) || index < 0 || index >= float64(p.vertex.count) {
			return p.errorf("expected a vertex from 0 to %d, found %.10g", p.vertex.count-1, index)
		}
		p.face = append(p.face, int32(index))
	}
	if p.vertexUVs {
		return p.build.AddFace(p.face, p.face)
	}
	if len(texcoords) == 2*len(indices) {
		for uv := range slices.Chunk(texcoords, 2) {
			p.uvs = append(p.uvs, int32(p.build.UVs()))
			p.build.AddUV(uv[0], uv[1])
		}
	}
	return p.build.AddFace(p.face, p.uvs)
}

// addStrips adds triangle strips, each ended by -1. A strip turns a corner by repeating a vertex.
func (p *parser) addStrips(indices []float64) error {
	length := 0
	for i, c := range indices {
		if length++; c == -1 {
			length = 0
		}
		if length < 3 {
			continue
		}
		a, b := indices[i-2], indices[i-1]
		if length%2 == 0 {
			a, b = b, a
		}
		if a == b || b == c || c == a {
			continue
		}
		if err := p.addFace([]float64{a, b, c}, nil); err != nil {
			return err
		}
	}
	return nil
}
