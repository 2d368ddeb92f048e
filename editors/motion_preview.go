package editors

import (
	"math"

	"maquette/editors/job"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/motion"
)

// A longer or denser clip is previewed at a lower rate. Exports take every frame.
const (
	maxPreviewFrames = 40_000
	maxPreviewRate   = 250
)

// clipPreview keeps the clip performed by the document's body. While a job
// catches up with an edit, the new body takes the poses of the old one, so that
// reshaping shows at once and only the hold of the feet follows later.
type clipPreview struct {
	asked casting
	job   *job.Job

	of     *motion.Clip
	rate   float64
	bodies []latent.Avatar
	path   []latent.Vec3
}

// casting is all that decides a performance.
type casting struct {
	clip   *motion.Clip
	person latent.Avatar
}

// follow starts a job if the performance is out of date. A drag never has more than one under way.
func (p *clipPreview) follow(e *Editor, m avatarfile.Motion) {
	wanted := casting{m.Clip, latent.Avatar{}.WithShapeOf(e.Document.Avatar())}
	if wanted == p.asked || p.job.Running() {
		return
	}
	p.asked = wanted
	p.job = e.Jobs.Start("Putting the movement on the body", func(j *job.Job) error {
		clip := wanted.clip
		if rate := min(maxPreviewRate, maxPreviewFrames/clip.Duration()); rate < clip.Rate {
			clip = clip.Section(0, clip.Duration(), rate)
		}
		bodies := clip.Avatars(e.Model, wanted.person)
		path := motion.Path(bodies, clip.Rate)
		j.Finally(func() { p.of, p.rate, p.bodies, p.path = wanted.clip, clip.Rate, bodies, path }) // even after Cancel: there is nothing else to show
		return nil
	})
}

func (p *clipPreview) index(time float32) int {
	return int(min(math.Round(float64(time)*p.rate), float64(len(p.bodies)-1)))
}

// at returns a body in the pose of a moment.
func (p *clipPreview) at(time float32, body latent.Avatar) latent.Avatar {
	moment := &p.bodies[p.index(time)]
	body.Pose, body.Placement = moment.Pose, moment.Placement
	return body
}
