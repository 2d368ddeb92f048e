package editors

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/latent/prior"
)

const (
	galleryColumns, galleryRows = 12, 2
	galleryPadding              = 10  // points above and below
	galleryShare                = 0.4 // of the window's height, at most
)

// gallery shows the first samples of a request.
type gallery struct {
	asked    prior.Request
	sampling *job.Job
	samples  []latent.Avatar
	trouble  string // why there are none, once the job has ended
}

// ask starts to sample, unless the request is the one before.
func (g *gallery) ask(e *Editor, request prior.Request) {
	if reflect.DeepEqual(request, g.asked) { // which follows the pointers to locked bodies
		return
	}
	g.sampling.Cancel()
	g.asked, g.samples, g.trouble = request, nil, "Sampling stopped. Click New samples to go on."
	g.sampling = e.Jobs.Start("Sampling", func(j *job.Job) error {
		priors, err := prior.Default()
		if err != nil {
			return err
		}
		sampler, err := priors.NewSampler(e.Model, request)
		if err != nil {
			return err
		}
		samples, err := sampler.Samples(j.Context(), 1, galleryColumns*galleryRows)
		if err != nil && !errors.Is(err, prior.ErrUnmet) {
			return err
		}
		return j.OnWindow(func() error {
			if g.samples = samples; err != nil {
				g.trouble = sentence(err.Error())
			} else if caveat := priors.Caveat(e.Model); caveat != "" && request.Distribution == prior.GAN {
				e.Warn(sentence(caveat))
			}
			return nil
		})
	})
}

// galleryTile returns the width of the largest tiles that suit the window.
func galleryTile() float32 {
	window := imgui.MainViewport().Size()
	across := (window.X - 2*ui.Margin - (galleryColumns-1)*ui.Gap) / galleryColumns
	down := (galleryShare*window.Y - 2*galleryPadding - (galleryRows-1)*ui.Gap) / galleryRows
	return float32(int(max(min(across, down/ui.TileAspect), 1)))
}

func galleryHeight() float32 {
	return galleryRows*float32(int(galleryTile()*ui.TileAspect)) + (galleryRows-1)*ui.Gap + 2*galleryPadding
}

func (g *gallery) draw(e *Editor, moreLike func(latent.Avatar)) {
	if g.samples == nil && g.sampling != nil && !g.sampling.Running() {
		ui.Paragraph(g.trouble, ui.Warning)
		return
	}
	width := galleryTile()
	left := (imgui.WindowWidth() - galleryColumns*(width+ui.Gap) + ui.Gap) / 2
	for i := range galleryColumns * galleryRows {
		if i%galleryColumns == 0 {
			imgui.SetCursorPosX(float32(int(left)))
		} else {
			imgui.SameLine()
		}
		name := fmt.Sprintf("Sample %d", i+1)
		if g.samples == nil {
			ui.Tile{Label: name, Tip: "On its way", Width: width, NoCaption: true, Picture: func() uint32 { return 0 }}.Draw()
		} else {
			drawSample(e, name, g.samples[i], width, moreLike)
		}
	}
}

func drawSample(e *Editor, name string, sample latent.Avatar, width float32, moreLike func(latent.Avatar)) {
	sample = e.dressed(sample)
	tile := e.Thumbnails.Tile(name, name+"\n\nClick to take this body. Right-click for more.", sample, width)
	tile.NoCaption, tile.Selected = true, sample == e.Document.Avatar()
	if tile.Draw() {
		e.Document.SetAvatar("Take sample", sample)
		e.Viewport.Frame()
	}
	ui.ContextMenu(func() {
		if (ui.MenuItem{Label: "More like this", Tip: "Fill the gallery with variations on this body"}).Draw() {
			moreLike(sample)
		}
		e.drawTakeItems(sample)
		if (ui.MenuItem{Label: "Add to library", Tip: "Keep this body for use in any document"}).Draw() {
			e.Library.Add("Sample", sample)
		}
	})
}
