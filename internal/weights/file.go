package weights

import (
	"errors"
	"fmt"

	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/sparse"
	"maquette/internal/tensorfile"
)

const (
	fileKind    = "body model"
	fileVersion = 1
)

// Bytes returns the model's file.
func (b *Body) Bytes() []byte {
	w := tensorfile.NewWriter(fileKind, fileVersion)
	b.WriteTables(w)
	var anchored int32
	if b.Anchored {
		anchored = 1
	}
	w.Ints("networks", []int32{int32(b.Widths.Branch), int32(b.Widths.Trunk), int32(b.Widths.Traits), anchored})
	b.Write(w, true)
	w.Floats("axes.origin", b.Origin)
	w.Matrix("axes.directions", b.Directions)
	return w.Bytes()
}

// Parse reads a model's file, which it keeps, and returns its checksum too.
func Parse(data []byte) (*Body, string, error) {
	r, err := tensorfile.Parse(data, fileKind, fileVersion)
	if err != nil {
		return nil, "", err
	}
	b, err := ReadTables(r)
	if err != nil {
		return nil, "", err
	}
	sizes := r.Ints("networks")
	if len(sizes) != 4 || !within(sizes[:3], 2, maxWidth+1) {
		return nil, "", errors.New("the sizes of the networks are missing or out of range")
	}
	// Three layers of each product are stored, in at least two bytes a weight.
	if branch, trunk, traits := int(sizes[0]), int(sizes[1]), int(sizes[2]); 6*trunk*(trunk+branch)+2*traits*traits > len(data) {
		return nil, "", errors.New("the file is too short for the sizes of its networks")
	}
	b.Networks = NewNetworks(Widths{int(sizes[0]), int(sizes[1]), int(sizes[2])}, b.Rank, nil)
	b.Anchored = sizes[3] != 0
	b.Read(r)
	b.Axes = NoAxes()
	r.MatrixInto("axes.directions", b.Directions)
	if b.Origin = r.Floats("axes.origin"); r.Err() == nil && len(b.Origin) != CodeDim {
		return nil, "", errors.New("the codes' origin has the wrong length")
	}
	return b, r.Checksum(), r.Err()
}

// WriteTables stores everything but the networks and the axes.
func (b *Body) WriteTables(w *tensorfile.Writer) {
	w.Floats("skin.positions", geom.Floats(b.Skin.Positions))
	w.Ints("skin.quads", b.Skin.Corners)
	w.Ints("skin.corner-uvs", b.Skin.CornerUVs)
	uvs := make([]float32, 0, 2*len(b.Skin.UVs))
	for _, uv := range b.Skin.UVs {
		uvs = append(uvs, uv.X, uv.Y)
	}
	w.Floats("skin.uvs", uvs)
	w.Ints("order", b.Order.Ints())
	w.Ints("parts", b.PartOf)
	writeInfluences(w, "rig", b.Rig)
	writeInfluences(w, "skinning", b.Skinning)
	w.Ints("landmarks.starts", b.Landmarks.Starts)
	w.Ints("landmarks.vertices", b.Landmarks.Vertices)
	w.Floats("landmarks.weights", b.Landmarks.Weights)
	w.Floats("importance", b.Importance)
	for k, basis := range b.Bases {
		w.Ints(fmt.Sprintf("basis%d.vertices", k), basis.Vertices)
		w.Halves(fmt.Sprintf("basis%d.rows", k), basis.Rows)
	}
}

// ReadTables loads what [Body.WriteTables] stored, and checks that it holds together.
func ReadTables(r *tensorfile.Reader) (*Body, error) {
	b := &Body{
		Skin: &mesh.Mesh{
			Positions: geom.Vectors(r.Floats("skin.positions")),
			Corners:   r.Ints("skin.quads"),
			CornerUVs: r.Ints("skin.corner-uvs"),
		},
		PartOf:     r.Ints("parts"),
		Rig:        readInfluences(r, "rig"),
		Skinning:   readInfluences(r, "skinning"),
		Landmarks:  Regressor{r.Ints("landmarks.starts"), r.Ints("landmarks.vertices"), r.Floats("landmarks.weights")},
		Importance: r.Floats("importance"),
	}
	for start := 0; start <= len(b.Skin.Corners); start += 4 {
		b.Skin.FaceStarts = append(b.Skin.FaceStarts, int32(start))
	}
	for uvs := r.Floats("skin.uvs"); len(uvs) >= 2; uvs = uvs[2:] {
		b.Skin.UVs = append(b.Skin.UVs, geom.Vec2{X: uvs[0], Y: uvs[1]})
	}
	for k := range b.Bases {
		b.Bases[k] = Basis{r.Ints(fmt.Sprintf("basis%d.vertices", k)), r.Halves(fmt.Sprintf("basis%d.rows", k))}
	}
	b.Rank = len(b.Bases[0].Rows) / max(FeatureSize*len(b.Bases[0].Vertices), 1)
	order := r.Ints("order")
	if err := r.Err(); err != nil {
		return nil, err
	}
	var err error
	if b.Order, err = sparse.OrderingFromInts(order); err != nil {
		return nil, err
	}
	return b, b.check()
}

func writeInfluences(w *tensorfile.Writer, name string, list []Influences) {
	var indices []int32
	var weights []float32
	for _, in := range list {
		indices, weights = append(indices, in.Indices[:]...), append(weights, in.Weights[:]...)
	}
	w.Ints(name+".indices", indices)
	w.Floats(name+".weights", weights)
}

func readInfluences(r *tensorfile.Reader, name string) []Influences {
	indices, weights := r.Ints(name+".indices"), r.Floats(name+".weights")
	list := make([]Influences, min(len(indices), len(weights))/4)
	for i := range list {
		list[i] = Influences{[4]int32(indices[4*i:]), [4]float32(weights[4*i:])}
	}
	return list
}
