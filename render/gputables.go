package render

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
	"maquette/latent"
)

// This file lays a model's tables out as the compute shaders read them. Each
// struct matches the std430 layout of its namesake in GLSL.

// octet is how many half floats a shader reads at once.
const octet = 8

type entry struct {
	column int32
	value  float32
}

type slot struct{ index, part int32 }

type eyeVertex struct {
	onSphere      geom.Vec3
	firstLandmark int32
}

type motion struct {
	rotation    geom.Quat
	translation geom.Vec3
	_           float32
}

func entries(columns []int32, values []float32) []entry {
	list := make([]entry, len(columns))
	for i := range list {
		list[i] = entry{columns[i], values[i]}
	}
	return list
}

// octets returns how many octets hold the coefficients of one basis.
func octets(w *weights.Body) int { return (w.Rank + octet - 1) / octet }

// vertexSlots lists, for each vertex, its places in the bases that cover it.
func vertexSlots(w *weights.Body) (starts []int32, slots []slot) {
	lists := make([][]slot, len(w.Skinning))
	var index int32
	for part, basis := range w.Bases {
		for _, vertex := range basis.Vertices {
			lists[vertex] = append(lists[vertex], slot{index, int32(part)})
			index++
		}
	}
	return flatten(lists)
}

// basisThird returns the rotations (0), scales (1) or shears (2) of all bases.
// Slots vary fastest, so that neighbouring threads read neighbouring memory.
func basisThird(w *weights.Body, third, slots int) [][octet]kernel.Half {
	packed := make([][octet]kernel.Half, octets(w)*3*slots)
	first := 0
	for _, basis := range w.Bases {
		count := len(basis.Vertices)
		for row := range w.Rank {
			for s := range count {
				for axis, value := range basis.Rows[(row*count+s)*weights.FeatureSize+3*third:][:3] {
					packed[(row/octet*3+axis)*slots+first+s][row%octet] = value
				}
			}
		}
		first += count
	}
	return packed
}

func eyeVertices(model *latent.Model) []eyeVertex {
	var vertices []eyeVertex
	for _, side := range skeleton.Sides {
		for _, p := range model.Eyeball() {
			vertices = append(vertices, eyeVertex{p, int32(skeleton.Eye(side))})
		}
	}
	return vertices
}

// flatten joins lists, so that list i is items[starts[i]:starts[i+1]].
func flatten[T any](lists [][]T) (starts []int32, items []T) {
	starts = make([]int32, len(lists)+1)
	for i, list := range lists {
		items = append(items, list...)
		starts[i+1] = int32(len(items))
	}
	return starts, items
}
