package render

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"unsafe"

	"github.com/go-gl/gl/v4.3-core/gl"
)

// DriverAdvice says what to do when there is no usable OpenGL.
const DriverAdvice = "Maquette needs OpenGL 3.3 or newer: update the graphics driver, or install Mesa's software renderer " +
	"(Debian and Ubuntu: apt install libgl1-mesa-dri libegl-mesa0) and set LIBGL_ALWAYS_SOFTWARE=1"

// Context describes the OpenGL context that is current on the calling thread.
type Context struct {
	Renderer     string // the driver's name for the device
	Major, Minor int    // the OpenGL version

	release func() // nil if the context belongs to a window
}

// Attach adopts the context that a window has made current. procAddress finds
// OpenGL's entry points, as glfw.GetProcAddress does.
func Attach(procAddress func(name string) unsafe.Pointer) (*Context, error) {
	if loadBindings(procAddress) != nil || gl.GetString(gl.VERSION) == nil {
		return nil, errors.New("found no OpenGL context. " + DriverAdvice)
	}
	c := &Context{Renderer: gl.GoStr(gl.GetString(gl.RENDERER))}
	version := gl.GoStr(gl.GetString(gl.VERSION))
	if _, err := fmt.Sscanf(version, "%d.%d", &c.Major, &c.Minor); err != nil || !c.atLeast(3, 3) {
		return nil, fmt.Errorf("found OpenGL %s on %s. %s", version, c.Renderer, DriverAdvice)
	}
	return c, nil
}

var bindings struct {
	sync.Mutex
	loaded bool
}

// loadBindings finds the entry points once. They are global and serve every
// context, and another thread may be calling them.
func loadBindings(procAddress func(name string) unsafe.Pointer) error {
	bindings.Lock()
	defer bindings.Unlock()
	if bindings.loaded {
		return nil
	}
	// The bindings stop at the first missing 4.3 function. An older driver gets
	// a stand-in for those, which the version checks keep from being called.
	standIn := procAddress("glGetError")
	err := gl.InitWithProcAddrFunc(func(name string) unsafe.Pointer {
		if address := procAddress(name); address != nil {
			return address
		}
		return standIn
	})
	bindings.loaded = err == nil
	return err
}

// String names the version and the device.
func (c *Context) String() string {
	return fmt.Sprintf("OpenGL %d.%d on %s", c.Major, c.Minor, c.Renderer)
}

// Software reports whether the context draws with the CPU.
func (c *Context) Software() bool {
	name := strings.ToLower(c.Renderer)
	for _, mark := range []string{"llvmpipe", "softpipe", "swiftshader", "software", "basic render"} {
		if strings.Contains(name, mark) {
			return true
		}
	}
	return false
}

// Finish waits until the device has done all that it was asked to.
func (c *Context) Finish() { gl.Finish() }

// Close destroys a headless context. A window's context is left to its window.
func (c *Context) Close() {
	if c.release != nil {
		c.release()
		c.release = nil
	}
}

func (c *Context) atLeast(major, minor int) bool {
	return c.Major > major || c.Major == major && c.Minor >= minor
}

// deviceError returns the error that OpenGL has recorded since the last call, if any.
func deviceError(doing string) error {
	switch code := gl.GetError(); code {
	case gl.NO_ERROR:
		return nil
	case gl.OUT_OF_MEMORY:
		return fmt.Errorf("the graphics device ran out of memory while %s: try a smaller picture or fewer bodies", doing)
	default:
		return fmt.Errorf("OpenGL error %#04x while %s", code, doing)
	}
}
