package makehuman

import (
	"strings"
	"testing"
)

func TestOnlyTheTeamsOwnProxiesAreRead(t *testing.T) {
	for author, allowed := range map[string]bool{
		"Manuel Bastioni, ": true, "Jonas Hauquier, Manuel Bastioni": true, "Manuel Bastioni, somebody": false, "": false,
	} {
		file := `{"faces":[11],"materials":[{}],"metadata":{"license":{"author":"` + author + `"},"deleteVerts":[` + strings.Repeat("0,", skinVertices) + `0]}}`
		if err := new(Asset).parse([]byte(file)); (err == nil) != allowed {
			t.Errorf("by %q: %v", author, err)
		}
	}
}
