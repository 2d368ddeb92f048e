// Package kernel holds the dense float32 arithmetic under the networks: matrix
// products, vector operations and half-precision bases.
//
// Each inner loop has a portable Go form, and an assembly twin for AVX2 that is
// chosen at run time. The matrix product, the one loop bound by arithmetic
// rather than by memory, has an AVX-512 twin too. Results may differ in their
// last bits between instruction sets, but never with the number of threads.
// Nothing allocates in steady state. Mismatched sizes are bugs, and panic.
package kernel
