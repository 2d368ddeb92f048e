// Package geom is float32 vector maths in three dimensions: small value types
// whose methods read like the formulas.
//
// Space is right-handed, vectors are columns, and angles are in radians.
package geom
