package render

import (
	"unsafe"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/internal/geom"
)

const vec3Bytes = 12

// buffer is memory on the device.
type buffer uint32

// reserve discards the contents and makes room for so many bytes.
func (b buffer) reserve(bytes int) { b.load(bytes, nil, gl.DYNAMIC_DRAW) }

func (b buffer) load(bytes int, data unsafe.Pointer, usage uint32) {
	gl.BindBuffer(gl.COPY_WRITE_BUFFER, uint32(b))
	gl.BufferData(gl.COPY_WRITE_BUFFER, bytes, data, usage)
}

// write copies values into b, from its element number first on.
func write[T any](b buffer, first int, values []T) {
	size := int(unsafe.Sizeof(values[0]))
	gl.BindBuffer(gl.COPY_WRITE_BUFFER, uint32(b))
	gl.BufferSubData(gl.COPY_WRITE_BUFFER, first*size, len(values)*size, unsafe.Pointer(unsafe.SliceData(values)))
}

// table makes a buffer that holds values for good.
func table[T any](o *objects, values []T) buffer {
	b := o.buffer()
	b.load(len(values)*int(unsafe.Sizeof(values[0])), unsafe.Pointer(unsafe.SliceData(values)), gl.STATIC_DRAW)
	return b
}

// size returns how many bytes b holds.
func (b buffer) size() int {
	var bytes int64
	gl.BindBuffer(gl.COPY_READ_BUFFER, uint32(b))
	gl.GetBufferParameteri64v(gl.COPY_READ_BUFFER, gl.BUFFER_SIZE, &bytes)
	return int(bytes)
}

// vectors reads back count vectors, from number first on.
func (b buffer) vectors(first, count int) []geom.Vec3 {
	vectors := make([]geom.Vec3, count)
	gl.BindBuffer(gl.COPY_READ_BUFFER, uint32(b))
	gl.GetBufferSubData(gl.COPY_READ_BUFFER, first*vec3Bytes, count*vec3Bytes, unsafe.Pointer(&vectors[0]))
	return vectors
}

// feed makes b, from a byte offset on, the source of an attribute of the bound vertex array.
func (b buffer) feed(attribute uint32, floats int32, offset int) {
	gl.BindBuffer(gl.ARRAY_BUFFER, uint32(b))
	gl.VertexAttribPointerWithOffset(attribute, floats, gl.FLOAT, false, 0, uintptr(offset))
	gl.EnableVertexAttribArray(attribute)
}
