package prior

import (
	"context"
	"testing"
	"time"

	"maquette/assets"
	"maquette/internal/tensorfile"
)

// Priors that are accepted give finite bodies, or an error.
func FuzzParse(f *testing.F) {
	model, _ := builtInPair(f)
	for how := range uint8(4) {
		f.Add(uint16(3*how+1), how, uint32(7), uint32(1))
	}
	f.Fuzz(func(t *testing.T, array uint16, how uint8, at, value uint32) {
		priors, err := parse(tensorfile.Damage(assets.PriorModel(), array, how, at, value))
		if err != nil {
			return
		}
		sampler, err := priors.NewSampler(model, DefaultRequest())
		if err != nil {
			return
		}
		// Priors that draw only impossible poses use up the whole search, which the fuzzer would take for a hang.
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
		defer cancel()
		if avatars, err := sampler.Samples(ctx, 1, 1); err == nil && !avatars[0].Finite() {
			t.Errorf("it drew %+v", avatars[0])
		}
	})
}
