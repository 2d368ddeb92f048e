package bvh

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"maquette/internal/textfile"
)

// The limits on a file, beside [textfile.MaxSize].
const (
	maxFrames = 1_000_000
	maxJoints = 1024
	maxDepth  = textfile.MaxDepth
)

// Read reads the BVH file at path, which may be compressed with gzip.
func Read(path string) (*Clip, error) {
	file, err := textfile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	p := parser{words: words{file: file}}
	if err := p.hierarchy(); err != nil {
		return nil, err
	}
	if err := p.motion(); err != nil {
		return nil, err
	}
	p.clip.dropIdlePositions()
	return new(p.clip), nil
}

// List returns the sorted paths of the .bvh and .bvh.gz files in dir. It leaves
// out hidden ones, such as the "._" companions that macOS makes.
func List(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, fmt.Errorf("looking for BVH clips: %w", err)
	}
	var paths []string
	for _, entry := range entries {
		if name := entry.Name(); textfile.Extension(name) == ".bvh" && !strings.HasPrefix(name, ".") && !entry.IsDir() {
			paths = append(paths, filepath.Join(dir, entry.Name()))
		}
	}
	return paths, nil
}

// parser builds a clip from the words of a file.
type parser struct {
	words
	clip Clip
}
