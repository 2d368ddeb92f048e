package kernel

import (
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"maquette/internal/stats"
)

const timedProducts = 101

// numpyMedian prints the median seconds of a product of the sizes in its arguments.
const numpyMedian = `
import sys, timeit, numpy
rows, cols, depth, runs = map(int, sys.argv[1:])
a, b, c = (numpy.random.rand(*size).astype("f") for size in ((rows, depth), (depth, cols), (rows, cols)))
print(numpy.median(timeit.repeat(lambda: numpy.matmul(a, b, out=c), number=1, repeat=runs)))
`

// BenchmarkAgainstOpenBLAS reports Gemm's speed as a share of numpy's, at the sizes of training the body
// model. On Debian it needs python3-numpy and libopenblas0-pthread.
func BenchmarkAgainstOpenBLAS(b *testing.B) {
	for _, s := range []shape{{256, 320, 320}, {512, 1024, 320}, {320, 1024, 512}, {256, 244, 1168}, {1200, 1200, 1200}} {
		b.Run(fmt.Sprintf("%dx%dx%d", s.rows, s.cols, s.depth), func(b *testing.B) {
			x, y, c := randomMatrix(1, s.rows, s.depth), randomMatrix(2, s.depth, s.cols), NewMatrix(s.rows, s.cols)
			var times []time.Duration
			for b.Loop() {
				for range timedProducts {
					start := time.Now()
					Gemm(Plain, Plain, 1, x, y, 0, c)
					times = append(times, time.Since(start))
				}
			}
			ours := stats.Median(times).Seconds()

			sizes := strings.Fields(fmt.Sprint(s.rows, s.cols, s.depth, timedProducts))
			output, err := exec.Command("/usr/bin/python3", append([]string{"-c", numpyMedian}, sizes...)...).Output()
			if err != nil {
				b.Skipf("cannot run numpy: %v", err)
			}
			theirs, err := strconv.ParseFloat(strings.TrimSpace(string(output)), 64)
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(2e-9*float64(s.rows*s.cols*s.depth)/ours, "GFLOPS")
			b.ReportMetric(100*theirs/ours, "%OpenBLAS")
		})
	}
}
