package kernel

// groupRows is how many rows the streaming loops read side by side, to share
// each load of the vector and keep several prefetch streams going.
const groupRows = 4

// nextGroup returns how many of the rows left go to one call of a streaming
// loop, and the stride to give it. An odd row goes alone, at stride zero.
func nextGroup(left, stride int) (count, step int) {
	if left < groupRows {
		return 1, 0
	}
	return groupRows, stride
}

// addCombination adds alpha·weights·m to dst.
func addCombination(dst []float32, alpha float32, weights []float32, m Matrix) {
	n := vectorised(len(dst), lanes)
	for k := 0; n > 0 && k < len(weights); {
		count, step := nextGroup(len(weights)-k, m.Stride)
		var group [groupRows]float32
		for i := range count {
			group[i] = alpha * weights[k+i]
		}
		addRowsAVX2(dst[:n], m.Data[k*m.Stride:], step, &group)
		k += count
	}
	for k := 0; n < len(dst) && k < len(weights); k++ {
		Axpy(alpha*weights[k], m.Row(k)[n:], dst[n:])
	}
}

// addDots adds alpha·m·x to dst.
func addDots(dst []float32, alpha float32, m Matrix, x []float32) {
	n := vectorised(len(x), 2*lanes)
	for k := 0; k < len(dst); {
		count, step := nextGroup(len(dst)-k, m.Stride)
		var group [groupRows]float32
		if n > 0 {
			dotRowsAVX2(&group, m.Data[k*m.Stride:], step, x[:n])
		}
		for _, sum := range group[:count] {
			if n < len(x) {
				sum += Dot(m.Row(k)[n:], x[n:])
			}
			dst[k] += alpha * sum
			k++
		}
	}
}

// streamRow computes a product with one row, starting at column j. Each element
// of b is used once, so packing it would only double the memory traffic.
func (p *product) streamRow(c Matrix, j int, w *workspace) {
	dst := c.Row(0)
	scaleOrClear(p.beta, dst)
	for k := 0; k < p.depth; k += len(w.a) {
		depth := min(len(w.a), p.depth-k)
		x := w.a[:depth]
		if p.opA == Plain {
			x = p.a.Row(0)[k : k+depth]
		} else {
			transpose(MatrixOf(1, depth, x), p.a.RowRange(k, k+depth))
		}
		if p.opB == Plain {
			addCombination(dst, p.alpha, x, p.b.block(k, j, depth, c.Cols))
		} else {
			addDots(dst, p.alpha, p.b.block(j, k, c.Cols, depth), x)
		}
	}
}
