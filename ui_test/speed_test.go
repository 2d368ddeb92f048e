package ui_test

import (
	"fmt"
	"image"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"
)

// BenchmarkStart times the editor from the start of its process until its first frame has been painted.
func BenchmarkStart(b *testing.B) {
	d, total := newDesktop(b, 1280, 800), time.Duration(0)
	for b.Loop() {
		began := time.Now()
		e := d.launch()
		e.waitFor("a painted frame", func() bool { return e.Painted > 0 })
		total += time.Since(began)
		e.kill()
	}
	b.ReportMetric(float64(total.Milliseconds())/float64(b.N), "ms/start")
}

// BenchmarkDragging keeps a slider moving in a window of 1280x800, with every frame painted.
func BenchmarkDragging(b *testing.B) {
	e := newDesktop(b, 1280, 800).start()
	defer e.watch()()
	from := e.centre("Weight")
	e.press(from, left)
	var moves []string
	for i := range 500 {
		moves = append(moves, moveTo(from.Add(image.Pt(i%120-60, 0)), "sleep", "0.004")...)
	}
	first := e.Painted
	for b.Loop() {
		e.send(moves...)
	}
	b.ReportMetric(float64(b.Elapsed().Milliseconds())/float64(e.Painted-first), "ms/frame")
	e.release(left)
	b.ReportMetric(float64(e.census().PeakMB), "peak-MB")
}

// BenchmarkIdle measures the processor time of an editor that is left alone.
func BenchmarkIdle(b *testing.B) {
	e := newDesktop(b, 1280, 800).start()
	e.settled()
	before := e.processorTime()
	for b.Loop() {
		time.Sleep(time.Second)
	}
	b.ReportMetric(100*float64(e.processorTime()-before)/float64(b.Elapsed()), "%CPU")
}

func (e *editor) processorTime() (used time.Duration) {
	const tick, userField = 10 * time.Millisecond, 11 // counted from after the name
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", e.process.Process.Pid))
	check(e.t, err)
	_, fields, _ := strings.Cut(string(stat), ") ")
	for _, field := range strings.Fields(fields)[userField:][:2] {
		ticks, err := strconv.Atoi(field)
		check(e.t, err)
		used += time.Duration(ticks) * tick
	}
	return used
}
