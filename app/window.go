package app

import (
	"errors"
	"image"
	"sync"
	"sync/atomic"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/AllenDang/cimgui-go/impl/opengl3"
	"github.com/go-gl/glfw/v3.3/glfw"

	"maquette/editors/ui"
	"maquette/render"
)

// The window's size, in points.
const (
	defaultWidth, defaultHeight = 1440, 900
	minWidth, minHeight         = 860, 540
)

// maxBusyTime is the most that drawing one frame counts for on ImGui's clock,
// so that a slow frame does not turn a double click into two clicks.
const maxBusyTime = 20 * time.Millisecond

// window joins a GLFW window to ImGui.
type window struct {
	handle        *glfw.Window
	context       *render.Context
	repainter     *repainter  // nil on a GPU
	forcedScale   float32     // 0 to follow the monitor
	pointsPerUnit float32     // for the mouse, as of the last frame
	size          image.Point // in pixels, likewise
	title         string
	cursors       map[imgui.MouseCursor]*glfw.Cursor
	cursor        imgui.MouseCursor

	requests   requests
	eventful   bool
	frameBegan time.Time
	slept      time.Duration // since then

	woken   atomic.Bool
	closing sync.RWMutex // keeps wake from a terminated GLFW
	closed  bool
}

// requests are what the desktop has asked of the editor.
type requests struct {
	dropped []string
	close   bool
}

func openWindow(scale float32) (*window, error) {
	if err := connect(); err != nil {
		return nil, err
	}
	handle, context, err := createWindow()
	if err != nil {
		glfw.Terminate()
		return nil, err
	}
	glfw.SwapInterval(1)

	imgui.CreateContext()
	io := imgui.CurrentIO()
	io.SetIniFilename("")
	io.SetConfigInputTextCursorBlink(false) // which would keep an idle editor drawing
	io.SetConfigDebugHighlightIdConflicts(false)
	io.SetBackendFlags(imgui.BackendFlagsHasMouseCursors)
	ui.ApplyTheme()
	if !opengl3.InitV("#version 330 core") {
		glfw.Terminate()
		return nil, errors.New("cannot draw the interface with " + context.String() + ". " + render.DriverAdvice)
	}

	w := &window{handle: handle, context: context, forcedScale: scale, frameBegan: time.Now()}
	if context.Software() {
		w.repainter = &repainter{backing: render.NewBacking()}
		handle.SetRefreshCallback(func(*glfw.Window) { w.repainter.exposed, w.eventful = true, true })
	}
	w.listen()
	w.place()
	handle.Show()
	return w, nil
}

// place gives the window its size, within the screen, and centres it.
func (w *window) place() {
	w.pointsPerUnit = w.pixelsPerUnit() / w.scale()
	perPoint := 1 / w.pointsPerUnit
	width, height := int(defaultWidth*perPoint), int(defaultHeight*perPoint)
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		if x, y, roomX, roomY := monitor.GetWorkarea(); roomX > 0 && roomY > 0 {
			width, height = min(width, roomX), min(height, roomY)
			w.handle.SetPos(x+(roomX-width)/2, y+(roomY-height)/2)
		}
	}
	w.handle.SetSize(width, height)
	w.handle.SetSizeLimits(min(int(minWidth*perPoint), width), min(int(minHeight*perPoint), height), glfw.DontCare, glfw.DontCare)
}

// scale returns the pixels in a point.
func (w *window) scale() float32 {
	if w.forcedScale != 0 {
		return w.forcedScale
	}
	scale, _ := w.handle.GetContentScale()
	return max(scale, 1)
}

func (w *window) minimised() bool { return w.handle.GetAttrib(glfw.Iconified) == glfw.True }

// pixelsPerUnit converts the desktop's coordinates: 2 on a Retina screen, and 1 on most.
func (w *window) pixelsPerUnit() float32 {
	pixels, _ := w.handle.GetFramebufferSize()
	units, _ := w.handle.GetSize()
	if min(pixels, units) <= 0 {
		return 1
	}
	return float32(pixels) / float32(units)
}

func (w *window) beginFrame() {
	io, scale := imgui.CurrentIO(), w.scale()
	// The renderer truncates points times scale, which must not lose a row of pixels.
	w.size = image.Pt(w.handle.GetFramebufferSize())
	io.SetDisplaySize(ui.XY((float32(w.size.X)+0.01)/scale, (float32(w.size.Y)+0.01)/scale))
	io.SetDisplayFramebufferScale(ui.XY(scale, scale))
	w.pointsPerUnit = w.pixelsPerUnit() / scale

	busy := time.Since(w.frameBegan) - w.slept
	io.SetDeltaTime(float32(max(w.slept+min(busy, maxBusyTime), time.Microsecond).Seconds()))
	w.frameBegan, w.slept = time.Now(), 0

	opengl3.NewFrame()
	ui.NewFrame()
}

func (w *window) endFrame(title string, unseen bool) {
	imgui.Render()
	if !unseen && w.paint(imgui.CurrentDrawData()) {
		w.handle.SwapBuffers()
	}
	if title != w.title {
		w.title = title
		w.handle.SetTitle(title)
	}
	if cursor := imgui.CurrentMouseCursor(); cursor != w.cursor {
		w.cursor = cursor
		w.handle.SetCursor(w.cursors[cursor])
	}
}

// paint reports whether there is a new picture. The panes cover the window, so nothing is cleared.
func (w *window) paint(data *imgui.DrawData) bool {
	if w.repainter != nil {
		return w.repainter.paint(data, w.size)
	}
	opengl3.RenderDrawData(data)
	return true
}

// pollEvents reports whether anything has happened that the next frame must show.
func (w *window) pollEvents() bool {
	glfw.PollEvents()
	eventful := w.eventful || w.hasInput()
	w.eventful = false
	return eventful
}

// hasInput reports whether ImGui, which takes one click or key a frame, has more waiting.
func (w *window) hasInput() bool { return imgui.CurrentContext().InputEventsQueue().Size > 0 }

// sleep returns at the next event or call of wake, or else after limit.
func (w *window) sleep(limit time.Duration) {
	if start := time.Now(); limit > 0 && !w.woken.Swap(false) {
		glfw.WaitEventsTimeout(limit.Seconds())
		w.slept += time.Since(start)
	}
}

// wake ends the present or the next sleep. It may be called from any goroutine.
func (w *window) wake() {
	w.closing.RLock()
	defer w.closing.RUnlock()
	if !w.closed {
		w.woken.Store(true) // in case pollEvents takes the event
		glfw.PostEmptyEvent()
	}
}

func (w *window) takeRequests() requests {
	taken := w.requests
	w.requests = requests{}
	return taken
}

func (w *window) close() {
	w.closing.Lock()
	defer w.closing.Unlock()
	w.closed = true
	if w.repainter != nil {
		w.repainter.backing.Close()
	}
	opengl3.Shutdown()
	glfw.Terminate()
}
