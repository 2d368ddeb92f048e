package fit

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// photographed returns a fitter with the plain prior, and a body's skin and keypoints as a camera sees them.
func photographed(t *testing.T) (*KeypointFitter, []geom.Vec3, KeypointInput) {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	k, err := New(model).ForKeypoints(nil)
	if err != nil {
		t.Fatal(err)
	}
	angles := model.Angles(latent.Pose{})
	angles[skeleton.LeftUpperLeg].X, angles[skeleton.LeftLowerLeg].X = -0.7, 0.9
	motion := geom.Rigid{Rotation: geom.Exp(geom.Vec3{Y: 1.3}), Translation: geom.V(0.3, 0, -4)}
	var skin []geom.Vec3
	for _, p := range model.NewDecoder().Skin(latent.Code{Pose: model.PoseOf(angles)}) {
		skin = append(skin, motion.Apply(p))
	}
	in := KeypointInput{Lens: Lens{1500, geom.Vec2{X: 500, Y: 600}}}
	points := k.KeypointsOn(skin)
	for _, n := range keypoints.Body25B.Names() {
		in.Points.Place(n, in.Lens.Project(points[n]))
	}
	return k, skin, in
}

func TestKeypointGradientMatchesFiniteDifferences(t *testing.T) {
	k, skin, in := photographed(t)
	for n := range in.Points {
		in.Points[n].At.X += 3 * float32(n) // some near, and some beyond the loss's width
	}
	s, err := k.sight(&in)
	if err != nil {
		t.Fatal(err)
	}
	s.distance = 4
	home := append([]geom.Vec3(nil), skin...)
	home[0].X += 0.1
	for _, term := range []term{newKeypointTerm(s, skin), newTetherTerm(home)} {
		const h = 1e-3
		gradient, scratch, moved := make([]geom.Vec3, len(skin)), make([]geom.Vec3, len(skin)), make([]geom.Vec3, len(skin))
		term.cost(skin, gradient)
		var want, got float64
		for _, sign := range []float32{1, -1} {
			got = 0
			for v, p := range skin {
				velocity := geom.V(1+p.Y, p.X, 0.7)
				moved[v], got = p.AddScaled(velocity, sign*h), got+float64(gradient[v].Dot(velocity))
			}
			want += float64(sign) * term.cost(moved, scratch) / (2 * h)
		}
		if math.Abs(got-want) > 0.01*math.Abs(want) {
			t.Errorf("%T has the slope %g, want %g", term, got, want)
		}
	}
}

func TestKeypointFitIgnoresAStrayPointAndNamesIt(t *testing.T) {
	k, _, in := photographed(t)
	truth := in.Points
	in.Points[keypoints.RightElbow].At.X += 400
	r, err := k.Fit(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	body := k.KeypointsOn(k.fitter.decoder.Decode(r.Avatar).Positions)
	for _, n := range truth.Found() {
		if miss := truth[n].Distance(in.Lens.Project(r.Camera.Inverse().Apply(body[n]))); miss > 0.02*r.Height {
			t.Errorf("the %v is %.0f pixels off", n, miss)
		}
	}
	if len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "reach the right elbow:") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestKeypointsCannotBendKneesOrElbowsBackwards(t *testing.T) {
	k, _, in := photographed(t)
	// Seen from the side, the left knee is put as far behind its leg as it was in front.
	hip, knee, ankle := in.Points[keypoints.LeftHip].At, &in.Points[keypoints.LeftKnee].At, in.Points[keypoints.LeftAnkle].At
	knee.X = hip.X + ankle.X - knee.X
	in.Points[keypoints.RightElbow].At.X += 50
	r, err := k.Fit(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	angles, joints := k.fitter.model.Angles(r.Avatar.Pose), k.fitter.decoder.Decode(r.Avatar).Joints
	rotations := angles.Rotations()
	for upper, backwards := range map[skeleton.Joint]geom.Vec3{skeleton.LeftUpperLeg: {Z: 1}, skeleton.RightUpperArm: {Z: -1}} {
		lower := joints[upper+2].Sub(joints[upper+1]).Unit()
		if sine := r.Avatar.Placement.Rotation.Mul(rotations[upper]).Apply(backwards).Dot(lower); sine > 0.15 {
			t.Errorf("the %v bends %.0f degrees backwards", upper+1, sine/geom.Degree)
		}
	}
}

func TestFollowKeepsUpWithADraggedKeypoint(t *testing.T) {
	k, _, in := photographed(t)
	in.Shape = &latent.Shape{0.5}
	r, err := k.Fit(t.Context(), in)
	wrist := &in.Points[keypoints.RightWrist]
	for step := 0; step < 5 && err == nil; step++ {
		wrist.At.X, wrist.At.Y = wrist.At.X+12, wrist.At.Y-16
		r, err = k.Follow(r, in)
	}
	if err != nil {
		t.Fatal(err)
	}
	if miss := wrist.Distance(r.Projected[keypoints.RightWrist]); miss > 10 || r.Avatar.Shape != *in.Shape {
		t.Errorf("the wrist is %.0f pixels behind, or the shape has changed", miss)
	}
}

func TestKeypointFitRefusesWhatItCannotFit(t *testing.T) {
	k, _, in := photographed(t)
	few, heaped, blind := in, in, in
	clear(few.Points[keypoints.LeftEar:])
	for n := range heaped.Points {
		heaped.Points[n].At = geom.Vec2{X: 5, Y: 5}
	}
	blind.Lens.Focal = float32(math.NaN())
	for want, bad := range map[string]KeypointInput{"found nose, left eye and right eye; a fit needs 6": few, "one place": heaped, "focal length": blind} {
		if _, err := k.Fit(t.Context(), bad); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := k.Fit(ctx, in); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled fit gave %v", err)
	}
}
