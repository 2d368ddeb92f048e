// Package c3d reads the markers of a C3D file, from any of its three kinds of
// processor, in integers or floats. Analog channels and computed values are left out.
package c3d

import (
	"cmp"
	"context"
	"io"
	"math"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/marker"
	"maquette/internal/textfile"
)

const (
	blockSize = 512
	magic     = 0x50
)

// The offsets of the header's fields.
const (
	pointsAt    = 2
	analogAt    = 4
	firstAt     = 6
	lastAt      = 8
	scaleAt     = 12
	dataStartAt = 16
	rateAt      = 20
)

// Recognise reports whether a file starts as a C3D file does. It consumes nothing.
func Recognise(file *textfile.Reader) bool {
	const mostBlocks = 8 // before the parameters; more, and the byte could be text
	head := file.Peek(2)
	return len(head) == 2 && head[0] >= 2 && head[0] <= mostBlocks && head[1] == magic
}

// reader is a file that has been read up to a block, counted from 1.
type reader struct {
	*textfile.Reader
	parameters
	header []byte
	block  int
}

// Read reads a file from its start.
func Read(ctx context.Context, file *textfile.Reader) (*marker.Trial, error) {
	r := &reader{Reader: file, block: 1}
	if err := r.readPreamble(); err != nil {
		return nil, err
	}
	points, frames := cmp.Or(r.field(pointsAt), int(r.number("POINT:USED", 0))), r.frames()
	if err := marker.CheckSize(points, frames); err != nil {
		return nil, file.ErrorfAt(0, "in the header: %w", err)
	}
	trial := &marker.Trial{Rate: float64(r.float(r.header[rateAt:]))}
	if !marker.ValidRate(trial.Rate) {
		if trial.Rate = r.number("POINT:RATE", 0); !marker.ValidRate(trial.Rate) {
			return nil, file.ErrorfAt(0, "byte %d: expected from %g to %d frames a second", rateAt, marker.MinRate, marker.MaxRate)
		}
	}
	if units := r.texts("POINT:UNITS", 1); len(units) > 0 {
		trial.Unit = units[0]
	}
	var columns []int
	if trial.Labels, columns = r.markers(points); len(columns) == 0 {
		return nil, file.ErrorfAt(0, "expected markers, but all %d points are computed values such as angles", points)
	}
	var err error
	if trial.Samples, err = r.readFrames(ctx, frames, points, columns); err != nil {
		return nil, err
	}
	return trial, nil
}

func (r *reader) field(at int) int { return r.word(r.header[at:]) }

// readUpTo returns the blocks that come before one.
func (r *reader) readUpTo(block int, what string) (data []byte, err error) {
	for ; r.block < block; r.block++ {
		next := r.Take(blockSize)
		if next == nil {
			return nil, r.ErrorfBefore(0, "the file ends before its %s", what)
		}
		data = append(data, next...)
	}
	return data, nil
}

// readPreamble reads the header and the parameters, and stops at the first frame.
func (r *reader) readPreamble() (err error) {
	head := r.Peek(2)
	if len(head) < 2 || head[0] < 2 || head[1] != magic {
		return r.ErrorfBefore(0, "expected the header of a C3D file")
	}
	if r.header, err = r.readUpTo(int(head[0]), "parameters"); err != nil {
		return err
	}
	section, err := r.readUpTo(r.block+1, "parameters")
	if err != nil {
		return err
	}
	if r.processor = processor(section[3]); r.processor < intel || r.processor > mips {
		return r.ErrorfBefore(blockSize-3, "expected the processor 84 (Intel), 85 (DEC) or 86 (MIPS), found %d", section[3])
	}
	// The section's own count of blocks is often wrong, so it is only the last resort.
	dataStart := r.field(dataStartAt)
	if dataStart < r.block {
		dataStart = r.block + int(section[2]) - 1
	}
	rest, err := r.readUpTo(dataStart, "first frame")
	r.parameters = parseParameters(r.processor, append(section, rest...)[4:])
	return err
}

// frames returns the header's count, or a longer one that did not fit into its 16 bits.
func (r *reader) frames() int {
	count := r.field(lastAt) - r.field(firstAt) + 1
	for _, long := range []float64{
		r.long("TRIAL:ACTUAL_END_FIELD") - r.long("TRIAL:ACTUAL_START_FIELD") + 1,
		r.number("POINT:LONG_FRAMES", 0),
		r.number("POINT:FRAMES", 0),
	} {
		if long > float64(max(count, 1)) && long < math.MaxInt32 && (r.field(lastAt) == math.MaxUint16 || long > math.MaxUint16 || count < 1) {
			return int(long)
		}
	}
	return count
}

// markers returns the points that are positions of markers.
func (r *reader) markers(points int) (labels []string, columns []int) {
	var computed []string
	for _, kind := range []string{"ANGLES", "FORCES", "MOMENTS", "POWERS", "SCALARS", "REACTIONS", "MODELED_MARKERS"} {
		computed = append(computed, r.texts("POINT:"+kind, points)...)
	}
	all := r.texts("POINT:LABELS", points)
	for column := range points {
		label := marker.Unlabelled(column)
		if column < len(all) && all[column] != "" {
			label = all[column]
		}
		if !slices.Contains(computed, label) {
			labels, columns = append(labels, label), append(columns, column)
		}
	}
	return labels, columns
}

func (r *reader) readFrames(ctx context.Context, frames, points int, columns []int) (samples []geom.Vec3, err error) {
	scale, size := cmp.Or(r.float(r.header[scaleAt:]), float32(r.number("POINT:SCALE", 0))), wordType
	if scale == 0 || !geom.Finite(scale) {
		return nil, r.ErrorfAt(0, "byte %d: expected a scale, found %g", scaleAt, scale)
	}
	value := func(b []byte) float32 { return scale * float32(int16(r.word(b))) }
	if scale < 0 {
		size, value = floatType, r.float
	}
	frame := make([]byte, size*(4*points+r.field(analogAt)))
	if !r.CanHold(frames, len(frame)) {
		return nil, r.ErrorfAt(0, "the header promises %d frames of %d bytes, which is more than the file holds", frames, len(frame))
	}
	for f := range frames {
		if _, err := io.ReadFull(r, frame); err != nil {
			return nil, r.ErrorfBefore(0, "the file ends in frame %d of the %d that its header promises", f+1, frames)
		}
		for _, column := range columns {
			b, p := frame[4*size*column:], marker.Gap()
			if residual := value(b[3*size:]); residual >= 0 {
				p = marker.Sample(geom.V(value(b), value(b[size:]), value(b[2*size:])))
			}
			samples = append(samples, p)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return samples, nil
}
