// Package sparse solves the symmetric positive definite systems of a surface
// mesh exactly, for three right-hand sides at once.
//
// [Dissect] orders the unknowns by nested dissection (George, 1973) into a
// shallow tree of blocks. [Factorise] eliminates a block at a time and inverts
// its diagonal part, so that a solve consists of small dense products and no
// substitution. A [Solver] runs these products on the CPU; a [Schedule] gathers
// those of each level of the tree into one pass for a GPU.
package sparse
