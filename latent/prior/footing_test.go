package prior

import (
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

func averageFigure(t *testing.T) *figure {
	t.Helper()
	model, _ := builtInPair(t)
	return newFigure(model, model.NewDecoder().Skin(latent.Code{}))
}

func TestPlantingGroundsNearFeetAndRefusesWhatWouldFall(t *testing.T) {
	f := averageFigure(t)
	for name, c := range map[string]struct {
		turns  turns
		tilt   geom.Vec3
		feet   footing
		stands bool
	}{
		"neutral":         {feet: bothFeet, stands: true},
		"a foot hovers":   {turns: turns{skeleton.LeftUpperLeg: {X: -20, Z: 4}, skeleton.LeftLowerLeg: {X: 40}, skeleton.LeftFoot: {X: -12}}, feet: bothFeet, stands: true},
		"leaning aside":   {tilt: geom.Vec3{Z: 0.08}, feet: bothFeet, stands: true},
		"on one leg":      {turns: turns{skeleton.LeftLowerLeg: {X: 100}, skeleton.RightUpperLeg: {Z: 4}}, feet: footing{skeleton.Right: true}, stands: true},
		"falling forward": {tilt: geom.Vec3{X: 0.45}, feet: bothFeet},
		"on no chair": {feet: bothFeet, turns: turns{
			skeleton.LeftUpperLeg: {X: -90}, skeleton.LeftLowerLeg: {X: 90}, skeleton.RightUpperLeg: {X: -90}, skeleton.RightLowerLeg: {X: 90},
		}},
	} {
		before := c.turns.posture()
		before.tilt = c.tilt
		after := before
		if feet, stands := f.plant(&after); feet != c.feet || stands != c.stands {
			t.Errorf("%s: feet %v, stands %t", name, feet, stands)
		}
		if !c.stands {
			continue
		}
		s := f.pose(&after)
		floor := min(s.soles[0].lowest(), s.soles[1].lowest())
		for side, sole := range s.soles {
			if off := max(sole.heel.Y, sole.ball.Y, sole.tip.Y) - floor; c.feet[side] && off > 0.004 {
				t.Errorf("%s: part of sole %d is %.3f m off the floor", name, side, off)
			}
		}
		for j := range skeleton.JointCount {
			if change := after.angles[j].Distance(before.angles[j]); change > 15*geom.Degree {
				t.Errorf("%s: %v turned by %.0f degrees", name, j, change/geom.Degree)
			}
		}
	}
}

func TestTiltIgnoresHeadingAndMirrorsWithThePose(t *testing.T) {
	p := turns{skeleton.LeftUpperLeg: {X: -40, Y: 10}, skeleton.Spine: {Y: 15}}.posture()
	p.tilt = geom.V(0.3, 0, -0.2)
	if got := tiltOf(geom.AxisAngle(up, 2.5).Mul(p.facingViewer())); got.Distance(p.tilt) > 1e-5 {
		t.Errorf("the tilt comes back as %v", got)
	}
	mirrored := p.mirrored()
	leg, image := p.rotations()[skeleton.LeftUpperLeg].Apply(up), mirrored.rotations()[skeleton.RightUpperLeg].Apply(up)
	if image.X = -image.X; image.Distance(leg) > 1e-5 {
		t.Errorf("the leg lies along %v, and its image along %v", leg, image)
	}
}
