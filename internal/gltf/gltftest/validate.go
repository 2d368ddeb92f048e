// Package gltftest puts files through the Khronos glTF validator, for the tests of the packages that write them.
package gltftest

import (
	_ "embed"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

//go:embed validate.js
var script string

// Validate fails the test if any of the files has an error or a warning.
func Validate(t *testing.T, paths ...string) {
	t.Helper()
	validator := os.Getenv("MAQUETTE_GLTF_VALIDATOR")
	if _, source, _, _ := runtime.Caller(0); validator == "" {
		validator = filepath.Join(filepath.Dir(source), "../../../.cache/node_modules/gltf-validator")
	}
	if _, err := os.Stat(validator); err != nil {
		t.Fatalf("%v; make test installs the validator", err)
	}
	node := exec.CommandContext(t.Context(), "node", append([]string{"-", validator}, paths...)...)
	node.Stdin = strings.NewReader(script)
	if output, err := node.CombinedOutput(); err != nil {
		t.Errorf("the validator: %v\n%s", err, output)
	}
}
