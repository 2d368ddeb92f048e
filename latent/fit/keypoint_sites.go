package fit

import (
	"slices"

	"maquette/internal/geom"
	"maquette/internal/keypoints"
	"maquette/internal/skeleton"
	"maquette/latent"
)

// towards returns the site that lies a share of the way to another.
func (s site) towards(other site, share float32) site {
	mixed := site{bone: s.bone, vertices: slices.Concat(s.vertices, other.vertices)}
	for _, weight := range s.weights {
		mixed.weights = append(mixed.weights, (1-share)*weight)
	}
	for _, weight := range other.weights {
		mixed.weights = append(mixed.weights, share*weight)
	}
	return mixed
}

// The sites are the keypoints, then the heel and the ball of each sole.
const (
	firstSole = int(keypoints.Count)
	siteCount = firstSole + 4
)

// newSites places the keypoints on the model. The places are model-labelled,
// from the names of the points and from how detections lie on photos.
func newSites(model *latent.Model, rest []geom.Vec3) (sites [siteCount]site) {
	joint := func(j skeleton.Joint) site { return landmarkSite(model, skeleton.Landmark(j)) }

	// skinNear returns the vertex nearest to a place that is given in centimetres from a site.
	skinNear := func(from site, x, y, z float32) site {
		place, best := from.on(rest).AddScaled(geom.V(x, y, z), 0.01), 0
		for v, p := range rest {
			if p.Distance(place) < rest[best].Distance(place) {
				best = v
			}
		}
		return vertexSite(from.bone, best)
	}

	eyes := landmarkSite(model, skeleton.Eye(skeleton.Left)).towards(landmarkSite(model, skeleton.Eye(skeleton.Right)), 0.5)
	sites[keypoints.Nose], sites[keypoints.Crown] = skinNear(eyes, 0, -3.5, 6), skinNear(eyes, 0, 16, -6)
	sites[keypoints.Neck] = joint(skeleton.Neck).towards(joint(skeleton.Head), 0.3)
	for _, side := range skeleton.Sides {
		out, ankle := 1-2*float32(side), joint(skeleton.LeftFoot.On(side))
		ball := joint(skeleton.LeftToes.On(side))
		ball.bone = ankle.bone
		for name, s := range map[keypoints.Name]site{
			keypoints.LeftEye:      landmarkSite(model, skeleton.Eye(side)+3),
			keypoints.LeftEar:      skinNear(eyes, 8*out, -1.5, -8),
			keypoints.LeftShoulder: joint(skeleton.LeftUpperArm.On(side)),
			keypoints.LeftElbow:    joint(skeleton.LeftLowerArm.On(side)),
			keypoints.LeftWrist:    joint(skeleton.LeftHand.On(side)),
			keypoints.LeftHip:      joint(skeleton.LeftUpperLeg.On(side)),
			keypoints.LeftKnee:     joint(skeleton.LeftLowerLeg.On(side)),
			keypoints.LeftAnkle:    ankle,
			keypoints.LeftBigToe:   skinNear(ball, -2.5*out, 1, 4.5),
			keypoints.LeftSmallToe: skinNear(ball, 4.5*out, 1, 1),
			keypoints.LeftHeel:     skinNear(ankle, 0, -5, -6),
		} {
			if side == skeleton.Right {
				name = name.Mirror()
			}
			sites[name] = s
		}
		sites[firstSole+2*int(side)], sites[firstSole+2*int(side)+1] = skinNear(ankle, 0, -12, -2), skinNear(ball, 0, -6, -1)
	}
	sites[keypoints.MidShoulder] = sites[keypoints.LeftShoulder].towards(sites[keypoints.RightShoulder], 0.5)
	sites[keypoints.MidHip] = sites[keypoints.LeftHip].towards(sites[keypoints.RightHip], 0.5)
	sites[keypoints.MidShoulder].bone, sites[keypoints.MidHip].bone = skeleton.UpperChest, skeleton.Hips
	return sites
}

// vagueness returns how far from its site a keypoint is put, against a wrist. A
// hip is hidden in flesh and clothes, and the middles only repeat their neighbours.
func vagueness(name keypoints.Name) float32 {
	switch min(name, name.Mirror()) {
	case keypoints.Nose, keypoints.LeftEye:
		return 0.7
	case keypoints.LeftShoulder:
		return 1.3
	case keypoints.LeftHip, keypoints.Neck, keypoints.Crown:
		return 2
	case keypoints.MidShoulder, keypoints.MidHip:
		return 3
	}
	return 1
}
