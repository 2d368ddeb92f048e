package latent_test

import (
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"maquette/internal/stats"
	"maquette/latent"
)

func BenchmarkDecode(b *testing.B) {
	decoder, avatar := builtIn(b).NewDecoder(), latent.Avatar{Code: gaussianCode(1, 1)}
	for b.Loop() {
		decoder.Decode(avatar)
	}
}

// BenchmarkBatch reports the time of each body of a batch as a share of a single decode's.
func BenchmarkBatch(b *testing.B) {
	for _, count := range []int{64, 640} {
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			batch, avatars := builtIn(b).NewBatch(), crowd(count)
			batch.Decode(avatars)
			for b.Loop() {
				batch.Decode(avatars)
			}
			each := b.Elapsed().Seconds() / float64(b.N*count)
			b.ReportMetric(1000*each, "ms/body")
			b.ReportMetric(100*each/medianDecode(b).Seconds(), "%single")
		})
	}
}

// BenchmarkAgainstDense runs the Python script in $MAQUETTE_DENSE_DECODER, which prints the milliseconds
// of the paper's unfactored decoder, and reports how many times faster ours is.
func BenchmarkAgainstDense(b *testing.B) {
	script := os.Getenv("MAQUETTE_DENSE_DECODER")
	if script == "" {
		b.Skip("MAQUETTE_DENSE_DECODER is not set")
	}
	for b.Loop() {
		output, err := exec.Command("/usr/bin/python3", script).Output()
		if err != nil {
			b.Fatal(err)
		}
		dense, err := strconv.ParseFloat(strings.TrimSpace(string(output)), 64)
		if err != nil {
			b.Fatal(err)
		}
		ours := 1000 * medianDecode(b).Seconds()
		b.ReportMetric(dense, "dense-ms")
		b.ReportMetric(ours, "ours-ms")
		b.ReportMetric(dense/ours, "times")
	}
}

func medianDecode(b *testing.B) time.Duration {
	decoder := builtIn(b).NewDecoder()
	var times []time.Duration
	for _, avatar := range crowd(201) {
		start := time.Now()
		decoder.Decode(avatar)
		times = append(times, time.Since(start))
	}
	return stats.Median(times)
}
