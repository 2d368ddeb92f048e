package makehuman

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"maps"
	"path"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/mesh"
)

// team lists the authors whose assets were released under CC0. The package also holds other people's.
var team = []string{"Manuel Bastioni", "Jonas Hauquier", "Thomas Larsson"}

// Asset is a skin, or a proxy: clothes or hair that are fitted to a [Human].
type Asset struct {
	Colour    image.Image
	Occlusion image.Image // or nil

	// Authors is empty for a skin, which names none.
	Authors []string

	// Hides tells for each vertex of the skin whether the proxy's authors leave it out.
	Hides []bool

	file assetFile
}

type material struct{ MapDiffuse, MapAO string }

type assetFile struct {
	material             // of a skin
	Materials []material // of a proxy
	Faces     []int32
	UVs       [][]float32

	// A proxy's vertex is a blend of three of the human's, plus an offset.
	References       [][3]int32 `json:"ref_vIdxs"`
	Weights, Offsets [][3]float32

	Metadata struct {
		License     struct{ Author string }
		DeleteVerts []int
	}
}

// ReadAssets returns the assets in some folders of the package's archive, such as
// "proxies/hair/bob01" or "skins/old_asian_male". It refuses a proxy that is not the team's own.
func ReadAssets(archive string, folders ...string) (map[string]*Asset, error) {
	inFolder := func(folder, name string) string { return path.Join("public/data", folder, name) }
	var names []string
	for _, folder := range folders {
		names = append(names, inFolder(folder, path.Base(folder)+".json"))
	}
	files, err := unpack(archive, names...)
	if err != nil {
		return nil, err
	}
	assets, pictures := map[string]*Asset{}, map[*image.Image]string{}
	for i, folder := range folders {
		a := &Asset{}
		if err := a.parse(files[names[i]]); err != nil {
			return nil, fmt.Errorf("%s: %w", folder, err)
		}
		assets[folder], pictures[&a.Colour] = a, inFolder(folder, a.file.MapDiffuse)
		if a.file.MapAO != "" {
			pictures[&a.Occlusion] = inFolder(folder, a.file.MapAO)
		}
	}
	if files, err = unpack(archive, slices.Collect(maps.Values(pictures))...); err != nil {
		return nil, err
	}
	for picture, name := range pictures {
		if *picture, err = png.Decode(bytes.NewReader(files[name])); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return assets, nil
}

func (a *Asset) parse(data []byte) error {
	if err := json.Unmarshal(data, &a.file); err != nil || len(a.file.Faces) == 0 {
		return err
	}
	author := a.file.Metadata.License.Author
	for name := range strings.SplitSeq(strings.TrimRight(author, ", "), ", ") {
		if !slices.Contains(team, name) {
			return fmt.Errorf("it is by %q, and only the MakeHuman team's own assets may be used", author)
		}
		a.Authors = append(a.Authors, name)
	}
	a.file.material = a.file.Materials[0]
	for _, deleted := range a.file.Metadata.DeleteVerts[:skinVertices] {
		a.Hides = append(a.Hides, deleted != 0)
	}
	return nil
}

// On returns a proxy as its authors fit it to a human with the given vertices.
func (a *Asset) On(vertices []geom.Vec3) *mesh.Mesh {
	m := &mesh.Mesh{}
	for v, references := range a.file.References {
		p := geom.Vectors(a.file.Offsets[v][:])[0].Scale(decimetre)
		for k, reference := range references {
			p = p.AddScaled(vertices[reference], a.file.Weights[v][k])
		}
		m.Positions = append(m.Positions, p)
	}
	for face := range slices.Chunk(a.file.Faces, faceLength) {
		m.AddFace(face[1:5], face[6:10])
	}
	for uv := range slices.Chunk(a.file.UVs[0], 2) {
		m.UVs = append(m.UVs, geom.Vec2{X: uv[0], Y: uv[1]})
	}
	return m
}
