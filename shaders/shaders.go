// Package shaders embeds the GLSL that draws and decodes bodies.
//
// Vertex and fragment shaders are GLSL 3.30 and compute shaders 4.30. A line
// of the form #include "name" stands for another file of this package.
package shaders

import (
	"embed"
	"fmt"
	"path"
	"strings"
)

//go:embed *.vert *.frag *.comp *.glsl
var files embed.FS

// Source returns a shader, ready to compile. Each of defines is a macro's name,
// then its value if it has one.
func Source(name string, defines ...string) (string, error) {
	var source strings.Builder
	if path.Ext(name) == ".comp" {
		source.WriteString("#version 430 core\n")
	} else {
		source.WriteString("#version 330 core\n")
	}
	for _, define := range defines {
		fmt.Fprintf(&source, "#define %s\n", define)
	}
	err := include(&source, name)
	return source.String(), err
}

func include(source *strings.Builder, name string) error {
	text, err := files.ReadFile(name)
	if err != nil {
		return err
	}
	for line := range strings.Lines(string(text)) {
		if other, found := strings.CutPrefix(line, "#include "); !found {
			source.WriteString(line)
		} else if err := include(source, strings.Trim(other, "\"\r\n")); err != nil {
			return err
		}
	}
	return nil
}
