package ui

import (
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"
)

// TileAspect is the height of a tile's picture over its width.
const TileAspect = 1.25

// Tile is a picture to click, with a caption.
type Tile struct {
	Label, Tip string
	Width      float32
	NoCaption  bool
	Selected   bool
	// Picture returns the texture, or 0 while there is none. It is called only
	// for a tile that can be seen.
	Picture func() uint32
}

// Draw reports whether the tile was clicked.
func (t Tile) Draw() bool {
	size := XY(t.Width, float32(int(t.Width*TileAspect)))
	caption := float32(22)
	if t.NoCaption {
		caption = 0
	}
	clicked := imgui.InvisibleButton(t.Label, size.Add(XY(0, caption)))
	if box := itemBox(); imgui.IsItemVisible() {
		picture, ink := box.CutTop(size.Y), Muted
		picture.Fill(Field, Radius)
		if texture := t.Picture(); texture != 0 {
			picture.Image(texture, Radius)
		}
		if t.Selected {
			picture.Outline(Accent, Radius, 1.5)
			ink = Ink
		} else if imgui.IsItemHovered() {
			picture.Outline(Muted, Radius, 1)
			ink = Ink
		}
		if !t.NoCaption {
			Small(func() { box.Text(t.Label, ink, Centre) })
		}
	}
	Describe(t.Label, strconv.FormatBool(t.Selected), t.Tip)
	return clicked
}

// Grid lays count things out in columns across the panel, and gives draw the width of each.
func Grid(columns, count int, draw func(i int, width float32)) {
	width := float32(int(Share(columns)))
	for i := range count {
		if i%columns != 0 {
			imgui.SameLine()
		}
		draw(i, width)
	}
}
