package kernel

import "testing"

func TestVectorOperationsMatchTheirDefinitions(t *testing.T) {
	atEveryLevel(t, func(t *testing.T) {
		for _, n := range lengths {
			x, y := randomValues(1, n), randomValues(2, n)
			var dot float64
			sum, scaled, slope := make([]float32, n), make([]float32, n), make([]float32, n)
			for i := range n {
				dot += float64(x[i]) * float64(y[i])
				sum[i], scaled[i], slope[i] = y[i]+0.3*x[i], -2.5*x[i], x[i]*(1-y[i]*y[i])
			}
			checkClose(t, "Dot", []float32{Dot(x, y)}, []float32{float32(dot)}, 2e-5)
			dx := make([]float32, n)
			TanhBackward(dx, x, y)
			checkClose(t, "TanhBackward", dx, slope, 2e-7)
			Axpy(0.3, x, y)
			checkClose(t, "Axpy", y, sum, 2e-7)
			Scale(-2.5, x)
			checkClose(t, "Scale", x, scaled, 0)
		}
	})
}
