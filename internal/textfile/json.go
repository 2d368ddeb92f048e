package textfile

import "fmt"

const (
	// MaxDepth is the deepest that anything in a file may be nested.
	MaxDepth = 256

	// maxObjects bounds memory: "{}" decodes to a record a hundred times its size.
	maxObjects = 2_000_000
)

// CheckJSON holds a text to the limits before it is decoded, and returns the offset at which it passes one.
func CheckJSON(text []byte) (offset int, err error) {
	depth, objects, inString := 0, 0, false
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case b == '"':
			inString = !inString
		case b == '\\':
			i++
		case inString:
		case b == '[' || b == '{':
			if b == '{' {
				objects++
			}
			if depth++; depth > MaxDepth {
				return i, fmt.Errorf("the JSON is nested deeper than the limit of %d", MaxDepth)
			} else if objects > maxObjects {
				return i, fmt.Errorf("the JSON holds more than the limit of %d objects", maxObjects)
			}
		case b == ']' || b == '}':
			depth--
		}
	}
	return 0, nil
}
