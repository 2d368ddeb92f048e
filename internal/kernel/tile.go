package kernel

// A tile is the part of c that is summed in registers.
const (
	tileRows    = 6
	maxTileCols = 64
)

func tileCols() int {
	return [...]int{portable: 4, avx2: 16, avx512: maxTileCols}[active]
}

// multiply sets c to alpha·a·b + beta·c, for b packed by panelsOf.
func (w *workspace) multiply(alpha float32, a Matrix, panels []float32, beta float32, c Matrix) {
	depth, width := a.Cols, tileCols()
	for i := 0; i < c.Rows; i += tileRows {
		rows := min(tileRows, c.Rows-i)
		strip, stride := a.Data[i*a.Stride:], a.Stride
		if rows < tileRows {
			strip, stride = w.edgeA[:], packedStride
			clear(strip)
			Matrix{Rows: rows, Cols: depth, Stride: stride, Data: strip}.CopyFrom(a.RowRange(i, i+rows))
		}
		for j := 0; j < c.Cols; j += width {
			panel, cols := panels[j*depth:], min(width, c.Cols-j)
			if rows == tileRows && cols == width {
				tile(depth, strip, stride, panel, c.Data[i*c.Stride+j:], c.Stride, alpha, beta)
				continue
			}
			// A partial tile goes through a whole one, and so rounds like any other.
			part := c.block(i, j, rows, cols)
			edge := Matrix{Rows: rows, Cols: cols, Stride: width, Data: w.edgeC[:]}
			clear(edge.Data)
			edge.CopyFrom(part)
			tile(depth, strip, stride, panel, edge.Data, width, alpha, beta)
			part.CopyFrom(edge)
		}
	}
}

// tile sets a whole tile c to alpha·a·panel + beta·c.
func tile(depth int, a []float32, strideA int, panel, c []float32, strideC int, alpha, beta float32) {
	switch active {
	case avx512:
		tileAVX512(depth, a, strideA, panel, c, strideC, alpha, beta)
	case avx2:
		tileAVX2(depth, a, strideA, panel, c, strideC, alpha, beta)
	case portable:
		tilePortable(depth, a, strideA, panel, c, strideC, alpha, beta)
	}
}

// tilePortable takes two rows at a time: eight sums fit any register file.
func tilePortable(depth int, a []float32, strideA int, panel, c []float32, strideC int, alpha, beta float32) {
	for i := 0; i < tileRows; i += 2 {
		var s0, s1, s2, s3, t0, t1, t2, t3 float32
		upper, lower := a[i*strideA:][:depth], a[(i+1)*strideA:][:depth]
		for k, u := range upper {
			v, b := lower[k], panel[4*k:4*k+4:4*k+4]
			s0, s1, s2, s3 = s0+u*b[0], s1+u*b[1], s2+u*b[2], s3+u*b[3]
			t0, t1, t2, t3 = t0+v*b[0], t1+v*b[1], t2+v*b[2], t3+v*b[3]
		}
		for r, sums := range [2][4]float32{{s0, s1, s2, s3}, {t0, t1, t2, t3}} {
			row := c[(i+r)*strideC:][:len(sums)]
			scaleOrClear(beta, row)
			for j, sum := range sums {
				row[j] += alpha * sum
			}
		}
	}
}
