package tensorfile

import (
	"encoding/binary"
	"fmt"
	"strings"
)

// Recognise reports whether a file that starts with head may be in this
// format, so that a caller need not read the whole of one that is not.
func Recognise(head []byte) bool {
	return strings.HasPrefix(magic, string(head[:min(len(head), len(magic))]))
}

// Identity returns what [Reader.Checksum] would for a sound file, without reading the rest of it.
func Identity(file []byte) string {
	return identity(binary.LittleEndian.Uint32(file[len(file)-checksumSize:]))
}

func identity(checksum uint32) string { return fmt.Sprintf("%08x", checksum) }
