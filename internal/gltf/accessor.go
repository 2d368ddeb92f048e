package gltf

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"maquette/internal/meshbuild"
)

// The component types that only the reader meets.
const (
	signedByte   = 5120
	unsignedByte = 5121
	signedShort  = 5122
)

// maxDecoded bounds the numbers decoded in all. Accessors can be used again and
// again, so without it a small file could ask for unending work.
const maxDecoded = 40 * meshbuild.Limit

type component struct {
	size    int
	largest float64 // what stands for 1 when normalised
	decode  func([]byte) float64
}

var components = map[int]component{
	signedByte:    {1, math.MaxInt8, func(b []byte) float64 { return float64(int8(b[0])) }},
	unsignedByte:  {1, math.MaxUint8, func(b []byte) float64 { return float64(b[0]) }},
	signedShort:   {2, math.MaxInt16, func(b []byte) float64 { return float64(int16(binary.LittleEndian.Uint16(b))) }},
	unsignedShort: {2, math.MaxUint16, func(b []byte) float64 { return float64(binary.LittleEndian.Uint16(b)) }},
	unsignedInt:   {4, math.MaxUint32, func(b []byte) float64 { return float64(binary.LittleEndian.Uint32(b)) }},
	float:         {4, 1, func(b []byte) float64 { return float64(math.Float32frombits(binary.LittleEndian.Uint32(b))) }},
}

// count returns the number of elements in an accessor.
func (r *reader) count(index int) (int, error) {
	a, err := entry(r.Accessors, index, "accessor")
	if err != nil {
		return 0, err
	}
	if a.Count < 0 || a.Count > 3*meshbuild.Limit {
		return 0, fmt.Errorf("accessor %d: a count of %d is outside the limit of 20 million points or triangles", index, a.Count)
	}
	return a.Count, nil
}

// values returns the components of the first count elements of an accessor, which must be of the given type.
func (r *reader) values(index int, element string, count int) ([]float64, error) {
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	held, err := r.count(index)
	if err != nil {
		return nil, err
	}
	a := &r.Accessors[index]
	if a.Type != element || held < count {
		return nil, fmt.Errorf("accessor %d: expected %d of %s, found %d of %q", index, count, element, held, a.Type)
	}
	values, err := r.decodeAccessor(a, count)
	if err != nil {
		return nil, fmt.Errorf("accessor %d: %w", index, err)
	}
	return values, nil
}

func (r *reader) decodeAccessor(a *inputAccessor, count int) ([]float64, error) {
	width := componentCounts[a.Type]
	values, err := r.decode(a.location, count, width)
	if err != nil {
		return nil, err
	}
	if a.Sparse != nil {
		if err := r.substitute(values, a); err != nil {
			return nil, fmt.Errorf("sparse: %w", err)
		}
	}
	if largest := components[a.ComponentType].largest; a.Normalized && a.ComponentType != float {
		for i, value := range values {
			values[i] = max(value/largest, -1)
		}
	}
	return values, nil
}

// substitute puts a sparse accessor's own elements into values.
func (r *reader) substitute(values []float64, a *inputAccessor) error {
	sparse, width := *a.Sparse, componentCounts[a.Type]
	if sparse.Count < 0 || sparse.Count > a.Count || sparse.Indices.BufferView == nil || sparse.Values.BufferView == nil {
		return fmt.Errorf("expected up to %d indices and values, each in a buffer view", a.Count)
	}
	indices, err := r.decode(sparse.Indices, sparse.Count, 1)
	if err != nil {
		return err
	}
	if err := checkIndices(indices, a.Count, "an element"); err != nil {
		return err
	}
	sparse.Values.ComponentType = a.ComponentType
	substitutes, err := r.decode(sparse.Values, sparse.Count, width)
	if err != nil {
		return err
	}
	for i, index := range indices {
		if start := int(index) * width; start < len(values) {
			copy(values[start:], substitutes[i*width:][:width])
		}
	}
	return nil
}

// decode reads count elements of width components each. With no buffer view they are zero.
func (r *reader) decode(at location, count, width int) ([]float64, error) {
	c, known := components[at.ComponentType]
	if !known {
		return nil, fmt.Errorf("expected a componentType from 5120 to 5126, found %d", at.ComponentType)
	}
	if r.decoded += count * width; r.decoded > maxDecoded {
		return nil, errors.New("the meshes, skins and morph targets need more than the limit of 800 million numbers")
	}
	if at.BufferView == nil || count == 0 {
		return make([]float64, count*width), nil
	}
	data, stride, err := r.view(*at.BufferView)
	if err != nil {
		return nil, err
	}
	size := width * c.size
	stride = max(stride, size)
	if at.ByteOffset < 0 || at.ByteOffset > len(data)-(count-1)*stride-size {
		return nil, fmt.Errorf("%d elements from byte %d are more than buffer view %d holds", count, at.ByteOffset, *at.BufferView)
	}
	values := make([]float64, 0, count*width)
	for i := range count {
		element := data[at.ByteOffset+i*stride:]
		for j := range width {
			values = append(values, c.decode(element[j*c.size:]))
		}
	}
	return values, nil
}

func (r *reader) view(index int) (data []byte, stride int, err error) {
	v, err := entry(r.BufferViews, index, "buffer view")
	if err != nil {
		return nil, 0, err
	}
	if data, err = r.buffer(v.Buffer); err != nil {
		return nil, 0, err
	}
	if v.ByteOffset < 0 || v.ByteLength < 0 || v.ByteOffset > len(data)-v.ByteLength || v.ByteStride < 0 || v.ByteStride > len(data) {
		return nil, 0, fmt.Errorf("buffer view %d: expected it to lie within the %d bytes of buffer %d", index, len(data), v.Buffer)
	}
	return data[v.ByteOffset:][:v.ByteLength], v.ByteStride, nil
}

func checkIndices(indices []float64, count int, what string) error {
	for _, index := range indices {
		if index != math.Trunc(index) || index < 0 || index >= float64(count) {
			return fmt.Errorf("expected %s from 0 to %d, found %.10g", what, count-1, index)
		}
	}
	return nil
}
