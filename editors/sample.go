package editors

import (
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/prior"
)

// narrowestHeights is the least range of the height filter, in metres.
const narrowestHeights = 0.02

// sampleWorkspace offers random bodies, in a gallery under the viewport.
type sampleWorkspace struct {
	request prior.Request
	seed    string // as typed
	gallery gallery
}

func newSampleWorkspace() *sampleWorkspace {
	w := &sampleWorkspace{request: prior.DefaultRequest()}
	w.setSeed(w.request.Seed)
	return w
}

func (w *sampleWorkspace) Controls(e *Editor) {
	w.drawSeed(e)
	ui.Slider{
		Label: "Variety", Min: prior.MinVariety, Max: prior.MaxVariety, Default: 1,
		Tip: "Low keeps to typical people and poses; high reaches for unusual ones",
	}.Draw(&w.request.Variety)
	w.drawLocks(e)
	w.drawLike(e)
	if ui.Section("Filters", "Who may appear in the gallery. They do not apply to a locked shape.", true) {
		ui.DisabledIf(w.request.ShapeOf != nil, func() { w.drawFilters(e) })
	}
	if ui.Section("Source", "Where the random bodies come from", true) {
		ui.Choice(&w.request.Distribution,
			ui.Option[prior.Distribution]{Value: prior.GAN, Label: "Lifelike", Tip: "Networks (GANs) that have learnt from people and captured motion"},
			ui.Option[prior.Distribution]{Value: prior.Gaussian, Label: "Gaussian", Tip: "Every slider of the body model at random, from N(0, I): stranger, and less natural"})
	}
}

func (w *sampleWorkspace) setSeed(seed uint64) {
	w.request.Seed, w.seed = seed, strconv.FormatUint(seed, 10)
}

func (w *sampleWorkspace) drawSeed(e *Editor) {
	if (ui.Button{Label: "New samples", Tip: "Go on to the next seed", Primary: true, Width: ui.Share(2)}).Draw() {
		w.setSeed(w.request.Seed + 1)
	}
	imgui.SameLine()
	ui.Label("Seed", ui.Muted, ui.Fit)
	imgui.SameLine()
	ui.TextField{Name: "Seed", Tip: "The same seed and settings always give the same bodies"}.Draw(&w.seed)
	if imgui.IsItemActive() {
		return
	}
	seed, err := strconv.ParseUint(strings.TrimSpace(w.seed), 10, 64)
	if err != nil {
		e.Warn("A seed is a whole number, such as 42")
		seed = w.request.Seed
	}
	w.setSeed(seed)
}

// drawLocks keeps each lock on the document's body. With both on there would be
// nothing to sample, so one takes the other off.
func (w *sampleWorkspace) drawLocks(e *Editor) {
	r, avatar, width := &w.request, e.Document.Avatar(), ui.Share(2)
	toggle := func(lock, other **latent.Avatar, label, tip string) {
		if !(ui.Button{Label: label, Tip: tip, Width: width, Selected: *lock != nil}).Draw() {
			return
		}
		if *lock == nil {
			*lock, *other = &avatar, nil
		} else {
			*lock = nil
		}
	}
	toggle(&r.ShapeOf, &r.PoseOf, "Lock shape", "Keep the person in the viewport, and try other poses")
	imgui.SameLine()
	toggle(&r.PoseOf, &r.ShapeOf, "Lock pose", "Keep the pose in the viewport, and try other people")

	if r.ShapeOf != nil && avatar.WithShapeOf(*r.ShapeOf) != avatar {
		r.ShapeOf = &avatar
	}
	if r.PoseOf != nil && avatar.WithShapeOf(*r.PoseOf) != *r.PoseOf {
		r.PoseOf = &avatar
	}
}

func (w *sampleWorkspace) drawLike(e *Editor) {
	like := w.request.Like != nil
	if (ui.Button{Label: "More like this", Tip: "Fill the gallery with variations on the body in the viewport", Width: ui.Share(2), Selected: like}).Draw() {
		w.moreLike(e.Document.Avatar())
	}
	imgui.SameLine()
	ui.DisabledIf(!like, func() {
		if (ui.Button{Label: "Back to random", Tip: "Leave the variations, and sample freely again", Width: ui.Fill}).Draw() {
			w.request.Like = nil
		}
	})
}

func (w *sampleWorkspace) moreLike(avatar latent.Avatar) {
	if like := w.request.Like; like != nil && *like == avatar {
		w.setSeed(w.request.Seed + 1)
	}
	w.request.Like = &avatar
}

func (w *sampleWorkspace) drawFilters(e *Editor) {
	ui.Choice(&w.request.Gender,
		ui.Option[prior.Gender]{Value: prior.AnyGender, Label: "Anyone", Tip: "People of any gender"},
		ui.Option[prior.Gender]{Value: prior.Female, Label: "Women", Tip: "Only female bodies"},
		ui.Option[prior.Gender]{Value: prior.Male, Label: "Men", Tip: "Only male bodies"})

	perMetre, format, width := float32(100), "%.0f cm", ui.Share(2)
	if e.Preferences.Inches {
		perMetre, format = 1/metresPerInch, "%.0f in"
	}
	r, widest := &w.request, prior.DefaultRequest()
	slide := func(label, tip string, metres *float32, reset, least, most float32) {
		value := *metres * perMetre
		slider := ui.Slider{Label: label, Tip: tip, Format: format, Width: width,
			Min: widest.MinHeight * perMetre, Max: widest.MaxHeight * perMetre, Default: reset * perMetre}
		if slider.Draw(&value) {
			*metres = geom.Clamp(value/perMetre, least, most)
		}
	}
	slide("Shortest", "The least height, standing upright", &r.MinHeight, widest.MinHeight, widest.MinHeight, r.MaxHeight-narrowestHeights)
	imgui.SameLine()
	slide("Tallest", "The greatest height, standing upright", &r.MaxHeight, widest.MaxHeight, r.MinHeight+narrowestHeights, widest.MaxHeight)
}

func (w *sampleWorkspace) TimelineHeight() float32 { return galleryHeight() }

func (w *sampleWorkspace) Timeline(e *Editor) {
	if !imgui.IsAnyMouseDown() { // a drag asks once, when it ends
		w.gallery.ask(e, w.request)
	}
	w.gallery.draw(e, w.moreLike)
}
