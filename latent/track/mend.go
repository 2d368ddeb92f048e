package track

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/nn"
)

// mended returns the trackers of a clip's frames with a stand-in for every lost hand. In a short gap it goes from
// where the hand was last seen to where it is seen next. In a long one it glides to the network's guess, and back.
func (n *Network) mended(g *figure, frames []Trackers, rate float64) []Trackers {
	const glide = 0.7 // seconds
	var tape nn.Tape
	mended := slices.Clone(frames)
	for i := 1; i < len(tracked); i++ {
		relative := func(f int) Tracker { seen, _ := frames[f].sight(); return seen.trackers[i] }
		before, after := -1, 0 // the nearest frames in which the hand is seen
		for f := range frames {
			if !frames[f][i].Lost {
				before = f
				continue
			}
			for after = max(after, f); after < len(frames) && frames[after][i].Lost; {
				after++
			}
			var held Tracker
			var apart int
			switch {
			case before >= 0 && after < len(frames):
				held, apart = relative(before).towards(relative(after), float32(f-before)/float32(after-before)), min(f-before, after-f)
			case before >= 0:
				held, apart = relative(before), f-before
			case after < len(frames):
				held, apart = relative(after), after-f
			default:
				continue
			}
			seen, frame := frames[f].sight()
			q := n.ask(&tape, g, seen)
			guess := q.stanceAt(q.mean)
			mended[f][i] = held.towards(Tracker{Rigid: guess.bone(tracked[i])}, geom.Smoothstep(float32(float64(apart)/(glide*rate))))
			mended[f][i].Rigid = frame.Mul(mended[f][i].Rigid)
		}
	}
	return mended
}

// towards returns a tracker on its way to another. It is lost or unturned if either is.
func (a Tracker) towards(b Tracker, t float32) Tracker {
	pose := geom.Rigid{Rotation: a.Rotation.Slerp(b.Rotation, t), Translation: a.Translation.Lerp(b.Translation, t)}
	return Tracker{pose, a.Lost || b.Lost, a.Unturned || b.Unturned}
}
