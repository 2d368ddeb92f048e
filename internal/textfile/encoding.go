package textfile

import (
	"bufio"
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	byteOrderMark = "\uFEFF"
	sniffLength   = 256
)

// marks are the byte-order marks of the wide encodings, longest first.
var marks = []struct {
	bytes    string
	encoding encoding.Encoding
}{
	{"\xFF\xFE\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xFF\xFE", utf16Little},
	{"\xFE\xFF", utf16Big},
}

var (
	utf16Little = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16Big    = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// decode returns in as UTF-8 with no byte-order mark. What is not in a wide
// encoding passes unchanged, so binary data survives.
func decode(in *bufio.Reader) *bufio.Reader {
	// An error in peeking comes again with the first read.
	head, _ := in.Peek(sniffLength)
	if wide := wideEncoding(head); wide != nil {
		in = bufio.NewReaderSize(wide.NewDecoder().Reader(in), bufferSize)
	}
	// A tool that did not know of the first mark may have added a second.
	for skip(in, byteOrderMark) {
	}
	return in
}

// skip passes over prefix if it comes next.
func skip(in *bufio.Reader, prefix string) bool {
	if next, _ := in.Peek(len(prefix)); string(next) != prefix {
		return false
	}
	_, err := in.Discard(len(prefix))
	return err == nil
}

// wideEncoding recognises UTF-16 and UTF-32 from the start of a file, and returns nil for all else.
func wideEncoding(head []byte) encoding.Encoding {
	for _, mark := range marks {
		if bytes.HasPrefix(head, []byte(mark.bytes)) {
			return mark.encoding
		}
	}
	// With no mark, UTF-16 shows as ASCII paired with zeros. Unlike binary data, it has no pair of zeros.
	var little, big int
	for i := 0; i+1 < len(head); i += 2 {
		switch first, second := head[i], head[i+1]; {
		case first == 0 && second == 0:
			return nil
		case second == 0 && printable(first):
			little++
		case first == 0 && printable(second):
			big++
		}
	}
	switch half := len(head) / 4; {
	case little > half:
		return utf16Little
	case big > half:
		return utf16Big
	}
	return nil
}

func printable(b byte) bool { return ' ' <= b && b <= '~' || b == '\t' || b == '\n' || b == '\r' }

// String returns a name from a file as valid UTF-8. One that is not UTF-8
// already is taken as Windows-1252, which older tools write.
func String(text []byte) string {
	if utf8.Valid(text) {
		return string(text)
	}
	runes := make([]rune, len(text))
	for i, b := range text {
		runes[i] = charmap.Windows1252.DecodeByte(b)
	}
	return string(runes)
}
