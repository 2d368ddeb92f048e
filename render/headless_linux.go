package render

/*
#cgo pkg-config: egl
#include <stdlib.h>
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

static EGLDisplay openSurfaceless(void) {
	EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
	return display != EGL_NO_DISPLAY && eglInitialize(display, NULL, NULL) ? display : EGL_NO_DISPLAY;
}

// Drivers answer a request for 3.3 with the newest version that they have.
// Failing that, any context will do to tell the user what there is.
static EGLContext createContext(EGLDisplay display) {
	const EGLint core[] = {
		EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
		EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE,
	};
	if (!eglBindAPI(EGL_OPENGL_API)) return EGL_NO_CONTEXT;
	EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, core);
	return context != EGL_NO_CONTEXT ? context : eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
}
*/
import "C"

import (
	"fmt"
	"runtime"
	"unsafe"
)

// Headless makes a context that needs no display, on EGL's surfaceless
// platform. The calling goroutine is tied to its thread until Close.
func Headless() (*Context, error) {
	runtime.LockOSThread()
	display := C.openSurfaceless()
	if display == 0 {
		defer runtime.UnlockOSThread()
		return nil, eglFailure("no driver for drawing without a display")
	}
	handle := C.createContext(display)
	// The display stays initialised: other contexts of the process share it.
	release := func() {
		C.eglMakeCurrent(display, nil, nil, nil)
		C.eglDestroyContext(display, handle)
		runtime.UnlockOSThread()
	}
	if handle == nil || C.eglMakeCurrent(display, nil, nil, handle) == C.EGL_FALSE {
		defer release()
		return nil, eglFailure("a driver that offers no OpenGL context")
	}
	context, err := Attach(eglProcAddress)
	if err != nil {
		release()
		return nil, err
	}
	context.release = release
	return context, nil
}

func eglFailure(found string) error {
	return fmt.Errorf("found %s (EGL error %#04x). %s", found, int(C.eglGetError()), DriverAdvice)
}

func eglProcAddress(name string) unsafe.Pointer {
	text := C.CString(name)
	defer C.free(unsafe.Pointer(text))
	return unsafe.Pointer(C.eglGetProcAddress(text))
}
