package sparse

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// smallestPivot, as a share of the matrix's diagonal entry, tells a pivot from
// the rounding error that a singular matrix leaves in its place.
const smallestPivot = 1e-10

// front is a dense symmetric matrix: its lower triangle, packed row by row.
type front []float64

// triangle returns the number of elements in the first rows of a front.
func triangle(rows int) int { return rows * (rows + 1) / 2 }

func (f front) row(i int) []float64 { return f[triangle(i):triangle(i+1)] }

func (f front) at(i, j int) *float64 { return &f[triangle(max(i, j))+min(i, j)] }

// addPart adds part, whose rows belong to unknowns, to the rows that place gives them.
func (f front) addPart(part front, unknowns []int32, place []int) {
	for i, v := range unknowns {
		for j, value := range part.row(i) {
			*f.at(place[v], place[unknowns[j]]) += value
		}
	}
}

// sweep applies the sweep operator (Goodnight, 1979) to pivot k of a front with
// as many rows as scratch. Sweeping all the rows of D turns
//
//	| C   B |        | C - B D⁻¹ Bᵀ   B D⁻¹ |
//	| Bᵀ  D |  into  | D⁻¹ Bᵀ         -D⁻¹  |
func (f front) sweep(k int, scratch []float64) {
	for i := range scratch {
		scratch[i] = *f.at(i, k)
	}
	inverse := 1 / scratch[k]
	for i, value := range scratch {
		if value != 0 {
			floats.AddScaled(f.row(i), -value*inverse, scratch[:i+1])
		}
	}
	for i, value := range scratch {
		*f.at(i, k) = value * inverse
	}
	*f.at(k, k) = -inverse
}

// corner returns a copy of the first rows.
func (f front) corner(rows int) front { return slices.Clone(f[:triangle(rows)]) }
