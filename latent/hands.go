package latent

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/internal/weights"
)

type landmarks = [skeleton.LandmarkCount]Vec3

// hands is what the finger layer needs to know of a model.
type hands struct {
	// directions holds each modelled bone of the left hand, in the hand's frame.
	directions [skeleton.FingerCount][skeleton.Knuckles]Vec3
	vertices   []int32
}

func newHands(w *weights.Body) (h hands) {
	var marks landmarks
	for l := range skeleton.LandmarkCount {
		marks[l] = w.Landmarks.Find(l, w.Skin.Positions)
	}
	toHand := handFrame(&marks, skeleton.Left).Transpose()
	for finger := range skeleton.FingerCount {
		for n := range skeleton.Knuckles {
			bone := marks[skeleton.Knuckle(skeleton.Left, finger, n+1)].Sub(marks[skeleton.Knuckle(skeleton.Left, finger, n)])
			h.directions[finger][n] = toHand.Apply(bone).Unit()
		}
	}
	for v, in := range w.Rig {
		if max(in.Indices[0], in.Indices[1], in.Indices[2], in.Indices[3]) >= int32(JointCount) {
			h.vertices = append(h.vertices, int32(v))
		}
	}
	return h
}

// FingerVertices returns the vertices that [Fingers] can move. The caller must not change them.
func (m *Model) FingerVertices() []int32 { return m.hands.vertices }

// handFrame returns the rotation of a hand from the T-pose, as its skin shows it.
func handFrame(marks *landmarks, side skeleton.Side) geom.Mat3 {
	knuckle := func(finger skeleton.Finger) Vec3 { return marks[skeleton.Knuckle(side, finger, 0)] }
	wrist := skeleton.LeftHand.On(side)
	x := knuckle(skeleton.Middle).Sub(marks[wrist]).Unit().Scale(wrist.Axis().X)
	y := knuckle(skeleton.Index).Sub(knuckle(skeleton.Little)).Cross(x).Unit()
	return geom.Mat3{X: x, Y: y, Z: x.Cross(y)}
}

// bendFingers moves the skin and the landmarks by linear blend skinning.
func (d *Decoder) bendFingers(skin []Vec3, fingers Fingers) {
	if fingers == ModelledFingers() {
		return
	}
	marks, knuckles := &d.body.Landmarks, d.model.Knuckles(fingers)
	var motions [skeleton.BoneCount]Rigid
	for _, side := range skeleton.Sides {
		frame := handFrame(marks, side)
		for finger := range skeleton.FingerCount {
			motion := Rigid{Rotation: geom.NoRotation()}
			for n, local := range knuckles[side][finger] {
				bone := skeleton.Knuckle(side, finger, n)
				axis, pivot := frame.Apply(local.Vector()), marks[bone]
				turn := Quat{X: axis.X, Y: axis.Y, Z: axis.Z, W: local.W}
				motion = motion.Mul(Rigid{Rotation: turn, Translation: pivot.Sub(turn.Apply(pivot))})
				motions[bone], marks[bone] = motion, motion.Apply(pivot)
			}
			tip := skeleton.Knuckle(side, finger, skeleton.Knuckles)
			marks[tip] = motion.Apply(marks[tip])
		}
	}
	for _, v := range d.model.hands.vertices {
		in, p := &d.model.weights.Rig[v], skin[v]
		for i, bone := range in.Indices {
			if bone >= int32(JointCount) {
				skin[v] = skin[v].AddScaled(motions[bone].Apply(p).Sub(p), in.Weights[i])
			}
		}
	}
}
