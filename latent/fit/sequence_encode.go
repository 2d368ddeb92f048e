package fit

import (
	"context"
	"math"
	"slices"

	"maquette/internal/cloud"
	"maquette/latent"
	"maquette/latent/motion/h4d"
)

// encode gives each frame the guess of H4D's encoder, and the person that of Shape-Comp.
func (s *session) encode(ctx context.Context) (err error) {
	const encoderRate, mostRepeats = 30, 2
	if s.Unguided {
		return nil
	}
	if s.Encoder == nil {
		if s.Encoder, err = h4d.Default(); err != nil {
			return err
		}
	}

	// The encoder reads frames at its own rate, and needs somebody in each.
	step, last := max(s.Rate/encoderRate, 1.0/mostRepeats), len(s.shots)-1
	usable := func(shot shot) bool {
		const smallest, largest = 0.15, 3 // metres
		return !shot.empty() && cloud.Radius(shot.Points) > smallest && cloud.Radius(shot.Points) < largest
	}
	latest := slices.IndexFunc(s.shots, usable)
	if latest < 0 {
		return nil
	}
	clouds := make([][]latent.Vec3, 1+int(math.Round(float64(last)/step)))
	for i := range clouds {
		if k := min(int(math.Round(float64(i)*step)), last); usable(s.shots[k]) {
			latest = k
		}
		clouds[i] = s.shots[latest].Points
	}
	encoding, err := s.Encoder.Encode(ctx, s.model, clouds)
	if err != nil {
		return err
	}
	s.clothes = encoding.Clothes
	for k := range s.shots {
		guess := s.shots[s.key].sighted(encoding.Sightings[int(math.Round(float64(k)/step))])
		s.shots[k].guess = &guess
	}
	return nil
}
