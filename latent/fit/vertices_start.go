package fit

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// startFor returns a code near a skin that has the model's own vertices, and their mean distance.
// The encoder knows only bodies like the corpus's: bent fingers alone put it 30 cm off. Then
// the average body is nearer, with each bone turned as the skin's.
func (f *Fitter) startFor(skin []geom.Vec3) (code latent.Code, miss float32, err error) {
	if code, err = f.model.Encode(skin); err != nil {
		return code, 0, err
	}
	miss = geom.AlignedDistance(f.decoder.Skin(code), skin)
	posed := latent.Code{Pose: f.model.PoseOf(f.anglesOf(skin))}
	if other := geom.AlignedDistance(f.decoder.Skin(posed), skin); !(miss < other) {
		return posed, other, nil
	}
	return code, miss, nil
}

// anglesOf aligns the vertices of each bone in the reference mesh with a skin's.
func (f *Fitter) anglesOf(skin []geom.Vec3) latent.Angles {
	w, neutral := f.model.Weights(), skeleton.Neutral()
	var from, to [skeleton.JointCount][]geom.Vec3
	for v, in := range w.Rig {
		if j := in.Indices[0]; j < int32(skeleton.JointCount) {
			from[j], to[j] = append(from[j], w.Skin.Positions[v]), append(to[j], skin[v])
		}
	}
	rotations := neutral.Rotations()
	var turns skeleton.Rotations
	for j := range skeleton.JointCount {
		if len(from[j]) >= 3 {
			turns[j] = geom.Align(from[j], to[j]).Rotation
		} else {
			turns[j] = turns[max(j.Parent(), skeleton.Hips)].Unit()
		}
		rotations[j] = turns[skeleton.Hips].Inverse().Mul(turns[j]).Mul(rotations[j])
	}
	for _, side := range skeleton.Sides {
		untwist(&rotations, skeleton.LeftUpperArm.On(side))
		untwist(&rotations, skeleton.LeftUpperLeg.On(side))
	}
	angles := rotations.Angles()
	return angles.Clamped()
}

// untwist mends a limb, whose flesh shows only a part of each bone's twist. A bent
// hinge tells that of the upper bone, and the hand or foot that of the lower.
func untwist(r *skeleton.Rotations, upper skeleton.Joint) {
	const plainlyBent = 0.3 // radians
	lower, axis := upper+1, upper.Axis()
	swing, _ := r[upper].Inverse().Mul(r[lower]).SwingTwist(axis)
	if limit, bend := lower.Limit(), swing.Log(); bend.Length() > plainlyBent {
		hinge := limit.Min.Add(limit.Max)
		hinge = hinge.AddScaled(axis, -hinge.Dot(axis))
		_, twist := geom.Between(hinge, bend).SwingTwist(axis)
		r[upper] = r[upper].Mul(geom.AxisAngle(axis, twist))
	}
	_, twist := r[lower].Inverse().Mul(r[lower+1]).SwingTwist(axis)
	r[lower] = r[lower].Mul(geom.AxisAngle(axis, twist))
}
