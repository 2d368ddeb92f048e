package bvh

import (
	"cmp"
	"fmt"

	"maquette/internal/parallel"
)

// ReadFolder gives each path that [List] finds to read, on all processors. The
// results are in that order, and the error is the first file's that has one.
func ReadFolder[Result any](dir string, read func(path string) (Result, error)) ([]Result, error) {
	paths, err := List(dir)
	if err != nil {
		return nil, err
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s holds no .bvh or .bvh.gz files", dir)
	}
	results, failures := make([]Result, len(paths)), make([]error, len(paths))
	parallel.Each(len(paths), func(i int) { results[i], failures[i] = read(paths[i]) })
	return results, cmp.Or(failures...)
}
