package h4d

import (
	"math"
	"path/filepath"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/testfiles"
	"maquette/latent"
	"maquette/latent/motion"
)

func must[Value any](value Value, err error) Value {
	if err != nil {
		panic(err)
	}
	return value
}

func silent(string, int, int, string) {}

func builtInModels() (*Model, *latent.Model) { return must(Default()), must(latent.Default()) }

// swaying returns a clip in which every joint swings at its own pace while the body turns and drifts.
func swaying(seconds, rate float64) *motion.Clip {
	clip := &motion.Clip{Rate: rate, Frames: make([]motion.Frame, int(seconds*rate))}
	for f := range clip.Frames {
		at := float64(f) / rate
		wave := func(i int) float32 { return float32(math.Sin(at*(2+float64(i%7)/2) + float64(i))) }
		frame := motion.Frame{Angles: skeleton.Neutral(), Hips: geom.Exp(geom.V(0.1*wave(1), float32(at), 0)), Travel: geom.V(wave(0)/3, 1, float32(at))}
		for c := bodyAt; c < travelAt; c++ {
			geom.Floats(frame.Angles[:])[c] += 0.15 * wave(c)
		}
		frame.Angles = frame.Angles.Clamped()
		clip.Frames[f] = frame
	}
	return clip
}

// unseen returns clips of the test split.
func unseen(t *testing.T, names ...string) (clips []*motion.Clip) {
	t.Helper()
	root := testfiles.Root(t)
	for _, name := range names {
		clip := must(motion.Load(filepath.Join(root, "mocap", "test", name+".bvh.gz")))
		clip.Rate = frameRate
		clips = append(clips, clip)
	}
	return clips
}

// jolt returns the largest change of velocity between frames, in metres, as a mean over the joints.
func (g *figure) jolt(frames []motion.Frame) (most float32) {
	for f := 2; f < len(frames); f++ {
		coasted := blend(&frames[f-2], &frames[f-1], 2)
		most = max(most, g.distance(&coasted, &frames[f])+g.offsets.Leg()*coasted.Travel.Distance(frames[f].Travel))
	}
	return most
}

// skate returns how fast the lowest part of a performer's feet slides while it is on the floor, in metres a second.
func skate(body *latent.Model, clip *motion.Clip, start, end int) float32 {
	const onFloor = 0.01
	decoder, avatars := body.NewDecoder(), clip.Avatars(body, latent.Avatar{})
	var sum, count float32
	var last []geom.Vec3
	for _, avatar := range avatars[max(start-1, 0):end] {
		skin, slowest := decoder.Decode(avatar).Positions, float32(math.Inf(1))
		for v := range last {
			if skin[v].Y < onFloor && last[v].Y < onFloor {
				slowest = min(slowest, level(skin[v].Sub(last[v])).Length())
			}
		}
		if geom.Finite(slowest) {
			sum, count = sum+slowest, count+1
		}
		last = append(last[:0], skin...)
	}
	return sum / count * float32(clip.Rate)
}
