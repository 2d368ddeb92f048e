package gltf

import (
	"errors"
	"fmt"
	"slices"

	"maquette/internal/textfile"
)

// placeNodes finds every node's place in the world, and returns those of the scene that have a mesh, in the file's order.
func (r *reader) placeNodes() (shown []int, err error) {
	if len(r.Nodes) == 0 {
		for m := range r.Meshes {
			r.Nodes = append(r.Nodes, inputNode{Mesh: &m})
		}
		r.Scenes = nil
	}
	parents, err := r.findParents()
	if err != nil {
		return nil, err
	}
	inScene := slices.Repeat([]bool{len(r.Scenes) == 0}, len(r.Nodes))
	if len(r.Scenes) > 0 {
		scene, err := entry(r.Scenes, r.Scene, "scene")
		if err != nil {
			return nil, err
		}
		for _, n := range scene.Nodes {
			if _, err := entry(r.Nodes, n, "node"); err != nil {
				return nil, fmt.Errorf("scene %d: %w", r.Scene, err)
			}
			inScene[n] = true
		}
	}

	// Joints need not be in the scene, so every tree is walked.
	r.world = make([]affine, len(r.Nodes))
	var level []int
	for n, parent := range parents {
		if parent < 0 {
			level, r.world[n] = append(level, n), r.Nodes[n].local()
		}
	}
	placed := 0
	for depth := 1; len(level) > 0; depth++ {
		if depth > textfile.MaxDepth {
			return nil, fmt.Errorf("node %d is nested deeper than the limit of %d", level[0], textfile.MaxDepth)
		}
		var next []int
		for _, n := range level {
			for _, child := range r.Nodes[n].Children {
				r.world[child] = r.world[n].after(r.Nodes[child].local())
				inScene[child] = inScene[child] || inScene[n]
			}
			next = append(next, r.Nodes[n].Children...)
		}
		placed, level = placed+len(level), next
	}
	if placed < len(r.Nodes) {
		return nil, errors.New("expected the nodes to form trees, found one that is its own ancestor")
	}

	for n, node := range r.Nodes {
		if inScene[n] && node.Mesh != nil {
			if _, err := entry(r.Meshes, *node.Mesh, "mesh"); err != nil {
				return nil, fmt.Errorf("node %d: %w", n, err)
			}
			shown = append(shown, n)
		}
	}
	return shown, nil
}

// findParents returns each node's parent, or -1.
func (r *reader) findParents() ([]int, error) {
	parents := slices.Repeat([]int{-1}, len(r.Nodes))
	for n, node := range r.Nodes {
		for _, child := range node.Children {
			parent, err := entry(parents, child, "node")
			if err != nil {
				return nil, fmt.Errorf("node %d: %w", n, err)
			}
			if *parent >= 0 {
				return nil, fmt.Errorf("node %d: expected one parent, found nodes %d and %d", child, *parent, n)
			}
			*parent = n
		}
	}
	return parents, nil
}
