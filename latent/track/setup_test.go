package track

import (
	"math"
	"math/rand/v2"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/motion"
	"maquette/latent/pose"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func builtIns() (*latent.Model, *Network) { return must(latent.Default()), must(Default()) }

func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func posed(model *latent.Model, name string, person latent.Avatar) latent.Avatar {
	preset, _ := pose.Named(name)
	return preset.Apply(model, person)
}

func trackersOf(model *latent.Model, avatar latent.Avatar) Trackers {
	return TrackersOn(model, avatar, model.NewDecoder().Decode(avatar))
}

// presetCapture returns a clip with a frame for each of the pose presets.
func presetCapture(model *latent.Model) Capture {
	c := Capture{Clip: &motion.Clip{Rate: 30}, Wrists: true}
	for _, preset := range pose.Presets() {
		avatar := preset.Apply(model, latent.Avatar{})
		c.Frames = append(c.Frames, motion.Frame{
			Angles: model.Angles(avatar.Pose), Hips: avatar.Placement.Rotation.Unit(), Contacts: [2]motion.Contact{motion.OnBall},
		})
	}
	return c
}

// withAnyArms gives both arms angles drawn evenly from their whole ranges.
func withAnyArms(angles skeleton.Angles, rng *rand.Rand) skeleton.Angles {
	for _, side := range skeleton.Sides {
		for j := skeleton.LeftUpperArm.On(side); j <= skeleton.LeftHand.On(side); j++ {
			l := j.Limit()
			angles[j] = j.Clamp(geom.V(geom.Lerp(l.Min.X, l.Max.X, rng.Float32()), geom.Lerp(l.Min.Y, l.Max.Y, rng.Float32()), geom.Lerp(l.Min.Z, l.Max.Z, rng.Float32())))
		}
	}
	return angles
}

// checkGradient compares a gradient with central differences, as whole vectors.
func checkGradient(t *testing.T, name string, values, gradient []float32, step float32, cost func() float32) {
	t.Helper()
	var wrong, whole float64
	for i, was := range values {
		values[i] = was + step
		above := cost()
		values[i] = was - step
		slope := float64((above - cost()) / (2 * step))
		values[i] = was
		wrong, whole = math.Hypot(wrong, slope-float64(gradient[i])), math.Hypot(whole, slope)
	}
	if rounding := 0x1p-23 * float64(cost()/step) * math.Sqrt(float64(len(values))); !(wrong < 0.02*whole+rounding) {
		t.Errorf("%s: the gradient is %.3g from finite differences of length %.3g", name, wrong, whole)
	}
}
