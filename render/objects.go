package render

import "github.com/go-gl/gl/v4.3-core/gl"

// objects makes OpenGL objects and remembers them, so that one call frees all.
// It keeps the first failure, so that a constructor need check only once.
type objects struct {
	releases []func()
	err      error
}

func (o *objects) release() {
	for _, release := range o.releases {
		release()
	}
	o.releases = nil
}

func (o *objects) generate(generate, remove func(count int32, names *uint32)) uint32 {
	var name uint32
	generate(1, &name)
	o.releases = append(o.releases, func() { remove(1, &name) })
	return name
}

func (o *objects) buffer() buffer { return buffer(o.generate(gl.GenBuffers, gl.DeleteBuffers)) }

// vertexArray makes a vertex array and binds it.
func (o *objects) vertexArray() uint32 {
	array := o.generate(gl.GenVertexArrays, gl.DeleteVertexArrays)
	gl.BindVertexArray(array)
	return array
}
