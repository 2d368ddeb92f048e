package kernel

import "sync"

// packedStride is a cache line more than a power of two, so that packed rows
// fall into different cache sets.
const packedStride = blockDepth + 16

// A workspace holds one goroutine's packed operands. It is large enough to be
// allocated on a page boundary, which aligns b for vector loads.
type workspace struct {
	b     [blockDepth * blockCols]float32
	a     [blockRows * packedStride]float32
	edgeA [tileRows * packedStride]float32
	edgeC [tileRows * maxTileCols]float32
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// rowsOf returns the block of op(a) at (i, k), row-major. A plain block needs no
// copy, since a tile reads its rows in place.
func (w *workspace) rowsOf(op Op, a Matrix, i, k, rows, depth int) Matrix {
	if op == Plain {
		return a.block(i, k, rows, depth)
	}
	packed := Matrix{Rows: rows, Cols: depth, Stride: packedStride, Data: w.a[:]}
	transpose(packed, a.block(k, i, depth, rows))
	return packed
}

// panelsOf packs the block of op(b) at (k, j) as a run of row-major panels,
// each one tile wide. The last is padded with zeros.
func (w *workspace) panelsOf(op Op, b Matrix, k, j, depth, cols int) []float32 {
	width := tileCols()
	clear(w.b[cols/width*width*depth : ceilDiv(cols, width)*width*depth])
	if op == Transposed {
		for lo := 0; lo < cols; lo += width {
			panel := Matrix{Rows: depth, Cols: min(width, cols-lo), Stride: width, Data: w.b[lo*depth:]}
			transpose(panel, b.block(j+lo, k, panel.Cols, depth))
		}
		return w.b[:]
	}
	for r := range depth {
		row := b.Data[(k+r)*b.Stride+j:][:cols]
		for lo := 0; lo < cols; lo += width {
			copy(w.b[lo*depth+r*width:][:width], row[lo:])
		}
	}
	return w.b[:]
}

// transpose sets dst to the transpose of src.
func transpose(dst, src Matrix) {
	rows, cols := vectorised(src.Rows, lanes), vectorised(src.Cols, lanes)
	for i := 0; cols > 0 && i < rows; i += lanes {
		transposeAVX2(dst.Data[i:], dst.Stride, src.Data[i*src.Stride:][:cols], src.Stride)
	}
	for i := range src.Rows {
		j := 0
		if i < rows {
			j = cols
		}
		for ; j < src.Cols; j++ {
			dst.Data[j*dst.Stride+i] = src.Data[i*src.Stride+j]
		}
	}
}
