// Package ui_test drives the real window. Each test has its own Xvfb and home
// folder, sends mouse and key events through xdotool, finds controls by name,
// and checks the document, the pixels on the screen and the files written.
//
// The editor is this test binary run again, with an observer that reports each
// frame down a pipe. Tests wait for those reports, and never for a fixed time.
package ui_test

import (
	"encoding/binary"
	"encoding/json"
	"flag"
	"fmt"
	"hash/crc32"
	"os"
	"runtime"
	"strconv"
	"syscall"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/app"
	"maquette/internal/geom"
	"maquette/latent/motion"
	"maquette/render"
)

// The environment of the test binary when it is to be the editor.
const (
	beEditor        = "MAQUETTE_TEST_BE_EDITOR"
	watchFile       = "MAQUETTE_TEST_WATCH_FILE"       // while it exists, every frame is painted
	fileSizeLimit   = "MAQUETTE_TEST_FILE_SIZE_LIMIT"  // in bytes: a disk that is all but full
	obeyPermissions = "MAQUETTE_TEST_OBEY_PERMISSIONS" // even where the tests run as root
)

// markerKey has no meaning in the editor. Events arrive in order, so once it has
// been seen, so has everything sent before it.
const markerKey = "Pause"

// report is what the editor sends after each frame.
type report struct {
	app.Snapshot
	Frame   int
	Painted int // frames so far
	Markers int // releases of markerKey so far

	// The scene's meshes are too large to send, so these are their bounds, and the counts of the last.
	Meshes                    []geom.Box
	ScanPoints, ScanTriangles int

	Clip clipSummary // stands for the document's clip, likewise

	GLError uint32   // the first that the editor left unread
	Held    holdings // as of the last release of censusKey
}

// clipSummary tells clips apart. It is zero for none.
type clipSummary struct {
	Frames   int
	Checksum uint32
}

func summarise(clip *motion.Clip) clipSummary {
	if clip == nil {
		return clipSummary{}
	}
	sum := crc32.NewIEEE()
	must(binary.Write(sum, binary.LittleEndian, clip.Frames))
	return clipSummary{len(clip.Frames), sum.Sum32()}
}

func TestMain(m *testing.M) {
	if os.Getenv(beEditor) == "" {
		// A test spends much of its time waiting, as for an autosave. The command line still has the last word.
		must(flag.Set("test.parallel", strconv.Itoa(2*runtime.GOMAXPROCS(0))))
		os.Exit(m.Run())
	}
	if limit, err := strconv.ParseUint(os.Getenv(fileSizeLimit), 10, 64); err == nil {
		must(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: limit, Max: limit}))
	}
	if os.Getenv(obeyPermissions) != "" && os.Geteuid() == 0 {
		const nobody = 65534
		must(syscall.Setuid(nobody))
	}
	os.Exit(app.Main(os.Args[1:], &observer{pipe: json.NewEncoder(os.NewFile(3, "reports"))}))
}

// observer runs in the editor, and sends the reports.
type observer struct {
	pipe       *json.Encoder
	latest     report
	summarised *motion.Clip
	painted    makeUp
}

// makeUp is the kind of picture in a frame.
type makeUp struct {
	workspace      string
	bodies, meshes int
	lines, photo   bool
}

func (r *report) makeUp() makeUp {
	return makeUp{r.Workspace, len(r.Scene.Bodies), len(r.Meshes), len(r.Scene.Lines) > 0, r.Scene.Photo != render.Photo{}}
}

// Watching spares most frames their pixels, which would be most of the tests' time. Each
// new kind of picture is painted all the same, so that a failure to draw it shows.
func (o *observer) Watching() bool {
	_, err := os.Stat(os.Getenv(watchFile))
	return err == nil || o.latest.makeUp() != o.painted
}

func (o *observer) Observe(snapshot app.Snapshot) {
	latest := &o.latest
	latest.Snapshot = snapshot
	latest.Scene.Photo.Pixels = nil // too large to send
	latest.Scene.Meshes, latest.Meshes, latest.ScanPoints, latest.ScanTriangles = nil, nil, 0, 0
	for _, m := range snapshot.Scene.Meshes {
		latest.Meshes = append(latest.Meshes, m.Bounds())
		latest.ScanPoints, latest.ScanTriangles = len(m.Positions), m.Look.Triangles()
	}
	if clip := snapshot.Document.Motion.Clip; clip != o.summarised {
		o.summarised, latest.Clip = clip, summarise(clip)
	}
	latest.Document.Motion.Clip = nil
	latest.Frame++
	if imgui.IsKeyReleased(imgui.KeyPause) {
		latest.Markers++
	}
	if latest.GLError == gl.NO_ERROR {
		latest.GLError = gl.GetError()
	}
	if imgui.IsKeyReleased(imgui.KeyInsert) {
		latest.Held = takeCensus()
		latest.Held.GLObjects -= snapshot.Cached
	}
	if imgui.IsKeyReleased(imgui.KeyF12) {
		startFaultyJob(snapshot.Runner)
	}
	if !latest.Unseen {
		o.painted = latest.makeUp()
		latest.Painted++
	}
	must(o.pipe.Encode(latest))
}

// must ends the editor, which the test then reports.
func must(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(3)
	}
}
