package document

import (
	"math"
	"testing"

	"maquette/latent"
	"maquette/latent/motion"
)

func TestAnEditWithANumberThatIsNotFiniteIsRefused(t *testing.T) {
	nan := float32(math.NaN())
	for name, change := range map[string]func(*State){
		"code":      func(s *State) { s.Avatar.Pose[71] = nan },
		"placement": func(s *State) { s.Avatar.Placement.Position.Y = float32(math.Inf(-1)) },
		"detail":    func(s *State) { s.Avatar.Detail = latent.NewDetail([]latent.Vec3{{}, {Z: nan}}) },
		"clip": func(s *State) {
			s.Motion.Clip = &motion.Clip{Rate: 30, Frames: []motion.Frame{{}, {Travel: latent.Vec3{X: nan}}}}
		},
	} {
		d := New(State{}, "")
		d.Edit(name, change)
		if !Same(d.State(), State{}) || d.UndoName() != "" || d.TakeRefusal() != name || d.TakeRefusal() != "" {
			t.Errorf("%s: the edit was made, or not reported once", name)
		}
	}
}
