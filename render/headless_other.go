//go:build !linux

package render

import (
	"fmt"
	"runtime"
)

// Headless makes a context that needs no display. Only Linux has one.
func Headless() (*Context, error) {
	return nil, fmt.Errorf("drawing without a window needs EGL, which %s lacks: export the picture from the editor", runtime.GOOS)
}
