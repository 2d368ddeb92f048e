package avatarfile

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"maquette/latent"
	"maquette/latent/motion"
)

func TestAClipThatCannotBePlayedIsRefused(t *testing.T) {
	model := builtInModel(t)
	clip := func(rate float64, frames ...motion.Frame) *motion.Clip {
		return &motion.Clip{Rate: rate, Frames: frames}
	}
	still := clip(30, motion.Frame{}, motion.Frame{}, motion.Frame{})
	for _, c := range []struct {
		want string
		bad  Motion
	}{
		{"motion.rate", Motion{Clip: clip(0, motion.Frame{})}},
		{"motion.rate", Motion{Clip: clip(math.NaN(), motion.Frame{})}},
		{"motion.frames", Motion{Clip: clip(30)}},
		{"unknown contact", Motion{Clip: clip(30, motion.Frame{Contacts: [2]motion.Contact{motion.OnBall + 1}})}},
		{"out of range", Motion{Clip: clip(30, motion.Frame{Travel: latent.Vec3{X: 1e9}})}},
		{"motion.head", Motion{Clip: still, Head: 3}},
		{"motion.tail", Motion{Clip: still, Head: 2, Tail: 1}},
	} {
		// Save reads back what it is about to write.
		err := Save(filepath.Join(t.TempDir(), "bad.avatar"), model, Document{Motion: c.bad})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: the error is %v", c.want, err)
		}
	}
}
