package tensorfile

import (
	"fmt"
	"os"
)

// Load returns what parse makes of the file at path. An error names the file.
func Load[Model any](path string, parse func(data []byte) (*Model, error)) (*Model, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	model, err := parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return model, nil
}
