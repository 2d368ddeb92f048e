package sparse

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
)

// lanes is the number of rows that are multiplied together: one AVX2 register.
const lanes = 8

// product is the step work[rows] += W work[cols], for a dense matrix W.
type product struct {
	rows, cols []int32
	// weights holds W as strips of lanes rows, each strip column by column.
	// The last strip is padded with zeros.
	weights [][lanes]float32
}

// cell is an entry of a workspace, padded to a vector register.
type cell struct {
	geom.Vec3
	_ float32
}

func newProduct(rows, cols []int32, weight func(row, col int) float64) product {
	strips := (len(rows) + lanes - 1) / lanes
	p := product{rows, cols, make([][lanes]float32, strips*len(cols))}
	for row := range rows {
		strip := p.strip(row)
		for col := range strip {
			strip[col][row%lanes] = float32(weight(row, col))
		}
	}
	return p
}

// strip returns the strip of W that holds row.
func (p *product) strip(row int) [][lanes]float32 {
	return p.weights[row/lanes*len(p.cols):][:len(p.cols)]
}

// apply needs a row for every lane: see pack.
func (p *product) apply(work []cell) {
	if kernel.HasAVX2() {
		applyAVX2(work, p.weights, p.rows, p.cols)
	} else {
		p.applyPortable(work)
	}
}

func (p *product) applyPortable(work []cell) {
	// Two rows at a time are as many as stay in registers.
	for row := 0; row < len(p.rows); row += 2 {
		var a, b geom.Vec3
		strip, lane := p.strip(row), row%lanes
		for i, col := range p.cols {
			a, b = a.AddScaled(work[col].Vec3, strip[i][lane]), b.AddScaled(work[col].Vec3, strip[i][lane+1])
		}
		work[p.rows[row]].Vec3 = work[p.rows[row]].Add(a)
		work[p.rows[row+1]].Vec3 = work[p.rows[row+1]].Add(b)
	}
}
