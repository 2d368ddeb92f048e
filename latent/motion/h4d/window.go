package h4d

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/internal/skeleton"
	"maquette/latent/motion"
)

// The model reads windows of so many frames, at so many a second.
const (
	windowFrames = 30
	frameRate    = 30
)

// A pose is a frame as numbers: the root's rotation vector, each joint's angles,
// then the travel. Each is multiplied by its unit in the [figure].
type pose []float32

const (
	bodyAt   = 3
	travelAt = 3 * int(skeleton.JointCount)
	channels = travelAt + 3

	// windowDim is the length of a window as one row: its poses in turn.
	windowDim = windowFrames * channels
)

func poseIn(row []float32, frame int) pose { return row[frame*channels:][:channels] }

// A window is one second of motion.
type window [windowFrames]motion.Frame

// A mask says which frames of a window are known. At least one is.
type mask [windowFrames]bool

// without returns the mask that knows all but the frames from start up to end.
func without(start, end int) (known mask) {
	for f := range known {
		known[f] = f < start || f >= end
	}
	return known
}

var allKnown = without(0, 0)

func (m *mask) frames() (known []int) {
	for f, is := range m {
		if is {
			known = append(known, f)
		}
	}
	return known
}

// around returns the nearest known frames at or before f, and at or after it. Either may be -1.
func (m *mask) around(f int) (before, after int) {
	for before = f; before >= 0 && !m[before]; {
		before--
	}
	for after = f; after < windowFrames; after++ {
		if m[after] {
			return before, after
		}
	}
	return before, -1
}

var upward = geom.Vec3{Y: 1}

// unwind gives the known rotations of the hips signs that make them a continuous
// path. Across a gap it goes by the spin at both ends, as a pirouette may pass half a turn.
func (w *window) unwind(known *mask) {
	const lasting = 0.7 // how much of a spin is expected to last to the middle of a gap
	carried := func(f, towards, gap int) geom.Quat {
		if from := f - towards; gap > 0 && from >= 0 && from < windowFrames && known[from] {
			spin := w[f].Hips.Mul(w[from].Hips.Near(w[f].Hips).Inverse()).Log()
			return geom.Exp(spin.Scale(lasting * float32(gap) / 2)).Mul(w[f].Hips)
		}
		return w[f].Hips
	}
	frames := known.frames()
	for i, f := range frames {
		if w[f].Hips = w[f].Hips.Unit(); i > 0 {
			gap := f - frames[i-1] - 1
			if carried(frames[i-1], 1, gap).Dot(carried(f, -1, gap)) < 0 {
				w[f].Hips = geom.Quat{}.AddScaled(w[f].Hips, -1)
			}
		}
	}
}

// follow gives the hips in the unknown frames the signs that continue the known ones.
func (w *window) follow(known *mask) {
	for f := range w {
		switch before, after := known.around(f); {
		case before < 0:
			w[f].Hips = w[f].Hips.Near(w[after].Hips)
		case before < f:
			w[f].Hips = w[f].Hips.Near(w[f-1].Hips)
		}
	}
}

// site returns the mean place and heading of the known frames, after unwinding them.
// The model sees a window from there, so it need not learn every place and heading.
func (w *window) site(known *mask) geom.Rigid {
	w.unwind(known)
	var facing geom.Quat
	var place geom.Vec3
	frames := known.frames()
	for _, f := range frames {
		facing, place = facing.AddScaled(w[f].Hips, 1), place.AddScaled(w[f].Travel, 1/float32(len(frames)))
	}
	place.Y = 0
	return geom.Rigid{Rotation: geom.AxisAngle(upward, 2*geom.Atan2(facing.Y, facing.W)), Translation: place}
}

// write puts the chosen frames of a window into row, as seen from a site.
func (g *figure) write(row []float32, w *window, chosen *mask, site geom.Rigid) {
	for _, f := range chosen.frames() {
		g.writePose(poseIn(row, f), &w[f], site)
	}
}

func (g *figure) writePose(p pose, frame *motion.Frame, site geom.Rigid) {
	back, vectors := site.Inverse(), geom.Vectors(p)
	copy(vectors, frame.Angles[:])
	vectors[skeleton.Hips], vectors[skeleton.JointCount] = back.Rotation.Mul(frame.Hips).Log(), back.Apply(frame.Travel)
	for c, unit := range g.units {
		p[c] *= unit
	}
}

// writeTruth writes a whole window as it is seen from the site of its known frames.
func (g *figure) writeTruth(row []float32, w *window, known *mask) {
	site := w.site(known)
	w.follow(known)
	g.write(row, w, &allKnown, site)
}

// frame undoes writePose. The angles may be beyond the joints' limits.
func (g *figure) frame(p pose, site geom.Rigid) (frame motion.Frame) {
	var plain [channels]float32
	for c, unit := range g.units {
		plain[c] = p[c] / unit
	}
	vectors := geom.Vectors(plain[:])
	copy(frame.Angles[skeleton.Spine:], vectors[skeleton.Spine:])
	frame.Hips, frame.Travel = site.Rotation.Mul(geom.Exp(vectors[skeleton.Hips])), site.Apply(vectors[skeleton.JointCount])
	return frame
}

var origin = geom.Rigid{Rotation: geom.NoRotation()}

// blend returns the frame a share t of the way from a to b, and extrapolates outside.
func blend(a, b *motion.Frame, t float32) motion.Frame {
	frame := motion.Frame{Hips: a.Hips.Slerp(b.Hips, t), Travel: a.Travel.Lerp(b.Travel, t)}
	for j := range frame.Angles {
		frame.Angles[j] = a.Angles[j].Lerp(b.Angles[j], t)
	}
	return frame
}

// interpolate fills the unknown frames linearly, and holds still beyond the known ones.
func (w *window) interpolate(known *mask) {
	for f := range w {
		switch before, after := known.around(f); {
		case before == after:
		case before < 0 || after < 0:
			w[f] = w[max(before, after)]
		default:
			w[f] = blend(&w[before], &w[after], float32(f-before)/float32(after-before))
		}
	}
}

// taper is the weight of a frame where windows overlap. It fades to nothing at their ends.
func taper(frame int) float32 {
	sin, _ := geom.Sincos(math.Pi * (float32(frame) + 0.5) / windowFrames)
	return sin * sin
}

// bySteps turns a row for each window into a row for each frame, in the order that a GRU reads.
func bySteps(t *nn.Tape, windows kernel.Matrix) kernel.Matrix {
	steps := t.Matrix(windows.Rows*windowFrames, windows.Cols/windowFrames)
	for r := range steps.Rows {
		copy(steps.Row(r), windows.Row(r % windows.Rows)[r/windows.Rows*steps.Cols:])
	}
	return steps
}

// byWindows undoes bySteps.
func byWindows(t *nn.Tape, steps kernel.Matrix) kernel.Matrix {
	windows := t.Matrix(steps.Rows/windowFrames, steps.Cols*windowFrames)
	for r := range steps.Rows {
		copy(windows.Row(r % windows.Rows)[r/windows.Rows*steps.Cols:], steps.Row(r))
	}
	return windows
}
