package fit

import (
	"fmt"
	"slices"
	"strings"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/parallel"
	"maquette/latent"
	"maquette/latent/motion"
)

// Performance is a person fitted to a recording.
type Performance struct {
	// Person has the shape and the surface detail, and the pose of the first frame. It stands at the origin.
	Person latent.Avatar

	// Clip is the movement, for any body to perform.
	Clip *motion.Clip

	// Avatars holds the body in each frame, where the frame's Points are: in metres, +Y up.
	Avatars []latent.Avatar
	Points  []*Mesh // an even sample of the person alone, with normals; empty if nobody was seen

	// Frame is how the files were understood.
	Frame Frame

	// Errors holds each frame's mean distance from its points to the skin, in metres, and Mean that of all.
	Errors []float32
	Mean   float32

	Verdict  Verdict
	Warnings []string // whole sentences, for the user

	// ToWorld takes a place in the files, less Origin, to where the Avatars are.
	ToWorld Similarity
	Origin  [3]float64
}

// Overlay returns the skin in one frame, in the frame and unit of the recording.
func (p *Performance) Overlay(model *latent.Model, frame int) *Mesh {
	return (&Result{Avatar: p.Avatars[frame], ToWorld: p.ToWorld, origin: p.Origin}).Overlay(model)
}

// Bare returns the body that is inside the surface detail in one frame.
func (p *Performance) Bare(model *latent.Model, frame int) latent.Avatar {
	decoder, avatar := model.NewDecoder(), p.Avatars[frame]
	hips := decoder.Decode(avatar).Hips
	hips.Translation = hips.Apply(hipShift(model, avatar.Detail).Scale(-1))
	avatar.Detail, avatar.Placement = latent.Detail{}, latent.PlacementOf(hips, decoder.Skin(avatar.Code))
	return avatar
}

// performance smooths the movement, and measures it.
func (s *session) performance() *Performance {
	frames := len(s.shots)
	capture := motion.Capture{Shape: s.shots[s.key].shape, Rate: s.Rate, Cutoff: s.Cutoff, Grounded: s.floor != floor{}}
	for _, shot := range s.shots {
		capture.Sightings = append(capture.Sightings, motion.Sighting{Angles: shot.angles, Hips: shot.motion.Rigid})
	}
	p := &Performance{
		Clip: capture.Clip(s.model), Avatars: make([]latent.Avatar, frames), Points: make([]*Mesh, frames),
		Errors: make([]float32, frames), Frame: s.frame, ToWorld: s.toWorld, Origin: s.origin,
	}
	near, path, missed := float32(0.025), capture.Smoothed(), make([]float32, frames)
	if s.Clothed {
		near *= 2
	}
	parallel.For(frames, func(lo, hi int) {
		const points = 2000
		decoder := s.model.NewDecoder()
		for k := lo; k < hi; k++ {
			var body cloud.Cloud
			body, p.Avatars[k] = s.showPosture(decoder, s.shots[k].sighted(path[k]))
			if p.Points[k] = s.shots[k].mesh(); s.shots[k].empty() {
				continue
			}
			distances, mean := cloud.NewSurface(body, s.puppet.fans).Distances(s.shots[k].First(points).Points)
			far := slices.DeleteFunc(slices.Clone(distances), func(distance float32) bool { return distance < near })
			p.Errors[k], missed[k] = mean, float32(len(far))/float32(len(distances))
		}
	})
	shown := s.spaced(frames)
	for _, k := range shown {
		p.Mean += p.Errors[k] / float32(len(shown))
	}
	p.Person = p.Avatars[shown[0]]
	p.Person.Placement.Position = geom.Vec3{}
	s.warn(p, missed, near)
	return p
}

// warn gives the verdict, from the share of each frame's points that are not near the body.
func (s *session) warn(p *Performance, missed []float32, near float32) {
	const poor = 0.08
	var r Result
	if s.unlikeness > 1.5*convincing {
		p.Verdict = Poor
		r.warnf("What was fitted is not much like a person. Look at the result: it may be furniture, or a person who touches some.")
	}
	if list := s.listFrames(func(k int) bool { return missed[k] > poor }); list != "" {
		p.Verdict = Poor
		advice := "A seat or a bag does no harm; otherwise check the unit and the axes."
		if s.recording.isDepth {
			advice = "A seat or a bag does no harm; otherwise check the intrinsics."
		}
		if !s.Clothed {
			advice = "If the person is dressed, fit them as clothed. " + advice
		}
		r.warnf("The fit is poor in %s: over %.0f%% of the points are more than %.0f mm from the body. %s", list, 100*poor, 1000*near, advice)
	}
	if list := s.listFrames(func(k int) bool { return s.shots[k].empty() }); list != "" {
		r.warnf("Nobody was seen in %s, so the pose there comes from the frames around.", list)
	}
	hidden := func(k int) bool { return !s.shots[k].empty() && s.shots[k].hidesLimb() }
	if list := s.listFrames(hidden); list != "" {
		r.warnf("An arm or a leg is out of sight in %s, so its pose there is a guess.", list)
	}
	if s.recording.isDepth && s.floor == (floor{}) {
		r.warnf("No floor is in view, so the camera was taken to be level.")
	}
	r.warnOfSize(s.frame.Unit, s.model.Height(p.Person.Shape))
	p.Warnings = r.Warnings
}

// listFrames names the frames that pass a test, counting from 1, or returns "" if none does.
func (s *session) listFrames(test func(k int) bool) string {
	const mostRuns = 4
	var runs []string
	var count int
	for k := 0; k < len(s.shots); k++ {
		first := k
		for k < len(s.shots) && test(k) {
			k, count = k+1, count+1
		}
		if k == first+1 {
			runs = append(runs, fmt.Sprint(k))
		} else if k > first {
			runs = append(runs, fmt.Sprint(first+1, "-", k))
		}
	}
	switch {
	case count == 0:
		return ""
	case len(s.shots) == 1:
		return "the frame"
	case count == 1:
		return "frame " + runs[0]
	case len(runs) > mostRuns:
		return fmt.Sprintf("%d frames (%s and later)", count, strings.Join(runs[:mostRuns], ", "))
	}
	return "frames " + strings.Join(runs, ", ")
}
