package render

import (
	"os"
	"os/exec"
	"strings"
	"testing"
	"unsafe"
)

// inChildWith runs the calling test again in a process with one more
// environment variable, since a driver reads them only once. It returns true in
// that process.
func inChildWith(t *testing.T, name, value string) bool {
	t.Helper()
	if os.Getenv(name) == value {
		return true
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), name+"="+value, "LIBGL_ALWAYS_SOFTWARE=1")
	if output, err := child.CombinedOutput(); err != nil {
		t.Errorf("with %s=%s: %v\n%s", name, value, err, output)
	}
	return false
}

func wantError(t *testing.T, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got the error %q, want one that says %q", err, phrase)
		}
	}
}

func TestOpenGL33DrawsButRefusesTheGPUDecoder(t *testing.T) {
	if !inChildWith(t, "MESA_GL_VERSION_OVERRIDE", "3.3") {
		return
	}
	r := newRig(t, DecoderAuto)
	// Load the bindings as from a driver that lacks the later functions.
	_, err := Attach(func(name string) unsafe.Pointer {
		if name == "glDispatchCompute" || name == "glActiveShaderProgram" {
			return nil
		}
		return eglProcAddress(name)
	})
	check(t, err)
	scene := averageBody()
	scene.Transparent = true
	if share := coverage(r.picture(scene, testSize)); share < 0.03 {
		t.Errorf("the body covers %.3f of the picture", share)
	}
	_, err = NewRenderer(r.context, r.model, DecoderGPU)
	wantError(t, err, "OpenGL 3.3", "--decoder cpu")
}

func TestTooOldADriverIsNamed(t *testing.T) {
	if inChildWith(t, "MESA_GL_VERSION_OVERRIDE", "2.1") {
		_, err := Headless()
		wantError(t, err, "found OpenGL 2.1", DriverAdvice)
	}
}

func TestMissingDriverIsExplained(t *testing.T) {
	if inChildWith(t, "__EGL_VENDOR_LIBRARY_FILENAMES", os.DevNull) {
		_, err := Headless()
		wantError(t, err, "found no driver", DriverAdvice)
	}
}

func TestAutoTakesOnlyARealGPUWithCompute(t *testing.T) {
	for _, test := range []struct {
		context      Context
		choice, want Decoder
	}{
		{Context{Renderer: "AMD Radeon RX 6600", Major: 4, Minor: 6}, DecoderAuto, DecoderGPU},
		{Context{Renderer: "AMD Radeon RX 6600", Major: 4, Minor: 6}, DecoderCPU, DecoderCPU},
		{Context{Renderer: "Apple M2", Major: 4, Minor: 1}, DecoderAuto, DecoderCPU},
		{Context{Renderer: "llvmpipe (LLVM 15.0.6, 256 bits)", Major: 4, Minor: 5}, DecoderAuto, DecoderCPU},
		{Context{Renderer: "llvmpipe (LLVM 15.0.6, 256 bits)", Major: 4, Minor: 5}, DecoderGPU, DecoderGPU},
	} {
		if got, err := test.choice.resolve(&test.context); got != test.want || err != nil {
			t.Errorf("%v with %v: got %v, %v; want %v", test.choice, &test.context, got, err, test.want)
		}
	}
}
