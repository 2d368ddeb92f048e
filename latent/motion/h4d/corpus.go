package h4d

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"maquette/internal/bvh"
	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/skeleton"
	"maquette/internal/stats"
	"maquette/latent/motion"
)

// ReadClips retargets every BVH file in a folder, at the model's 30 frames a second.
func ReadClips(dir string) ([]*motion.Clip, error) {
	return bvh.ReadFolder(dir, func(path string) (*motion.Clip, error) {
		const longest = 3600 // seconds
		clip, err := motion.Load(path)
		switch {
		case err != nil:
			return nil, err
		case clip.Duration() > longest:
			return nil, fmt.Errorf("%s lasts over an hour: check its frame time", path)
		case clip.Rate == frameRate:
			return clip, nil
		}
		return clip.Section(0, clip.Duration(), frameRate), nil
	})
}

// A corpus deals out motion to learn from.
type corpus struct {
	clips []*motion.Clip
	upTo  []float64 // the sum of the clips' chances so far
}

var errTooShort = errors.New("no clip lasts a second, which is what the motion model reads")

func newCorpus(clips []*motion.Clip) (*corpus, error) {
	c, total := new(corpus), 0.0
	for _, clip := range clips {
		if starts := len(clip.Frames) - windowFrames + 1; starts > 0 {
			// A long take repeats itself, so it counts for less than its length.
			total += math.Pow(float64(starts), 0.75)
			c.clips, c.upTo = append(c.clips, clip), append(c.upTo, total)
		}
	}
	if total == 0 {
		return nil, errTooShort
	}
	return c, nil
}

func (c *corpus) pick(rng *rand.Rand) *motion.Clip {
	i, _ := slices.BinarySearch(c.upTo, rng.Float64()*c.upTo[len(c.upTo)-1])
	return c.clips[i]
}

// The speeds that windows are played at. Completion also meets very slow ones: the
// corpus has little slow movement, which would otherwise be expected to stop.
const slow, verySlow, fastest = 0.7, 0.3, 1.3

// draw returns a random window, at a random speed, and mirrored half the time.
func (c *corpus) draw(rng *rand.Rand, slowest float64) *window {
	frames := c.pick(rng).Frames
	last := float64(len(frames) - 1)
	speed := min(slowest*math.Pow(fastest/slowest, rng.Float64()), last/(windowFrames-1))
	start, mirror := rng.Float64()*(last-speed*(windowFrames-1)), rng.IntN(2) == 1
	// Resampling smooths away some of a capture's noise, which the model must also meet.
	if rng.IntN(3) == 0 {
		start, speed = float64(rng.IntN(len(frames)-windowFrames+1)), 1
	}
	w := new(window)
	for f := range w {
		if w[f] = spline(frames, start+speed*float64(f)); mirror {
			w[f] = mirrored(&w[f])
		}
	}
	return w
}

// restyle gives the upper body another person's habits: each angle is a little
// offset, and each limb moves more or less. Without it a network learns the performers by heart.
func (w *window) restyle(rng *rand.Rand) {
	const offset, vigour = 5 * geom.Degree, 0.2
	middle := w[windowFrames/2].Angles
	for _, limb := range skeleton.Limbs {
		if limb.First.On(skeleton.Left) == skeleton.LeftUpperLeg {
			continue
		}
		scale := 1 + vigour*stats.Normal(rng)
		for j := limb.First; j <= limb.Last; j++ {
			centre := middle[j].AddScaled(stats.NormalVector(rng), offset)
			for f := range w {
				w[f].Angles[j] = centre.AddScaled(w[f].Angles[j].Sub(middle[j]), scale)
			}
		}
	}
}

// rows returns some random windows, each seen from the site that one of the model's uses would give it.
func (c *corpus) rows(g *figure, count int, slowest float64, rng *rand.Rand) kernel.Matrix {
	rows := kernel.NewMatrix(count, windowDim)
	for r := range count {
		w, known := c.draw(rng, slowest), lessonMask(r, rng)
		g.writeTruth(rows.Row(r), w, &known)
	}
	return rows
}

// spline returns the frame at a fractional index, on a Catmull-Rom curve. Straight
// lines would put kinks into the very velocities that predictions start from.
func spline(frames []motion.Frame, at float64) (frame motion.Frame) {
	whole, part := math.Modf(max(at, 0))
	t, nearest := float32(part), &frames[min(int(whole+part+0.5), len(frames)-1)]
	weights := [4]float32{t * (t*(2-t) - 1) / 2, (t*t*(3*t-5) + 2) / 2, t * (t*(4-3*t) + 1) / 2, t * t * (t - 1) / 2}
	for k, weight := range weights {
		source := &frames[min(max(int(whole)+k-1, 0), len(frames)-1)]
		kernel.Axpy(weight, geom.Floats(source.Angles[:]), geom.Floats(frame.Angles[:]))
		frame.Hips, frame.Travel = frame.Hips.AddScaled(source.Hips.Near(nearest.Hips), weight), frame.Travel.AddScaled(source.Travel, weight)
	}
	frame.Hips, frame.Contacts = frame.Hips.Unit(), nearest.Contacts
	return frame
}

func mirrored(frame *motion.Frame) motion.Frame {
	m := *frame
	m.Angles, m.Hips.Y, m.Hips.Z, m.Travel.X = m.Angles.Mirrored(), -m.Hips.Y, -m.Hips.Z, -m.Travel.X
	m.Contacts[0], m.Contacts[1] = m.Contacts[1], m.Contacts[0]
	return m
}
