package kernel

import (
	"fmt"
	"runtime"
	"sync"

	"maquette/internal/parallel"
)

// Op says how Gemm reads an operand.
type Op bool

// The two ways to read an operand.
const (
	Plain      Op = false
	Transposed Op = true
)

func (op Op) size(m Matrix) (rows, cols int) {
	if op == Transposed {
		return m.Cols, m.Rows
	}
	return m.Rows, m.Cols
}

// A block of b, blockDepth by blockCols, stays in the second-level cache while
// up to blockRows rows of a pass over it (Goto and van de Geijn, 2008).
const (
	blockRows  = 86 * tileRows
	blockCols  = 4 * maxTileCols
	blockDepth = 256
)

// Below these many multiplications, waking a worker costs more than it saves.
const (
	threadedProduct = 1 << 23
	threadedRow     = 1 << 22
)

// Gemm sets c to alpha·opA(a)·opB(b) + beta·c. If beta is zero, c is not read.
// c must share no element with a or b.
func Gemm(opA, opB Op, alpha float32, a, b Matrix, beta float32, c Matrix) {
	rows, depth := opA.size(a)
	depthB, cols := opB.size(b)
	if depth != depthB || rows != c.Rows || cols != c.Cols {
		panic(fmt.Sprintf("kernel: %dx%d times %dx%d is not %dx%d", rows, depth, depthB, cols, c.Rows, c.Cols))
	}
	for _, m := range [...]Matrix{a, b, c} {
		mustHoldRows(len(m.Data), m.Rows, m.Cols, m.Stride)
	}
	if rows == 0 || cols == 0 || depth == 0 {
		for i := range rows {
			scaleOrClear(beta, c.Row(i))
		}
		return
	}
	job := jobs.Get().(*productJob)
	job.product = product{opA: opA, opB: opB, alpha: alpha, beta: beta, a: a, b: b, c: c, depth: depth}
	if count, threaded := job.divide(); threaded {
		parallel.Each(count, job.body)
	} else {
		for i := range count {
			job.computeBlock(i)
		}
	}
	job.product = product{}
	jobs.Put(job)
}

// A product is one call of Gemm, cut into independent blocks of c. The order of
// each element's sum depends on the depth alone, so the cut cannot change it.
type product struct {
	opA, opB         Op
	alpha, beta      float32
	a, b, c          Matrix
	depth            int
	rowStep, colStep int
}

// A productJob keeps its method value, which would otherwise be allocated anew.
type productJob struct {
	product
	body func(i int)
}

var jobs = sync.Pool{New: func() any {
	job := new(productJob)
	job.body = job.computeBlock
	return job
}}

// divide chooses the size of the blocks and returns their number.
func (p *product) divide() (count int, threaded bool) {
	rows, cols := p.c.Rows, p.c.Cols
	down, across, threshold := ceilDiv(rows, blockRows), ceilDiv(cols, blockCols), threadedProduct
	if rows == 1 {
		across, threshold = 1, threadedRow
	}
	threads := min(runtime.GOMAXPROCS(0), 1+rows*cols*p.depth/threshold)

	// Cut columns first: blocks above one another each pack the same part of b.
	if down*across < 4*threads {
		across = min(ceilDiv(across, threads)*threads, ceilDiv(cols, maxTileCols))
		down = max(down, ceilDiv(threads, across))
	}
	p.rowStep, p.colStep = evenBlock(rows, down, tileRows), evenBlock(cols, across, maxTileCols)
	return ceilDiv(rows, p.rowStep) * ceilDiv(cols, p.colStep), threads > 1
}

func (p *product) computeBlock(index int) {
	across := ceilDiv(p.c.Cols, p.colStep)
	i, j := index/across*p.rowStep, index%across*p.colStep
	c := p.c.block(i, j, min(p.rowStep, p.c.Rows-i), min(p.colStep, p.c.Cols-j))
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	if p.c.Rows == 1 {
		p.streamRow(c, j, w)
		return
	}
	step := evenBlock(p.depth, ceilDiv(p.depth, blockDepth), lanes)
	for k, beta := 0, p.beta; k < p.depth; k, beta = k+step, 1 {
		depth := min(step, p.depth-k)
		w.multiply(p.alpha, w.rowsOf(p.opA, p.a, i, k, c.Rows, depth), w.panelsOf(p.opB, p.b, k, j, depth, c.Cols), beta, c)
	}
}

// scaleOrClear multiplies x by beta, where zero wipes even a NaN.
func scaleOrClear(beta float32, x []float32) {
	if beta == 0 {
		clear(x)
	} else if beta != 1 {
		Scale(beta, x)
	}
}
