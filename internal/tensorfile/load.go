package tensorfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxSize is the most bytes that [ReadFile] accepts.
const MaxSize = 2 << 30

var errTooLarge = fmt.Errorf("the file is larger than the limit of %d GiB", MaxSize>>30)

// Load returns what parse makes of the file at path. An error names the file.
func Load[Model any](path string, parse func(data []byte) (*Model, error)) (*Model, error) {
	data, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	model, err := parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return model, nil
}

// ReadFile is [os.ReadFile] within [MaxSize]. Of a file in another format it
// returns only the start, which is enough for [Parse] to refuse it.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var data bytes.Buffer
	if _, err := io.CopyN(&data, file, int64(headerSize)); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if !Recognise(data.Bytes()) {
		return data.Bytes(), nil
	}
	info, err := file.Stat()
	if err != nil {
		return nil, err
	} else if info.Size() > MaxSize {
		return nil, &fs.PathError{Op: "read", Path: path, Err: errTooLarge}
	}
	data.Grow(int(info.Size()) + bytes.MinRead)
	_, err = data.ReadFrom(io.LimitReader(file, MaxSize))
	return data.Bytes(), err
}
