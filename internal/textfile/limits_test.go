package textfile

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestTheLimitsOnJSONAreExact(t *testing.T) {
	for limit, build := range map[int]func(n int) string{
		MaxDepth:   func(n int) string { return `["[{\"[",` + strings.Repeat("[", n-1) },
		maxObjects: func(n int) string { return strings.Repeat("{}", n) },
	} {
		if _, err := CheckJSON([]byte(build(limit))); err != nil {
			t.Errorf("at the limit: %v", err)
		}
		if _, err := CheckJSON([]byte(build(limit + 1))); err == nil || !strings.Contains(err.Error(), fmt.Sprint("limit of ", limit)) {
			t.Errorf("past the limit of %d: got error %v", limit, err)
		}
	}
}

func TestSkimmingLooksAheadAndMovesNothing(t *testing.T) {
	path := save(t, []byte("\uFEFFa 1\r\n b 2\r\nc 3\r\nd 4"))
	r, err := Open(path)
	must(t, err)
	defer r.Close()
	r.Scan()
	var seen string
	err = r.Skim(0, func(word []byte) error {
		if seen += string(word); len(seen) == 2 {
			return errors.New("enough")
		}
		return nil
	})
	if seen != "bc" || fmt.Sprint(err) != path+": line 3: enough" || !r.Scan() || string(r.Bytes()) != " b 2" {
		t.Errorf("it saw %q, said %v, and left the line %q", seen, err, r.Bytes())
	}
}
