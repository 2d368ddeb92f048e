package ui_test

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// desktop is a virtual screen and a home folder, which is also the working folder.
type desktop struct {
	t       testing.TB
	home    string
	display string
	screen  string   // the file that Xvfb draws into
	env     []string // added to the editor's environment
}

// newDesktop starts an X server with a screen of so many pixels.
func newDesktop(t testing.TB, width, height int) *desktop {
	t.Helper()
	frames := t.TempDir()
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor", "-fbdir", frames,
		"-screen", "0", fmt.Sprintf("%dx%dx24", width, height))
	server.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	output, err := server.StdoutPipe()
	check(t, err)
	if err := server.Start(); err != nil {
		t.Fatalf("%v (make test installs Xvfb)", err)
	}
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	number, err := bufio.NewReader(output).ReadString('\n') // written once the server is ready
	check(t, err)
	return &desktop{t: t, home: t.TempDir(), display: ":" + strings.TrimSpace(number), screen: filepath.Join(frames, "Xvfb_screen0")}
}

// beside returns another screen for the same user.
func (d *desktop) beside() *desktop {
	other := newDesktop(d.t, 1280, 720)
	other.home = d.home
	return other
}

// path returns the path of a file in the home folder.
func (d *desktop) path(name string) string { return filepath.Join(d.home, name) }

// dataPath returns the path of a file among the editor's own.
func (d *desktop) dataPath(name string) string {
	return d.path(filepath.Join("data", "maquette", name))
}

// command returns the program, set up to run on the desktop.
func (d *desktop) command(args ...string) *exec.Cmd {
	program, err := os.Executable()
	check(d.t, err)
	cache, _ := os.UserCacheDir() // compiled shaders are shared, for speed
	command := exec.Command(program, args...)
	command.Dir = d.home
	command.Env = append(os.Environ(), beEditor+"=1", "DISPLAY="+d.display, "WAYLAND_DISPLAY=", "HOME="+d.home,
		"XDG_DATA_HOME="+d.path("data"), "XDG_CONFIG_HOME="+d.path("config"), "XDG_CACHE_HOME="+cache)
	command.Env = append(command.Env, d.env...)
	command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	return command
}

// xdotool sends real input events.
func (d *desktop) xdotool(args ...string) {
	d.t.Helper()
	command := exec.Command("xdotool", args...)
	command.Env = append(os.Environ(), "DISPLAY="+d.display, "LC_ALL=C.UTF-8")
	if output, err := command.CombinedOutput(); err != nil {
		d.t.Fatalf("xdotool %q: %v\n%s", args, err, output)
	}
}

// capture returns what is on the screen, which Xvfb keeps as an XWD file.
func (d *desktop) capture() *image.RGBA {
	d.t.Helper()
	xwd, err := os.ReadFile(d.screen)
	check(d.t, err)
	field := func(i int) int { return int(binary.BigEndian.Uint32(xwd[4*i:])) }
	const colourSize = 12
	headerSize, width, height, stride, colours := field(0), field(4), field(5), field(12), field(19)
	bgrx := xwd[headerSize+colours*colourSize:]
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			from, to := bgrx[y*stride+4*x:], picture.Pix[picture.PixOffset(x, y):]
			to[0], to[1], to[2], to[3] = from[2], from[1], from[0], 0xff
		}
	}
	return picture
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
