// Package trc reads the markers of a TRC file. The columns decide how many there are, whatever the header says.
package trc

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/marker"
	"maquette/internal/textfile"
)

// firstColumn is that of the first coordinate, after the frame's number and its time.
const firstColumn = 2

type reader struct {
	*textfile.Reader
	header
	cells  [][]byte
	spaced bool // the row's cells are set apart by spaces, so none can be empty

	numbers, times []float64 // of each row
	samples        []geom.Vec3
}

// Read reads a file from its start.
func Read(ctx context.Context, file *textfile.Reader) (*marker.Trial, error) {
	r := &reader{Reader: file}
	if err := r.readHeader(); err != nil {
		return nil, err
	}
	if r.frames > marker.MaxFrames {
		return nil, r.ErrorfAt(0, "NumFrames is %.0f, and the limit is %d", r.frames, marker.MaxFrames)
	}
	for r.next() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := r.readRow(); err != nil {
			return nil, err
		}
	}
	// Some programs count one frame too many.
	if rows := len(r.numbers); rows == 0 || float64(rows+1) < r.frames || r.Err() != nil {
		return nil, r.ErrorfAt(0, "found %d frames where the header promises %.0f: the file is cut short, or NumFrames needs correcting", rows, r.frames)
	}
	return r.trial()
}

// next moves to the next row that is not empty.
func (r *reader) next() bool {
	for r.Scan() {
		separator := textfile.TabOrSeparatorOf(r.Bytes())
		if r.cells, r.spaced = separator.Split(r.cells[:0], r.Bytes()), separator == textfile.Spaces; len(r.cells) > 0 {
			return true
		}
	}
	return false
}

func (r *reader) readRow() error {
	number, ok := textfile.Float(r.cells[0])
	if !ok && len(r.numbers) == 0 && slices.ContainsFunc(r.cells, func(cell []byte) bool { return strings.HasPrefix(key(cell), "x") }) {
		return nil // X1, Y1, Z1 and so on
	}
	if !ok {
		return r.Errorf("expected the number of a frame, found %s", textfile.Quote(r.cells[0]))
	}
	coordinates := r.cells[min(firstColumn, len(r.cells)):]
	if len(r.numbers) == 0 {
		r.settleLabels(len(coordinates) / 3)
	}
	if err := marker.CheckSize(len(r.labels), len(r.numbers)+1); err != nil {
		return r.Errorf("%w", err)
	}
	if len(coordinates) < 3*len(r.labels) && (len(coordinates)%3 != 0 || r.spaced && len(coordinates) > 0) {
		return r.Errorf("expected x, y and z for each of %d markers, found %d values; a gap needs empty cells between tabs, or NaN", len(r.labels), len(coordinates))
	}
	time := math.NaN()
	if len(r.cells) > 1 {
		if value, ok := textfile.Float(r.cells[1]); ok {
			time = value
		}
	}
	r.numbers, r.times = append(r.numbers, number), append(r.times, time)
	for m := range r.labels {
		p, err := r.sample(m, coordinates[min(3*m, len(coordinates)):])
		if err != nil {
			return err
		}
		r.samples = append(r.samples, p)
	}
	return nil
}

// gaps lists what programs write for a coordinate that they do not have.
var gaps = []string{"", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "-nan(ind)", "1.#qnan", "-1.#ind"}

func (r *reader) sample(m int, cells [][]byte) (geom.Vec3, error) {
	if len(cells) == 0 {
		return marker.Gap(), nil
	}
	var p [3]float32
	for axis, cell := range cells[:3] {
		x, ok := textfile.Float(cell)
		switch {
		case ok:
			p[axis] = float32(x)
		case slices.Contains(gaps, key(cell)):
			return marker.Gap(), nil
		default:
			return geom.Vec3{}, r.Errorf("expected the %c of %s, found %s", "xyz"[axis], textfile.Quote([]byte(r.labels[m])), textfile.Quote(cell))
		}
	}
	return marker.Sample(geom.V(p[0], p[1], p[2])), nil
}

func (r *reader) trial() (*marker.Trial, error) {
	t := &marker.Trial{Labels: r.labels, Unit: r.unit, Rate: r.rate, Samples: r.samples}
	if err := r.restoreDroppedRows(t); err != nil {
		return nil, err
	}
	// Times are rounded, so they overrule the header only where rounding cannot explain them.
	const rounding, tolerance = 0.01, 0.02
	steps, seconds := float64(t.Frames()-1), r.times[len(r.times)-1]-r.times[0]
	switch timed := steps / seconds; {
	case !marker.ValidRate(t.Rate) && marker.ValidRate(timed):
		t.Rate = timed
	case !marker.ValidRate(t.Rate):
		return nil, r.ErrorfAt(0, "expected a DataRate from %g to %d frames a second, or times in seconds", marker.MinRate, marker.MaxRate)
	case timed >= 1 && timed <= marker.MaxRate && math.Abs(steps/t.Rate-seconds) > rounding+tolerance*seconds:
		t.Warnings = append(t.Warnings, fmt.Sprintf("The header says %g frames a second, but the times say %.4g, which was used.", t.Rate, timed))
		t.Rate = timed
	}
	if r.markers != 0 && r.markers != float64(len(r.labels)) {
		t.Warnings = append(t.Warnings, fmt.Sprintf("The header counts %g markers, but the columns hold %d, which were read.", r.markers, len(r.labels)))
	}
	return t, nil
}

// restoreDroppedRows puts gaps where the frames' numbers skip. Numbers that do not rise say nothing.
func (r *reader) restoreDroppedRows(t *marker.Trial) error {
	step := math.Inf(1)
	for i, number := range r.numbers[1:] {
		step = min(step, number-r.numbers[i])
	}
	if step < 1 {
		return nil
	}
	frameOf := func(row int) int { return int(min(math.Round((r.numbers[row]-r.numbers[0])/step), math.MaxInt32-1)) }
	frames, markers := frameOf(len(r.numbers)-1)+1, len(t.Labels)
	if frames == len(r.numbers) {
		return nil
	}
	if err := marker.CheckSize(markers, frames); err != nil {
		return r.ErrorfAt(0, "going by the column Frame#: %w", err)
	}
	t.Samples = slices.Repeat([]geom.Vec3{marker.Gap()}, frames*markers)
	for row := range r.numbers {
		copy(t.Frame(frameOf(row)), r.samples[row*markers:])
	}
	return nil
}
