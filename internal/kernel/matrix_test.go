package kernel

import "testing"

func TestViewsShareElementsAndClonesDoNot(t *testing.T) {
	m := MatrixOf(3, 3, []float32{1, 2, 3, 4, 5, 6, 7, 8, 9})
	view := m.RowRange(1, 3).ColRange(1, 3)
	clone := view.Clone()
	view.Zero()
	checkClose(t, "clone", clone.Data, []float32{5, 6, 8, 9}, 0)
	checkClose(t, "after Zero", m.Data, []float32{1, 2, 3, 4, 0, 0, 7, 0, 0}, 0)
	m.RowRange(0, 2).ColRange(0, 2).CopyFrom(clone)
	checkClose(t, "after CopyFrom", m.Data, []float32{5, 6, 3, 8, 9, 0, 7, 0, 0}, 0)
}

func TestResizeReusesStorageThatFits(t *testing.T) {
	m := NewMatrix(4, 5)
	first := &m.Data[0]
	for _, c := range []struct {
		rows, cols int
		reused     bool
	}{{2, 3, true}, {5, 4, true}, {3, 7, false}} {
		m.Resize(c.rows, c.cols)
		if m.Rows != c.rows || m.Cols != c.cols || m.Stride != c.cols || len(m.Data) != c.rows*c.cols || (&m.Data[0] == first) != c.reused {
			t.Errorf("%+v gave %+v", c, m)
		}
	}
}
