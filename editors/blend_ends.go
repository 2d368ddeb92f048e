package editors

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/library"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/latent/pose"
)

// blendExamples pairs presets of shape and pose. The first two are blended until the user chooses others.
var blendExamples = [][2]string{{"Dancer", "Contrapposto"}, {"Hero", "Flex"}, {"Heavy", "Crouch"}, {"Curvy", "Wave"}}

// blendEnds are the two bodies that are blended: A and B.
type blendEnds struct {
	chosen   [2]library.Entry
	examples []library.Entry
	ready    bool
	making   *job.Job
}

func (b *blendEnds) bodies(e *Editor) (latent.Avatar, latent.Avatar) {
	return e.dressed(b.chosen[0].Avatar), e.dressed(b.chosen[1].Avatar)
}

// prepare starts from the examples, except that a body the user has made comes first.
func (b *blendEnds) prepare(e *Editor) {
	b.making = e.Jobs.Start("Making example bodies", func(j *job.Job) error {
		examples := exampleBodies(e.Model)
		j.Finally(func() { // even after Cancel: the workspace is of no use without them
			b.examples, b.chosen, b.ready = examples, [2]library.Entry(examples), true
			if body := e.Document.Avatar(); body != (latent.Avatar{}) {
				b.chosen[0] = library.Entry{Name: e.Document.Name(), Avatar: body}
			}
		})
		return nil
	})
}

func exampleBodies(model *latent.Model) (examples []library.Entry) {
	for _, names := range blendExamples {
		examples = append(examples, library.Entry{Name: names[0], Avatar: exampleBody(model, names[0], names[1])})
	}
	return examples
}

func exampleBody(model *latent.Model, shapeName, poseName string) (body latent.Avatar) {
	for _, preset := range latent.ShapePresets() {
		if preset.Name == shapeName {
			body.Shape, _ = model.NewShape(preset.Goal)
		}
	}
	if preset, found := pose.Named(poseName); found {
		body = preset.Apply(model, body)
	}
	return body
}

func (b *blendEnds) draw(e *Editor) {
	const tileWidth, swapWidth = 92, 60
	if b.making == nil {
		b.prepare(e)
	}
	ui.DisabledIf(!b.ready, func() {
		start, room := imgui.CursorPos(), imgui.ContentRegionAvail().X
		imgui.SetCursorPos(start.Add(ui.XY((room-swapWidth)/2, (tileWidth*ui.TileAspect-ui.RowHeight)/2)))
		if (ui.Button{Label: "Swap", Tip: "Exchange A and B", Width: swapWidth}).Draw() {
			b.chosen[0], b.chosen[1] = b.chosen[1], b.chosen[0]
		}
		for i, letter := range []string{"A", "B"} {
			imgui.SetCursorPos(start.Add(ui.XY(float32(i)*(room-tileWidth), 0)))
			b.drawEnd(e, &b.chosen[i], letter, tileWidth)
		}
	})
}

func (b *blendEnds) drawEnd(e *Editor, end *library.Entry, letter string, width float32) {
	tile := e.Thumbnails.Tile("Body "+letter, end.Name+"\n\nClick to choose another body.", e.dressed(end.Avatar), width)
	if tile.NoCaption = true; !b.ready {
		tile.Picture = func() uint32 { return 0 }
	}
	if tile.Draw() {
		b.askFor(e, end, letter)
	}
	ui.Badge(imgui.ItemRectMin().Add(ui.XY(14, 14)), letter)
}

func (b *blendEnds) askFor(e *Editor, end *library.Entry, letter string) {
	bodyChooser{
		title: "Choose body " + letter, verb: "Blend with",
		examples: offersOf(append([]library.Entry{{Name: "Current body", Avatar: e.Document.Avatar()}}, b.examples...)...),
		selected: func(avatar latent.Avatar) bool { return avatar == end.Avatar },
		take:     func(entry library.Entry) { *end = entry },
	}.show(e)
}
