package tensorfile

import "strings"

// Recognise reports whether a file that starts with head may be in this
// format, so that a caller need not read the whole of one that is not.
func Recognise(head []byte) bool {
	return strings.HasPrefix(magic, string(head[:min(len(head), len(magic))]))
}
