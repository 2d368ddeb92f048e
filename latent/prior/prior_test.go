package prior

import (
	"bytes"
	"math"
	"testing"

	"maquette/assets"
)

func TestFileKeepsEverythingAndDamageIsRefused(t *testing.T) {
	_, priors := builtInPair(t)
	file := assets.PriorModel()
	if !bytes.Equal(priors.bytes(), file) {
		t.Error("the built-in file changes when it is read and written")
	}
	reseeded := *priors
	reseeded.seed = math.MaxUint64 - 1<<40
	if read, err := parse(reseeded.bytes()); err != nil || read.seed != reseeded.seed {
		t.Errorf("a large seed is lost: %v", err)
	}
	oversized := *priors
	oversized.pose.width = 1 << 30
	for name, data := range map[string][]byte{
		"empty": nil, "cut short": file[:len(file)/2], "a body model": assets.BodyModel(), "oversized": oversized.bytes(),
	} {
		if _, err := parse(data); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
