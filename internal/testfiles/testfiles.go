// Package testfiles finds the files of other people that some tests read.
package testfiles

import (
	"os"
	"testing"
)

// Root returns the folder that holds mocap/ and real/, or skips the test if there is none.
func Root(tb testing.TB) string {
	tb.Helper()
	root := os.Getenv("MAQUETTE_TESTDATA")
	if root == "" {
		tb.Skip("set MAQUETTE_TESTDATA to the folder that holds mocap/ and real/")
	}
	return root
}
