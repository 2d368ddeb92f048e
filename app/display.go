package app

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"

	"maquette/render"
)

const commandsAdvice = "The commands, such as 'maquette render' and 'maquette export', need no display"

// connect starts GLFW, or says what it found instead of a display.
func connect() error {
	usesX11 := runtime.GOOS != "darwin" && runtime.GOOS != "windows"
	display := os.Getenv("DISPLAY")
	switch {
	case usesX11 && display == "" && os.Getenv("WAYLAND_DISPLAY") != "":
		return errors.New("found Wayland but no X display: the editor needs XWayland (Debian and Ubuntu: apt install xwayland). " + commandsAdvice)
	case usesX11 && display == "":
		return errors.New("found no display: DISPLAY is not set. Start the editor from a desktop, or over ssh -X. " + commandsAdvice)
	}
	if err := initGLFW(); err != nil {
		return fmt.Errorf("cannot open the display %q: check that it is running and that you may use it. %s", display, commandsAdvice)
	}
	return nil
}

// initGLFW finds the failures that the bindings only log: after one, any other call panics.
func initGLFW() (err error) {
	logTo := log.Writer()
	log.SetOutput(io.Discard)
	defer func() {
		log.SetOutput(logTo)
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	if err := glfw.Init(); err != nil {
		return err
	}
	glfw.DefaultWindowHints()
	return nil
}

// createWindow returns a hidden window with the newest context that Maquette has a use for.
func createWindow() (*glfw.Window, *render.Context, error) {
	var failure error
	// The last only serves to learn what the driver has, for the message.
	for _, version := range [][2]int{{4, 3}, {3, 3}, {1, 0}} {
		glfw.DefaultWindowHints()
		glfw.WindowHint(glfw.Visible, glfw.False)
		glfw.WindowHint(glfw.DepthBits, 0) // bodies are drawn offscreen
		glfw.WindowHint(glfw.StencilBits, 0)
		glfw.WindowHintString(glfw.X11ClassName, "Maquette")
		glfw.WindowHintString(glfw.X11InstanceName, "maquette")
		glfw.WindowHint(glfw.ContextVersionMajor, version[0])
		glfw.WindowHint(glfw.ContextVersionMinor, version[1])
		if version[0] >= 3 {
			glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
			glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
		}
		handle, err := glfw.CreateWindow(defaultWidth, defaultHeight, "Maquette", nil, nil)
		if err != nil || handle == nil {
			failure = err
			continue
		}
		handle.MakeContextCurrent()
		context, err := render.Attach(glfw.GetProcAddress)
		return handle, context, err
	}
	return nil, nil, fmt.Errorf("found a display, but no OpenGL on it (%w). %s", failure, render.DriverAdvice)
}
