package transfer

import (
	"fmt"
	"strings"

	"maquette/internal/skeleton"
	"maquette/latent"
)

// stiffenTornHands gives all the fingers of a hand to its palm if opening or
// closing them would tear the mesh, as it does a fist whose fingers were mistaken for each other.
func (c *Character) stiffenTornHands(links []link) {
	const stretchy, mostTorn = 1.6, 0.008
	poser, avatar := c.NewPoser(), c.avatar
	var worst [len(skeleton.Sides)]float32
	for _, hand := range []latent.Hand{latent.FlatHand(), {Curl: 0.5}} {
		avatar.Fingers = latent.Fingers{hand, hand}
		poser.Pose(avatar)
		var lengths, tears [len(skeleton.Sides)]float32
		for _, l := range links {
			if j := c.ties[l.a].bones.Carrier(); j.On(skeleton.Left) == skeleton.LeftHand {
				before := c.welded.Positions[l.a].Distance(c.welded.Positions[l.b])
				lengths[j.Side()] += before
				tears[j.Side()] += max(poser.points[l.a].Distance(poser.points[l.b])-stretchy*before, 0)
			}
		}
		for side, length := range lengths {
			worst[side] = max(worst[side], tears[side]/max(length, 1e-9))
		}
	}
	for _, side := range skeleton.Sides {
		if worst[side] > mostTorn || c.stubby(side) {
			c.stiffen(skeleton.LeftHand.On(side))
			c.warnings = append(c.warnings, fmt.Sprintf("The fingers of the %s hand could not be told apart, so they will not move.", strings.ToLower(side.String())))
		}
	}
}

// stubby reports whether a hand's fingers end well short of its figure's, as when a fist was taken for an open hand.
func (c *Character) stubby(side skeleton.Side) bool {
	const leastReach = 0.8
	hand := skeleton.LeftHand.On(side)
	var reach float32
	for v, t := range c.ties {
		if bone := skeleton.Landmark(t.bones.Indices[0]); bone != skeleton.Landmark(hand) && bone.Carrier() == hand {
			reach = max(reach, c.welded.Positions[v].Distance(c.marks[hand]))
		}
	}
	return reach > 0 && reach < leastReach*c.marks[skeleton.Knuckle(side, skeleton.Middle, skeleton.Knuckles)].Distance(c.marks[hand])
}

// stiffen gives a hand the weights of its fingers.
func (c *Character) stiffen(hand skeleton.Joint) {
	for v := range c.ties {
		t := &c.ties[v]
		var merged tie
		used := 0
		for k, weight := range t.bones.Weights {
			bone, place := t.bones.Indices[k], 0
			if skeleton.Landmark(bone).Carrier() == hand {
				bone = int32(hand)
			}
			for place < used && merged.bones.Indices[place] != bone {
				place++
			}
			if weight > 0 {
				merged.bones.Indices[place], merged.lags[place], used = bone, t.lags[k], max(used, place+1)
				merged.bones.Weights[place] += weight
			}
		}
		// Only the hand can have grown out of order.
		in := &merged.bones
		for k := used - 1; k > 0; k-- {
			if in.Weights[k] > in.Weights[k-1] {
				in.Indices[k], in.Indices[k-1] = in.Indices[k-1], in.Indices[k]
				in.Weights[k], in.Weights[k-1] = in.Weights[k-1], in.Weights[k]
				merged.lags[k], merged.lags[k-1] = merged.lags[k-1], merged.lags[k]
			}
		}
		t.bones, t.lags = merged.bones, merged.lags
	}
}
