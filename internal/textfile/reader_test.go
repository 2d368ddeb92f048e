package textfile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func save(tb testing.TB, content []byte) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "Zoë 100%d.TXT")
	must(tb, os.WriteFile(path, content, 0o600))
	return path
}

func compress(t *testing.T, content []byte) []byte {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(content)
	must(t, errors.Join(err, w.Close()))
	return packed.Bytes()
}

func readLines(path string, limit int64) ([]string, error) {
	r, err := open(path, limit)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	var lines []string
	for r.Scan() {
		lines = append(lines, string(r.Bytes()))
	}
	return lines, r.Err()
}

func checkLines(t *testing.T, what string, content []byte, want []string) {
	t.Helper()
	if got, err := readLines(save(t, content), MaxSize); err != nil || !slices.Equal(got, want) {
		t.Errorf("%s: got %.20q and error %v, want %.20q", what, got, err, want)
	}
}

func TestEveryWayOfSavingGivesTheSameLines(t *testing.T) {
	want := []string{"o Zoë 上 😀", "", "v 1\t2 3 ", strings.Repeat("long ", bufferSize/4), "end"}
	for name, c := range map[string]struct {
		encoding encoding.Encoding
		mark     string
	}{
		"UTF-8":              {unicode.UTF8, ""},
		"UTF-8, mark":        {unicode.UTF8, byteOrderMark},
		"UTF-8, two marks":   {unicode.UTF8, byteOrderMark + byteOrderMark},
		"UTF-16 LE":          {utf16Little, ""},
		"UTF-16 LE, mark":    {utf16Little, byteOrderMark},
		"UTF-16 BE":          {utf16Big, ""},
		"UTF-16 BE, mark":    {utf16Big, byteOrderMark},
		"UTF-32 LE and mark": {marks[0].encoding, byteOrderMark},
		"UTF-32 BE and mark": {marks[1].encoding, byteOrderMark},
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			for _, last := range []string{"", end} {
				content, err := c.encoding.NewEncoder().Bytes([]byte(c.mark + strings.Join(want, end) + last))
				must(t, err)
				checkLines(t, name, content, want)
				checkLines(t, name+", gzip", compress(t, content), want)
			}
		}
	}
}

func TestLineEndsAtTheEdgesAreCountedOnce(t *testing.T) {
	checkLines(t, "empty", nil, nil)
	checkLines(t, "mixed", []byte("a\r\nb\nc\r\rd"), []string{"a", "b", "c", "", "d"})
	for length := bufferSize - 2; length <= bufferSize; length++ {
		first := strings.Repeat("a", length)
		checkLines(t, "CRLF across buffers", []byte(first+"\r\nb"), []string{first, "b"})
	}
}

func TestBinaryDataAfterAHeaderIsUntouched(t *testing.T) {
	data := "\n\r\n" + strings.Repeat("A\x00", 20) + "\x00\x00\xff\xfe"
	for _, end := range []string{"\n", "\r\n"} {
		r, err := Open(save(t, []byte("ply"+end+data)))
		must(t, err)
		r.Scan()
		if got, err := io.ReadAll(r); err != nil || string(got) != data {
			t.Errorf("after %q: got %q and error %v", end, got, err)
		}
		r.Close()
	}
}

func TestUnreadableFilesAreNamedWithTheCause(t *testing.T) {
	const limit = 10_000
	fits, over := bytes.Repeat([]byte("123456789\n"), limit/10), make([]byte, limit+1)
	packed := compress(t, fits)
	damaged := slices.Clone(packed)
	damaged[len(damaged)-6]++
	for _, c := range []struct{ path, words string }{
		{filepath.Join(t.TempDir(), "missing"), "no such file"},
		{t.TempDir(), "folder"},
		{save(t, over), "limit"},
		{save(t, compress(t, over)), "limit"},
		{save(t, slices.Concat(packed, packed)), "limit"}, // its trailer tells of one part only
		{save(t, packed[:5]), "cut short"},
		{save(t, packed[:len(packed)/2]), "cut short"},
		{save(t, damaged), "damaged"},
	} {
		_, err := readLines(c.path, limit)
		if err == nil || !strings.HasPrefix(err.Error(), c.path+": ") || !strings.Contains(err.Error(), c.words) {
			t.Errorf("got error %v, want the file's name and %q", err, c.words)
		}
	}
	for _, content := range [][]byte{fits, packed} {
		_, err := readLines(save(t, content), limit)
		must(t, err)
	}
	if _, err := Open(filepath.Join(t.TempDir(), "missing")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v hides its cause from errors.Is", err)
	}
}

func TestHugeFilesAreRefusedWithoutBeingRead(t *testing.T) {
	sparse := save(t, nil)
	must(t, os.Truncate(sparse, MaxSize+1))
	declared := binary.LittleEndian.AppendUint32(append(compress(t, nil), make([]byte, 4<<20)...), 3<<30)
	for _, path := range []string{sparse, save(t, declared)} {
		if _, err := Open(path); !errors.Is(err, errTooLarge) {
			t.Errorf("got error %v", err)
		}
	}
	must(t, os.Truncate(sparse, 2*maxLine))
	if _, err := readLines(sparse, MaxSize); err == nil || !strings.Contains(err.Error(), "line 1 is longer") {
		t.Errorf("a file with no line ends gives error %v", err)
	}
}

func TestErrorsNameTheFileAndTheLine(t *testing.T) {
	path := save(t, []byte("a\r\n\r\nb\r\n"))
	r, err := Open(path)
	must(t, err)
	defer r.Close()
	for r.Scan() {
	}
	if got := r.Errorf("expected %d", 7).Error(); got != path+": line 3: expected 7" {
		t.Errorf("got %q", got)
	}
	if !r.CanHold(4, 2) || r.CanHold(5, 2) {
		t.Error("eight bytes hold four pairs and no more")
	}
}

func BenchmarkReadNumbers(b *testing.B) {
	content := bytes.Repeat([]byte("-0.034920 1.549750 0.140760\n"), 100_000)
	path := save(b, content)
	b.SetBytes(int64(len(content)))
	for b.Loop() {
		r, err := Open(path)
		must(b, err)
		for r.Scan() {
			for word, rest := Field(r.Bytes()); len(word) > 0; word, rest = Field(rest) {
				Float(word)
			}
		}
		r.Close()
	}
}
