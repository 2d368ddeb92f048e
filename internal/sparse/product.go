package sparse

import "maquette/internal/geom"

// lanes is the number of rows that are multiplied together: one AVX2 register.
const lanes = 8

// product is the step work[rows] += W work[cols], for a dense matrix W.
type product struct {
	rows, cols []int32
	// weights holds W as strips of lanes rows, each strip column by column.
	// The last strip is padded with zeros.
	weights [][lanes]float32
}

// stripSums holds the x, y and z of each row of a strip.
type stripSums [3][lanes]float32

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

func (p *product) apply(work []geom.Vec3) {
	var sums stripSums
	for first := 0; first < len(p.rows); first += lanes {
		multiplyStrip(&sums, p.strip(first), p.cols, work)
		for lane, row := range p.rows[first:min(first+lanes, len(p.rows))] {
			work[row] = work[row].Add(geom.V(sums[0][lane], sums[1][lane], sums[2][lane]))
		}
	}
}

// multiplyStripPortable sets sums to strip times work[cols].
func multiplyStripPortable(sums *stripSums, strip [][lanes]float32, cols []int32, work []geom.Vec3) {
	// Two rows at a time are as many as stay in registers.
	for lane := 0; lane < lanes; lane += 2 {
		var a, b geom.Vec3
		for i, col := range cols {
			a, b = a.AddScaled(work[col], strip[i][lane]), b.AddScaled(work[col], strip[i][lane+1])
		}
		sums[0][lane], sums[1][lane], sums[2][lane] = a.X, a.Y, a.Z
		sums[0][lane+1], sums[1][lane+1], sums[2][lane+1] = b.X, b.Y, b.Z
	}
}
