// Package gltf reads and writes glTF 2.0 files, as JSON or GLB.
package gltf

import (
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/weights"
)

// Asset is one mesh, and optionally what moves it.
type Asset struct {
	Name string
	Mesh *mesh.Mesh

	// Bones lists parents before children, under one root. With bones, every
	// vertex of the mesh needs its Influences.
	Bones      []Bone
	Influences []weights.Influences

	Targets []Target

	// Frames holds one frame for a still, or several, FrameRate to the second,
	// for an animation. An asset with no bones or targets needs none.
	Frames    []Frame
	FrameRate float64
}

// Bone is a joint of the skin. It is bound with the world's axes.
type Bone struct {
	Name   string
	Parent int       // -1 for the root
	Centre geom.Vec3 // in the mesh as bound
}

// Target is a morph target: what to add to each vertex before skinning.
type Target struct {
	Name               string
	Positions, Normals []geom.Vec3
}

// Frame is the state of an asset at one moment.
type Frame struct {
	Bones   []geom.Rigid // each in its parent's frame
	Weights []float32    // of the targets
}
