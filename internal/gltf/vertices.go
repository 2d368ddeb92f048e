package gltf

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"maquette/internal/mesh"
	"maquette/internal/meshbuild"
)

const maxJoints = 1024

// addVertices adds the vertices of a primitive as node n shows them.
func (r *reader) addVertices(n int, p *inputPrimitive, count int) (span, error) {
	s := span{firstPoint: int32(r.build.Points()), firstUV: int32(r.build.UVs())}
	positions, err := r.morphed(n, p, "POSITION", count)
	if err != nil {
		return s, err
	}
	normals, err := r.morphed(n, p, "NORMAL", count)
	if err != nil {
		return s, err
	}
	placement, err := r.placement(n, p, count)
	if err != nil {
		return s, err
	}
	colours, err := r.colours(p, count)
	if err != nil {
		return s, err
	}
	r.build.Reserve(count, 0)
	mirrored := 0
	for v := range count {
		if colours != nil {
			r.build.AddColour(colours[v])
		}
		place := placement(v)
		if err := r.build.AddPoint(array(place.point(vec(positions[3*v:])))); err != nil {
			return s, err
		}
		if normals != nil {
			r.build.AddNormal(array(place.normal(vec(normals[3*v:]))))
		}
		if place.det() < 0 {
			mirrored++
		}
	}
	s.mirrored = 2*mirrored > count

	s.hasUVs, err = r.addUVs(p, count)
	return s, err
}

// addUVs adds every set of a primitive's texture coordinates, and reports whether it has any.
func (r *reader) addUVs(p *inputPrimitive, count int) (bool, error) {
	var sets [][]float64
	for set := range meshbuild.MaxUVSets {
		index, present := p.Attributes[fmt.Sprint("TEXCOORD_", set)]
		if !present {
			break
		}
		uvs, err := r.values(index, "VEC2", count)
		if err != nil {
			return false, err
		}
		sets = append(sets, uvs)
	}
	for v := 0; v < count && len(sets) > 0; v++ {
		for set, uvs := range sets[1:] {
			r.build.AddMoreUV(set+1, uvs[2*v], 1-uvs[2*v+1]) // glTF's V points down
		}
		r.build.AddUV(sets[0][2*v], 1-sets[0][2*v+1])
	}
	return len(sets) > 0, nil
}

// colours returns the colour of each vertex of a primitive, or nil.
func (r *reader) colours(p *inputPrimitive, count int) ([]mesh.Colour, error) {
	index, present := p.Attributes["COLOR_0"]
	if !present {
		return nil, nil
	}
	element := "VEC4"
	if a, err := entry(r.Accessors, index, "accessor"); err == nil && a.Type == "VEC3" {
		element = a.Type
	}
	values, err := r.values(index, element, count)
	var colours []mesh.Colour
	for components := range slices.Chunk(values, componentCounts[element]) {
		colour := [4]float64{3: 1}
		copy(colour[:], components)
		colours = append(colours, mesh.FromLinear(colour))
	}
	return colours, err
}

// morphed returns an attribute with its targets added at their default weights, or nil if there is no such attribute.
func (r *reader) morphed(n int, p *inputPrimitive, attribute string, count int) ([]float64, error) {
	index, present := p.Attributes[attribute]
	if !present {
		return nil, nil
	}
	values, err := r.values(index, "VEC3", count)
	if err != nil {
		return nil, err
	}
	weights := r.Nodes[n].Weights
	if weights == nil {
		weights = r.Meshes[*r.Nodes[n].Mesh].Weights
	}
	for t, weight := range weights[:min(len(weights), len(p.Targets))] {
		if index, present := p.Targets[t][attribute]; present && weight != 0 {
			offsets, err := r.values(index, "VEC3", count)
			if err != nil {
				return nil, err
			}
			floats.AddScaled(values, weight, offsets)
		}
	}
	return values, nil
}

// placement returns the map that takes each vertex into the world. A skinned
// vertex follows its joints alone, and not the node that holds the mesh.
func (r *reader) placement(n int, p *inputPrimitive, count int) (func(vertex int) affine, error) {
	var joints []affine
	var indices, weights [][]float64 // in sets of four to a vertex
	for set := 0; r.Nodes[n].Skin != nil; set++ {
		jointsAt, hasJoints := p.Attributes[fmt.Sprint("JOINTS_", set)]
		weightsAt, hasWeights := p.Attributes[fmt.Sprint("WEIGHTS_", set)]
		if !hasJoints || !hasWeights {
			break
		}
		var skinErr error
		joints, skinErr = r.joints(*r.Nodes[n].Skin)
		someIndices, indicesErr := r.values(jointsAt, "VEC4", count)
		someWeights, weightsErr := r.values(weightsAt, "VEC4", count)
		if err := cmp.Or(skinErr, indicesErr, weightsErr); err != nil {
			return nil, err
		}
		for i, weight := range someWeights {
			if weight > 0 { // an unused index may be anything
				if err := checkIndices(someIndices[i:i+1], len(joints), "a joint"); err != nil {
					return nil, err
				}
			}
		}
		indices, weights = append(indices, someIndices), append(weights, someWeights)
	}
	return func(vertex int) affine {
		var sum affine
		var total float64
		for set := range weights {
			for i := 4 * vertex; i < 4*vertex+4; i++ {
				if weight := weights[set][i]; weight > 0 {
					sum, total = sum.plus(&joints[int(indices[set][i])], weight), total+weight
				}
			}
		}
		if total == 0 {
			return r.world[n]
		}
		return new(affine).plus(&sum, 1/total)
	}, nil
}

// joints returns, for each joint of a skin, the map from the mesh as bound to the world.
func (r *reader) joints(index int) ([]affine, error) {
	if joints, known := r.skins[index]; known {
		return joints, nil
	}
	s, err := entry(r.Skins, index, "skin")
	if err != nil {
		return nil, err
	}
	if len(s.Joints) > maxJoints {
		return nil, fmt.Errorf("skin %d: %d joints are more than the limit of 1,024", index, len(s.Joints))
	}
	var inverses []float64
	if s.InverseBindMatrices != nil {
		if inverses, err = r.values(*s.InverseBindMatrices, "MAT4", len(s.Joints)); err != nil {
			return nil, fmt.Errorf("skin %d: %w", index, err)
		}
	}
	joints := make([]affine, len(s.Joints))
	for j, n := range s.Joints {
		world, err := entry(r.world, n, "node")
		if err != nil {
			return nil, fmt.Errorf("skin %d: %w", index, err)
		}
		if joints[j] = *world; inverses != nil {
			joints[j] = world.after(fromColumns(inverses[16*j:]))
		}
	}
	r.skins[index] = joints
	return joints, nil
}
