package gltf

import (
	"cmp"
	"fmt"

	"maquette/internal/meshbuild"
)

// A span is where a primitive's vertices went in the joined mesh.
type span struct {
	firstPoint, firstUV int32
	hasUVs, mirrored    bool
}

// vertexKey is equal for primitives that have the same vertices.
func (p *inputPrimitive) vertexKey() string { return fmt.Sprint(p.Attributes, p.Targets) }

// counts returns the numbers of a primitive's vertices and indices. Lines have none.
func (r *reader) counts(p *inputPrimitive) (vertices, corners int, err error) {
	mode := p.mode()
	if mode < pointsMode || mode > fanMode {
		return 0, 0, fmt.Errorf("expected a mode from 0 to 6, found %d", mode)
	}
	position, hasPositions := p.Attributes["POSITION"]
	if !hasPositions || pointsMode < mode && mode < trianglesMode {
		return 0, 0, nil
	}
	if vertices, err = r.count(position); err != nil {
		return 0, 0, err
	}
	// An accessor with no data stands for zeros, which are of use only as a morph target.
	if a := &r.Accessors[position]; vertices > 0 && a.BufferView == nil && a.Sparse == nil {
		return 0, 0, cmp.Or(refuseCompression(r.ExtensionsUsed), fmt.Errorf("accessor %d: expected positions in a buffer view", position))
	}
	if p.Indices == nil {
		return vertices, vertices, nil
	}
	corners, err = r.count(*p.Indices)
	return vertices, corners, err
}

func triangleCount(mode, corners int) int {
	switch mode {
	case trianglesMode:
		return corners / 3
	case stripMode, fanMode:
		return max(corners-2, 0)
	}
	return 0
}

func (r *reader) addPrimitive(n int, p *inputPrimitive, shared map[string]span) error {
	vertices, corners, err := r.counts(p)
	if err != nil || vertices == 0 {
		return err
	}
	key := p.vertexKey()
	s, known := shared[key]
	if !known {
		if s, err = r.addVertices(n, p, vertices); err != nil {
			return err
		}
		shared[key] = s
	}
	var indices []float64
	if p.Indices != nil {
		if indices, err = r.values(*p.Indices, "SCALAR", corners); err != nil {
			return err
		}
		if err := checkIndices(indices, vertices, "a vertex"); err != nil {
			return err
		}
	}
	if err := r.addTriangles(s, p.mode(), corners, indices); err != nil {
		return err
	}

	name, material := "", meshbuild.Plain()
	if p.Material != nil {
		if material, err = r.material(*p.Material); err != nil {
			return err
		}
		r.Materials[*p.Material].get("name", &name)
	}
	r.build.EndGroup(cmp.Or(name, r.Meshes[*r.Nodes[n].Mesh].Name, r.Nodes[n].Name), material)
	return nil
}

// addTriangles takes the vertices in order if indices is nil.
func (r *reader) addTriangles(s span, mode, corners int, indices []float64) error {
	for t := range triangleCount(mode, corners) {
		triangle := [3]int{3 * t, 3*t + 1, 3*t + 2}
		switch mode {
		case stripMode:
			triangle = [3]int{t, t + 1 + t%2, t + 2 - t%2}
		case fanMode:
			triangle = [3]int{0, t + 1, t + 2}
		}
		if s.mirrored {
			triangle[1], triangle[2] = triangle[2], triangle[1]
		}
		var vertices, uvStore [3]int32
		uvs := uvStore[:0]
		for i, vertex := range triangle {
			if indices != nil {
				vertex = int(indices[vertex])
			}
			if vertices[i] = s.firstPoint + int32(vertex); s.hasUVs {
				uvs = append(uvs, s.firstUV+int32(vertex))
			}
		}
		if err := r.build.AddFace(vertices[:], uvs); err != nil {
			return err
		}
	}
	return nil
}
