package avatarfile

import (
	"fmt"
	"math"
	"strconv"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/motion"
)

// Motion is a clip as the Motion workspace keeps it. The zero value has none.
type Motion struct {
	Clip *motion.Clip // replaced, never changed
	Name string

	// Head and Tail count the frames that are trimmed off each end. At least one is left.
	Head, Tail int
	Loop       bool

	// File, unless empty, is the BVH file from which the clip was retargeted with Mapping.
	File    string
	Mapping motion.Mapping
}

// Kept returns the first and the last frame that the trim leaves.
func (m Motion) Kept() (first, last int) { return m.Head, len(m.Clip.Frames) - 1 - m.Tail }

// A stored frame is the joints' angles, the hips' rotation, the travel and two contacts.
const (
	storedAngles = 3 * int(latent.JointCount)
	storedFrame  = storedAngles + 4 + 3 + 2
)

func archiveMotionSettings(a archive, name string, m *Motion) {
	a.text(name+".name", &m.Name)
	archiveWhole(a, name+".head", &m.Head, len(m.Clip.Frames)-1)
	archiveWhole(a, name+".tail", &m.Tail, len(m.Clip.Frames)-1-m.Head)
	archiveSwitch(a, name+".loop", &m.Loop)
	a.text(name+".file", &m.File)
	for j := range latent.JointCount {
		a.text(fmt.Sprint(name, ".mapping.", j), &m.Mapping[j])
	}
}

func (w writer) motion(name string, m *Motion) {
	if m.Clip == nil {
		return
	}
	numbers := make([]float32, 0, storedFrame*len(m.Clip.Frames))
	for i := range m.Clip.Frames {
		f := &m.Clip.Frames[i]
		numbers = append(numbers, geom.Floats(f.Angles[:])...)
		numbers = append(numbers, f.Hips.X, f.Hips.Y, f.Hips.Z, f.Hips.W, f.Travel.X, f.Travel.Y, f.Travel.Z,
			float32(f.Contacts[0]), float32(f.Contacts[1]))
	}
	w.floats(name+".frames", numbers)
	w.file.Text(name+".rate", strconv.FormatFloat(m.Clip.Rate, 'g', -1, 64)) // arrays have too few digits
	archiveMotionSettings(w, name, m)
}

func (r *reader) motion(name string, m *Motion) {
	if r.failed() || !r.file.Has(name+".frames") {
		return
	}
	count := max(len(r.file.Floats(name+".frames"))/storedFrame, 1)
	numbers := r.array(name+".frames", count*storedFrame)
	rate, err := strconv.ParseFloat(r.file.Text(name+".rate"), 64)
	if r.failed() {
		return
	}
	if err != nil || !(rate >= 1/math.MaxFloat32 && rate <= 1/math.SmallestNonzeroFloat32) { // as a BVH file's can be
		r.err = fmt.Errorf("%s.rate must be a number above zero", name)
		return
	}
	m.Clip = &motion.Clip{Rate: rate, Frames: rows(numbers, storedFrame, func(x []float32) (f motion.Frame) {
		copy(f.Angles[:], geom.Vectors(x[:storedAngles]))
		x = x[storedAngles:]
		f.Hips, f.Travel = geom.Quat{X: x[0], Y: x[1], Z: x[2], W: x[3]}, geom.V(x[4], x[5], x[6])
		for side, stored := range x[7:] {
			if f.Contacts[side] = motion.Contact(stored); float32(f.Contacts[side]) != stored || f.Contacts[side] > motion.OnBall {
				r.err = fmt.Errorf("%s.frames has an unknown contact of a foot", name)
			}
		}
		return f
	})}
	archiveMotionSettings(r, name, m)
}
