package transfer

import (
	"maquette/internal/geom"
	"maquette/internal/skeleton"
)

// movement takes a character from its own pose to another, with the hips at the origin.
type movement struct {
	turns  turns
	twists [boneCount]geom.Vec3 // the rotation vector of each bone about itself

	// The character has its own skeleton, and the body that it is bound to another.
	character, body carriage
}

// carriage holds a skeleton before and after.
type carriage struct{ from, to landmarks }

// newMovement returns the movement of a character whose body, decoded, moves as given.
func newMovement(from, to *attitude, character *landmarks, body carriage) movement {
	m := movement{turns: turnsBetween(from, to), body: body}
	m.turns.follow(&body.from, &body.to)
	for j := range skeleton.JointCount {
		m.twists[j] = from.rotations[j].Apply(j.Axis()).Scale(to.twists[j] - from.twists[j])
	}

	// A decoded body's joints also shift a little, and the character's shift with them.
	m.character = carriage{*character, m.turns.carry(character)}
	carried := m.turns.carry(&body.from)
	for l := range skeleton.LandmarkCount {
		j := l.Carrier()
		m.character.to[l] = m.character.to[l].Add(body.to[j].Sub(carried[j]))
	}
	return m
}

// blend returns a tie's rotation, and the translation that follows it on either
// skeleton, by dual quaternion skinning (Kavan et al. 2008).
func (m *movement) blend(t *tie) (rotation geom.Quat, onCharacter, onBody geom.Vec3) {
	var characterDual, bodyDual geom.Quat
	for k, weight := range t.bones.Weights {
		if weight == 0 {
			break
		}
		bone := t.bones.Indices[k]
		turn := m.turns[bone]
		if t.lags[k] > 0 {
			turn = turn.Mul(geom.Exp(m.twists[bone].Scale(-t.lags[k])))
		}
		rotation = rotation.AddScaled(turn, weight)
		characterDual, bodyDual = characterDual.AddScaled(m.character.dual(bone, turn), weight), bodyDual.AddScaled(m.body.dual(bone, turn), weight)
	}
	undo := geom.Quat{}.AddScaled(rotation.Inverse(), 1/max(rotation.Dot(rotation), 1e-12))
	return rotation.Unit(), characterDual.Mul(undo).Vector(), bodyDual.Mul(undo).Vector()
}

// dual returns twice the dual part of a bone's motion.
func (c *carriage) dual(bone int32, turn geom.Quat) geom.Quat {
	shift := c.to[bone].Sub(turn.Apply(c.from[bone]))
	return geom.Quat{X: shift.X, Y: shift.Y, Z: shift.Z}.Mul(turn)
}
