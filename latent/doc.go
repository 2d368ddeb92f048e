// Package latent is Maquette's body model. A [Code] of 50 shape and 72 pose
// numbers decodes to a mesh, and a mesh encodes to a code.
//
// Lengths are in metres and angles in radians. A body stands along +Y and faces
// +Z, its left side at +X. Equation numbers are those of Jiang et al.,
// "Disentangled Human Body Embedding Based on Deep Hierarchical Neural Network".
//
// A few functions take or return types from internal packages. They serve this
// module's trainer and GPU decoder, and are of no use outside it.
package latent
