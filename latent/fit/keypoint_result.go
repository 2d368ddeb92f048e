package fit

import (
	"fmt"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/latent"
)

// KeypointResult is a body fitted to keypoints. It never changes.
type KeypointResult struct {
	// Avatar stands on the floor at the origin, and the camera is on its +Z side.
	Avatar latent.Avatar

	// Camera takes the camera's frame, which has +Y up and looks along -Z, to the world's.
	Camera latent.Rigid
	Lens   Lens

	// Projected holds where the body's own keypoints appear, in pixels.
	Projected [keypoints.Count]geom.Vec2

	// Error is the mean distance from all the keypoints given to those, and Height
	// that of the body standing upright at the distance of its hips, both in pixels.
	Error, Height float32
	Mean          float32 // Error in metres at that distance

	Verdict  Verdict
	Warnings []string // whole sentences, for the user

	reading reading
}

// Overlay returns the fitted skin in the camera's frame, in metres.
func (r *KeypointResult) Overlay(model *latent.Model) *Mesh {
	return (&Result{Avatar: r.Avatar, ToWorld: Similarity{Scale: 1, Rigid: r.Camera}}).Overlay(model)
}

// keypointResult stands a fit in the world, and measures it.
func (k *KeypointFitter) keypointResult(in *KeypointInput, found reading, at state) *KeypointResult {
	r := &KeypointResult{Lens: in.Lens, reading: found}
	right, back := found.ground.tangents()
	r.Camera.Rotation = geom.Mat3{X: right, Y: found.ground.up, Z: back}.Quat().Inverse()
	r.Avatar = latent.Avatar{Code: at.code.Code(), Placement: latent.Placement{Rotation: r.Camera.Rotation.Mul(at.motion.Rotation).Unit()}}
	skin := k.fitter.decoder.Skin(r.Avatar.Code)
	r.Camera.Translation = r.Avatar.Placement.Motion(skin).Translation.Sub(r.Camera.Rotation.Apply(at.motion.Translation))
	for n, p := range k.KeypointsOn(skin) {
		r.Projected[n] = in.Lens.Project(at.motion.Apply(p))
	}

	given := in.Points.Found()
	for _, n := range given {
		r.Error += in.Points[n].Distance(r.Projected[n]) / float32(len(given))
	}
	pixels := in.Lens.Focal / -at.motion.Translation.Z // in a metre
	r.Height, r.Mean = pixels*k.fitter.model.Height(r.Avatar.Shape), r.Error/pixels
	r.warn(&in.Points)
	return r
}

// Misses reports whether the fit gave up on a keypoint.
func (r *KeypointResult) Misses(points *Keypoints, n keypoints.Name) bool {
	const furthest = 0.06 // of the height
	return points[n].Found() && points[n].Distance(r.Projected[n]) > furthest*r.Height
}

func (r *KeypointResult) warn(points *Keypoints) {
	const poor = 0.03 // of the height
	var missed, unseen []keypoints.Name
	for n := range keypoints.Count {
		if r.Misses(points, n) {
			missed = append(missed, n)
		}
		if n >= keypoints.LeftElbow && n <= keypoints.RightAnkle && !points[n].Found() {
			unseen = append(unseen, n)
		}
	}
	if r.Error > poor*r.Height || len(missed) > len(points.Found())/5 {
		r.Verdict = Poor
		r.Warnings = append(r.Warnings, fmt.Sprintf("The fit is poor: the keypoints are %.1f%% of the person's height from the body. "+
			"Check their order, their left and right, and that they are all of one person.", 100*r.Error/r.Height))
	} else if len(missed) > 0 {
		r.Warnings = append(r.Warnings, "The body does not reach the "+listOf(missed)+": check for a misplaced keypoint.")
	}
	if len(unseen) > 0 {
		r.Warnings = append(r.Warnings, "With no keypoint for the "+listOf(unseen)+", that part of the pose is a guess.")
	}
}

func listOf(names []keypoints.Name) string {
	words := make([]string, len(names))
	for i, n := range names {
		words[i] = n.String()
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}
