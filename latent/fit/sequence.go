package fit

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"maquette/internal/cloud"
	"maquette/internal/depth"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/motion/h4d"
)

// SequenceOptions say what is known of a recording, and what to keep of it.
type SequenceOptions struct {
	// Frame overrules the guess. Depth images are in metres, with -Y about up unless Up says otherwise.
	Frame Frame

	// Rate is the frames a second.
	Rate float64

	// Cutoff is the frequency, in hertz, of which smoothing keeps half. Zero keeps all.
	Cutoff float64

	// Clothed keeps the body inside the points, and the clothes as its surface detail.
	Clothed bool

	// Detailed keeps surface detail also for a person who is not clothed.
	Detailed bool

	// Encoder is the motion model that makes the first guess. Nil means the built-in one.
	Encoder *h4d.Model
}

// SequenceCutoff is a Cutoff that calms a sensor's noise and keeps a punch.
const SequenceCutoff = 10

// Check returns an error if no recording can be fitted with the options.
func (o SequenceOptions) Check() error {
	const slowest, fastest = 1, 1000
	if !(o.Rate >= slowest && o.Rate <= fastest) {
		return fmt.Errorf("the rate is %g: expected from %d to %d frames a second", o.Rate, slowest, fastest)
	}
	if !(o.Cutoff >= 0) {
		return fmt.Errorf("the smoothing is %g: expected hertz, or 0 for none", o.Cutoff)
	}
	return o.Frame.Check()
}

// Glance is a moment of a sequence's fit.
type Glance struct {
	Done float64 // the share of all the work

	// Avatar is the body as it now is in one frame, and Points are that frame's. They are nil until the person is found.
	Frame  int
	Avatar latent.Avatar
	Points *Mesh
}

// Sequence fits one person, with one shape, to every frame of a recording. H4D's
// encoder guesses the whole movement; each frame then takes the best of that guess
// and of its neighbours' poses, and all are polished together. watch may be nil.
func (f *Fitter) Sequence(ctx context.Context, r *Recording, options SequenceOptions, watch func(Glance)) (*Performance, error) {
	if err := cmp.Or(options.Check(), checkFrameCount(r.frames), f.readyForScans()); err != nil {
		return nil, err
	}
	s := &session{Fitter: f, SequenceOptions: options, recording: r, watch: watch}
	for _, stage := range []struct {
		run   func(context.Context) error
		share float64
	}{
		{s.read, 0.25}, {s.locate, 0.12}, {s.encode, 0.03}, {s.trackOutwards, 0.15}, {s.shareShape, 0.15},
		{s.trackInwards, 0.07}, {s.findDoubts, 0.03}, {s.polish, 0.07}, {s.dress, 0.05}, {s.polish, 0.08},
	} {
		s.begun, s.share, s.steps = s.begun+s.share, stage.share, 0
		if err := cmp.Or(stage.run(ctx), ctx.Err()); err != nil {
			return nil, err
		}
	}
	return s.performance(), nil
}

// session is a recording on its way through a fit.
type session struct {
	*Fitter
	SequenceOptions
	recording *Recording
	glimpses  []glimpse // until the person is found

	frame   Frame
	toWorld Similarity // from the frame of the key's file
	origin  [3]float64 // of the key's file
	floor   floor

	shots      []shot
	key        int     // the frame in which the person was first found
	unlikeness float32 // the cost of the body that was found there

	detail   latent.Detail
	clothes  latent.Detail // Shape-Comp's guess
	hipShift geom.Vec3     // how far the detail moves the hips; postures hold those of the bare body

	// The progress of the present stage.
	watch        func(Glance)
	watching     sync.Mutex
	begun, share float64
	steps        int
}

// shot is one frame, in the world.
type shot struct {
	cloud.Cloud // empty if nobody is in it
	sensor      *depth.Map

	posture
	guess *posture // the encoder's

	// doubt runs, for each joint, from 0 to 1 if the frame shows nothing that it moves.
	doubt [latent.JointCount]float32
}

func (s *shot) empty() bool { return len(s.Points) == 0 }

func (s *shot) mesh() *Mesh { return &Mesh{Positions: s.Points, Normals: s.Normals} }

// targetOf indexes a shot. That is quick, so a long recording keeps only its points.
func (s *session) targetOf(shot *shot) *target {
	t := newTarget(shot.Cloud, nil, s.Clothed)
	if t.floor = s.floor; shot.sensor != nil {
		toCamera := s.toWorld.Inverse()
		t.seenFrom = s.toWorld.Translation.Sub(geom.Centroid(shot.Points)).Unit()
		t.inSight = func(p geom.Vec3, slack float32) bool { return shot.sensor.Sees(toCamera.Apply(p), slack) }
	}
	return t
}

// report counts one of a stage's steps, and shows a frame if the person has been found.
func (s *session) report(frame, steps int) {
	if s.watch == nil {
		return
	}
	glance := Glance{Frame: frame}
	if s.shots != nil {
		shot, body := &s.shots[frame], stance{puppet: s.puppet}
		body.pose(shot.posture, 0)
		position := shot.motion.Translation
		position.Y = geom.Bounds(body.vertices(body.spread[:medium]).Points).Min.Y
		glance.Avatar, glance.Points = s.personAt(shot.posture), shot.mesh()
		glance.Avatar.Placement = latent.Placement{Rotation: shot.motion.Rotation, Position: position}
	}
	s.watching.Lock()
	defer s.watching.Unlock()
	s.steps++
	glance.Done = min(s.begun+s.share*min(float64(s.steps)/float64(steps), 1), 1)
	s.watch(glance)
}

// personAt returns the avatar of a posture, not yet placed.
func (s *session) personAt(at posture) latent.Avatar {
	code := s.puppet.stateOf(at).code
	return latent.Avatar{Code: code.Code(), Fingers: at.fingers(), Detail: s.detail}
}

// showPosture returns the decoder's body in a posture, and its avatar.
func (s *session) showPosture(decoder *latent.Decoder, at posture) (cloud.Cloud, latent.Avatar) {
	avatar := s.personAt(at)
	avatar.Placement.Rotation = at.motion.Rotation
	body := decoder.Decode(avatar)
	shift := geom.Scaling(1)
	shift.Translation = at.motion.Apply(s.hipShift).Sub(body.Hips.Translation)
	avatar.Placement.Position = shift.Translation
	return cloud.Cloud{Points: body.Positions, Normals: body.Normals}.First(len(s.world)).Moved(shift), avatar
}

// spaced returns at most so many of the frames that show the person, evenly spread.
func (s *session) spaced(most int) (frames []int) {
	var shown []int
	for k := range s.shots {
		if !s.shots[k].empty() {
			shown = append(shown, k)
		}
	}
	count := min(most, len(shown))
	for i := range count {
		frames = append(frames, shown[(2*i+1)*len(shown)/(2*count)])
	}
	return frames
}
