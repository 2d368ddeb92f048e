package kernel

import "testing"

func TestElementwiseOperationsMatchTheirDefinitions(t *testing.T) {
	atEveryLevel(t, func(t *testing.T) {
		for _, n := range lengths {
			a, b, c := randomValues(1, n), randomValues(2, n), randomValues(3, n)
			sum, gated := make([]float32, n), make([]float32, n)
			for i := range n {
				if sum[i] = a[i]*b[i] + c[i]; a[i] >= 0 {
					gated[i] = b[i]
				}
			}
			MulAdd(c, a, b, c)
			checkClose(t, "MulAdd", c, sum, 2e-7)
			Gate(c, a, b)
			checkClose(t, "Gate", c, gated, 0)
		}
	})
}
