package ui_test

import (
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/go-gl/gl/v4.3-core/gl"
)

// censusKey has no meaning in the editor. It makes the observer count what the editor holds.
const censusKey = "Insert"

type holdings struct {
	HeapMB, ResidentMB, PeakMB int
	GLObjects, Goroutines      int // the objects outside the bounded caches
}

func (e *editor) census() holdings {
	e.t.Helper()
	e.waitIdle()
	e.key(censusKey)
	return e.Held
}

// takeCensus runs in the editor.
func takeCensus() (h holdings) {
	runtime.GC() // the first collection only empties the pools
	debug.FreeOSMemory()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	h.HeapMB, h.Goroutines = int(memory.HeapAlloc>>20), runtime.NumGoroutine()

	status, err := os.ReadFile("/proc/self/status")
	must(err)
	for line := range strings.Lines(string(status)) {
		if field := strings.Fields(line); len(field) == 3 {
			switch kilobytes, _ := strconv.Atoi(field[1]); field[0] {
			case "VmRSS:":
				h.ResidentMB = kilobytes >> 10
			case "VmHWM:":
				h.PeakMB = kilobytes >> 10
			}
		}
	}

	const mostNames = 1 << 16
	for _, exists := range []func(uint32) bool{gl.IsBuffer, gl.IsTexture, gl.IsFramebuffer, gl.IsRenderbuffer, gl.IsVertexArray, gl.IsProgram} {
		for name := range uint32(mostNames) {
			if exists(name) {
				h.GLObjects++
			}
		}
	}
	return h
}
