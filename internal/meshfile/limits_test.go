package meshfile

import (
	"strings"
	"testing"

	"maquette/internal/meshbuild"
)

// Each file has a fault near its start, which only a reader that counts before it parses does not meet.
func TestTextPastTheLimitIsRefusedUnparsed(t *testing.T) {
	for _, s := range []sample{
		{"a.xyz", "0 0 0\n" + strings.Repeat("0 0 ?\n", meshbuild.Limit), "line 20000001: 20000001 points are more than the limit"},
		{"a.obj", "v 0 0 0\n" + strings.Repeat("v 0 0 ?\n", meshbuild.Limit), "line 20000001: 20000001 points are more than the limit"},
	} {
		s.mustFail(t, t.TempDir())
	}
}
