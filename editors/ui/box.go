package ui

import "github.com/AllenDang/cimgui-go/imgui"

// Box is a rectangle in the window.
type Box struct{ Min, Max imgui.Vec2 }

// XY returns a position or a size.
func XY(x, y float32) imgui.Vec2 { return imgui.Vec2{X: x, Y: y} }

// Size returns the width and the height.
func (b Box) Size() imgui.Vec2 { return b.Max.Sub(b.Min) }

// Centre returns the middle.
func (b Box) Centre() imgui.Vec2 { return b.Min.Add(b.Max).Mul(0.5) }

// Inset returns b with margins of x at both sides and y above and below.
func (b Box) Inset(x, y float32) Box { return Box{b.Min.Add(XY(x, y)), b.Max.Sub(XY(x, y))} }

// CutTop removes a strip from b and returns it.
func (b *Box) CutTop(height float32) Box {
	b.Min.Y += height
	return Box{XY(b.Min.X, b.Min.Y-height), XY(b.Max.X, b.Min.Y)}
}

// CutBottom removes a strip from b and returns it.
func (b *Box) CutBottom(height float32) Box {
	b.Max.Y -= height
	return Box{XY(b.Min.X, b.Max.Y), XY(b.Max.X, b.Max.Y+height)}
}

// CutLeft removes a strip from b and returns it.
func (b *Box) CutLeft(width float32) Box {
	b.Min.X += width
	return Box{XY(b.Min.X-width, b.Min.Y), XY(b.Min.X, b.Max.Y)}
}

// CutRight removes a strip from b and returns it.
func (b *Box) CutRight(width float32) Box {
	b.Max.X -= width
	return Box{XY(b.Max.X, b.Min.Y), XY(b.Max.X+width, b.Max.Y)}
}

// Fill paints b, with corners of the given radius.
func (b Box) Fill(colour Colour, radius float32) {
	imgui.WindowDrawList().AddRectFilledV(b.Min, b.Max, colour.Packed(), radius, 0)
}

// Outline draws the edge of b.
func (b Box) Outline(colour Colour, radius, thickness float32) {
	imgui.WindowDrawList().AddRectV(b.Min, b.Max, colour.Packed(), radius, 0, thickness)
}

// Image paints an OpenGL texture over b.
func (b Box) Image(texture uint32, radius float32) {
	ref := imgui.NewEmptyTextureRef()
	ref.SetTexID(imgui.TextureID(texture))
	imgui.WindowDrawList().AddImageRounded(*ref, b.Min, b.Max, XY(0, 0), XY(1, 1), White.Packed(), radius)
}

func itemBox() Box { return Box{imgui.ItemRectMin(), imgui.ItemRectMax()} }
