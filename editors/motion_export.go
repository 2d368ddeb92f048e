package editors

import (
	"fmt"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/internal/meshfile"
	"maquette/internal/sequence"
	"maquette/internal/video"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/export"
	"maquette/latent/motion"
)

// performance is the trimmed clip on one body, as it is recorded and exported.
type performance struct {
	model  *latent.Model
	motion avatarfile.Motion
	body   latent.Avatar
}

func performanceOf(e *Editor, m avatarfile.Motion) performance {
	return performance{e.Model, m, e.Document.Avatar()}
}

// span returns the seconds between which the clip plays.
func (p performance) span() (from, to float64) {
	first, last := p.motion.Kept()
	return float64(first) / p.motion.Clip.Rate, float64(last) / p.motion.Clip.Rate
}

func (p performance) Duration() float32 {
	from, to := p.span()
	return float32(to - from)
}

func (p performance) section(rate float64) *motion.Clip {
	from, to := p.span()
	return p.motion.Clip.Section(from, to, rate)
}

func (p performance) sampled(s video.Settings) []latent.Avatar {
	return p.section(s.Rate).Avatars(p.model, p.body)
}

func (p performance) filmed(s video.Settings) func(frame int) latent.Avatar {
	bodies := p.sampled(s)
	return func(frame int) latent.Avatar { return bodies[min(frame, len(bodies)-1)] }
}

const bvhExtension = ".bvh"

var clipFormats = []ui.Option[string]{
	{Value: ".glb", Label: "GLB", Tip: "The rigged body and its animation, for Blender and game engines."},
	{Value: ".gltf", Label: "glTF", Tip: "The same as GLB, written as text."},
	{Value: bvhExtension, Label: "BVH", Tip: "The movement alone, on this body's skeleton, in centimetres."},
	{Value: ".obj", Label: "OBJ frames", Tip: "A folder with a mesh for each frame: quads with UVs, in metres."},
	{Value: ".ply", Label: "PLY frames", Tip: "A folder with a mesh for each frame, for scanning and research tools, in metres."},
}

// clipExporter holds the choices of the Export Clip dialog, and keeps them for next time.
type clipExporter struct {
	extension string
	rate      float32
	ownRate   bool
}

var defaultClipExporter = clipExporter{extension: ".glb", rate: 30}

func (x *clipExporter) show(e *Editor, p performance) {
	e.ShowDialog("Export Clip", 560, func() bool {
		if chooseFormat(&x.extension, clipFormats) {
			x.ownRate = x.extension == bvhExtension // as in maquette animate
		}
		ui.Caption("Rate")
		ui.Choice(&x.ownRate,
			ui.Option[bool]{Value: true, Label: "The clip's own", Tip: fmt.Sprintf("Write every frame: %.4g a second", p.motion.Clip.Rate)},
			ui.Option[bool]{Value: false, Label: "Another", Tip: "Resample the clip to the rate below"})
		ui.Caption("")
		rate := typedRate(x.rate)
		if x.ownRate {
			rate = p.motion.Clip.Rate
			ui.DisabledIf(true, func() { drawRate(new(float32(rate))) })
		} else {
			drawRate(&x.rate)
		}
		ui.Space()
		tooMany := float64(p.Duration())*rate >= video.MaxFrames
		if tooMany {
			ui.Paragraph(fmt.Sprintf("That makes more than the limit of %d frames: trim the clip, or lower the rate.", video.MaxFrames), ui.Warning)
		} else {
			ui.Paragraph(fmt.Sprintf("%.1f seconds of %s.", p.Duration(), p.motion.Name), ui.Muted)
		}
		return Answers(Answer{Label: "Export…", Tip: "Choose where to write it", Disabled: tooMany, Do: func() { x.browse(e, p, rate) }}, cancelAnswer)
	})
}

func (x *clipExporter) browse(e *Editor, p performance, rate float64) {
	switch extension := x.extension; {
	case meshfile.HoldsRig(extension):
		e.browseForMovement("Export", extension, animationWriter(e, p, video.Settings{Rate: rate}))
	case extension == bvhExtension:
		e.browseForMovement("Export", extension, func(_ *job.Job, path string) (string, error) {
			return "", p.section(rate).WriteBVH(path, p.model, p.body)
		})
	default:
		e.browseForMovement("Export", "", func(j *job.Job, folder string) (string, error) {
			bodies := p.section(rate).Avatars(p.model, p.body)
			return "", sequence.Write(j.Context(), folder, extension, len(bodies), func(path string, frame int) error {
				return export.Write(path, p.model, bodies[frame], export.Options{SideName: sequence.SideName})
			}, progressOf(j))
		})
	}
}
