package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/latent"
)

// Keypoints holds where the points of one person are in a photo.
type Keypoints = keypoints.Person

// Lens is K of Eq. 16, in pixels from the photo's top left corner.
type Lens struct {
	Focal  float32
	Centre geom.Vec2
}

// Project returns the pixel that shows a point of the camera's frame.
func (l Lens) Project(p latent.Vec3) geom.Vec2 {
	return geom.Vec2{X: l.Centre.X - l.Focal*p.X/p.Z, Y: l.Centre.Y + l.Focal*p.Y/p.Z}
}

// KeypointInput is a person to fit.
type KeypointInput struct {
	Points Keypoints
	Lens   Lens

	// Shape, unless nil, is kept, and only the pose is fitted.
	Shape *latent.Shape
}

// KeypointFitter fits bodies to keypoints, for one goroutine at a time.
type KeypointFitter struct {
	fitter *Fitter
	rig    *keypointRig
}

// keypointRig is the keypoints of a model and the poses to expect of it.
type keypointRig struct {
	places     [siteCount]site
	puppet     *puppet // of those alone
	prior      *PosePrior
	lookalikes [][]lookalike // for each example of each kind
}

// ForKeypoints prepares to fit keypoints. With a nil prior, the only prior is the
// paper's |pose code|², and the only start the neutral pose, turned four ways.
func (f *Fitter) ForKeypoints(prior *PosePrior) (*KeypointFitter, error) {
	if !f.model.Weights().Anchored {
		return nil, errors.New("this body model cannot fit keypoints: it needs a pose code made of joint angles")
	}
	if f.puppet == nil {
		f.puppet = newPuppet(f.sketch)
	}
	rig := &keypointRig{places: newSites(f.model, f.puppet.rest[0].Points), prior: cmp.Or(prior, f.puppet.plainPrior())}
	rig.puppet = f.puppet.reducedTo(rig.places[:])
	rig.lookalikes = rig.puppet.lookalikes(rig.prior)
	return &KeypointFitter{f, rig}, nil
}

// KeypointsOn returns where the keypoints are on a skin that has the model's vertices.
func (k *KeypointFitter) KeypointsOn(skin []latent.Vec3) (points [keypoints.Count]latent.Vec3) {
	for n := range points {
		points[n] = k.rig.places[n].on(skin)
	}
	return points
}

// Fit returns the body that best explains some keypoints (Eq. 16). The paper's
// penalty on backward knees and elbows is the joints' limits, which no code can pass.
func (k *KeypointFitter) Fit(ctx context.Context, in KeypointInput) (*KeypointResult, error) {
	s, err := k.sight(&in)
	if err != nil {
		return nil, err
	}
	const starts, evaluations = 12, 8
	likenesses := s.likenesses(*cmp.Or(in.Shape, &latent.Shape{}), starts)
	s.distance = -likenesses[0].motion.Translation.Z
	found, err := s.search(ctx, likenesses)
	if err = cmp.Or(err, found.check()); err != nil {
		return nil, err
	}
	sittings := []sitting{{state: k.fitter.puppet.stateOf(found.posture)}}
	if in.Shape == nil { // the optimiser would change the shape
		skin := k.fitter.show(sittings[0].state, latent.Fingers{}).decoded
		sittings[0].terms = []term{newKeypointTerm(s, skin), newTetherTerm(skin)}
		if err := k.fitter.minimiseAll(ctx, sittings, evaluations); err != nil {
			return nil, err
		}
	}
	return k.keypointResult(&in, found, sittings[0].state), nil
}

// Follow adjusts a fit to an input that has changed a little, fast enough for each frame of a drag.
func (k *KeypointFitter) Follow(from *KeypointResult, in KeypointInput) (*KeypointResult, error) {
	s, err := k.sight(&in)
	if err != nil {
		return nil, err
	}
	s.distance = -from.reading.motion.Translation.Z
	found := s.newReader().improve(from.reading, 6, 6, true)
	if err := found.check(); err != nil {
		return nil, err
	}
	return k.keypointResult(&in, found, k.fitter.puppet.stateOf(found.posture)), nil
}

func (r *reading) check() error {
	if !geom.Finite(r.cost) || !(r.motion.Translation.Z < 0) {
		return errors.New("no body before the camera explains these keypoints: check them and the focal length")
	}
	return nil
}

// Lookup returns the prior's example that looks most like some keypoints, on the
// average body. It is a baseline for [KeypointFitter.Fit].
func (k *KeypointFitter) Lookup(in KeypointInput) (*KeypointResult, error) {
	s, err := k.sight(&in)
	if err != nil {
		return nil, err
	}
	found := reading{candidate{posture: s.likenesses(latent.Shape{}, 1)[0].posture}, levelGround()}
	return k.keypointResult(&in, found, k.fitter.puppet.stateOf(found.posture)), nil
}

func (k *KeypointFitter) sight(in *KeypointInput) (*sighting, error) {
	const shapes, widest, narrowest = 8, 10, 1e-3 // the last two are tangents of angles of view
	const noise = 0.012                           // metres, of a sure keypoint
	if err := CheckKeypoints(&in.Points); err != nil {
		return nil, err
	}
	s := &sighting{keypointRig: k.rig, free: wholeBody(shapes, false)}
	if in.Shape != nil {
		s.free = wholeBody(0, false)
	}
	_, size := in.Points.Extent()
	for _, n := range in.Points.Found() {
		p, deviation := in.Points[n], noise*vagueness(n)
		r := ray{n, (p.At.X - in.Lens.Centre.X) / in.Lens.Focal, (in.Lens.Centre.Y - p.At.Y) / in.Lens.Focal, min(p.Confidence, 1) / (deviation * deviation)}
		if !(r.direction().Length() < widest && size/in.Lens.Focal > narrowest) {
			return nil, fmt.Errorf("a focal length of %g pixels about %g, %g does not suit keypoints that span %g", in.Lens.Focal, in.Lens.Centre.X, in.Lens.Centre.Y, size)
		}
		s.rays = append(s.rays, r)
	}
	return s, nil
}

// CheckKeypoints returns an error that says what is there and what is needed, if the points are too few to fit.
func CheckKeypoints(points *Keypoints) error {
	const least = 6
	found := points.Found()
	has := func(names ...keypoints.Name) bool {
		return slices.ContainsFunc(names, func(n keypoints.Name) bool { return points[n].Found() || points[n.Mirror()].Found() })
	}
	onBody := slices.DeleteFunc(slices.Clone(found), func(n keypoints.Name) bool { return n < keypoints.LeftShoulder || n > keypoints.RightAnkle })
	if len(found) >= least && len(onBody) >= 4 && has(keypoints.LeftShoulder, keypoints.MidShoulder) {
		if _, size := points.Extent(); size == 0 {
			return errors.New("the keypoints are all in one place")
		}
		return nil
	}
	return fmt.Errorf("too few keypoints: found %s; a fit needs %d, with a shoulder, and 4 of them among the shoulders, elbows, wrists, hips, knees and ankles",
		cmp.Or(listOf(found), "none"), least)
}
