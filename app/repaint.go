package app

import (
	"image"
	"math"
	"slices"
	"unsafe"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/AllenDang/cimgui-go/impl/opengl3"

	"maquette/editors/ui"
	"maquette/render"
)

// repainter paints only the parts of the window that differ from the last frame.
// It is for a software renderer, on which painting all of it is most of a frame's cost.
type repainter struct {
	backing *render.Backing
	size    image.Point
	exposed bool // the desktop has lost the picture

	shown, spare [][]triangle // for each of ImGui's windows, from the back
}

// vertex has the layout of ImDrawVert.
type vertex struct {
	At, UV imgui.Vec2
	Colour uint32
}

// triangle is all that decides what one of ImGui's triangles paints.
type triangle struct {
	corners [3]vertex
	clip    image.Rectangle
	texture imgui.TextureID
}

// A batch is one of ImGui's commands, with the pixels that it may paint.
type batch struct {
	imgui.DrawCmd
	clip image.Rectangle
}

// paint brings the window's framebuffer up to date, and reports whether it must be shown again.
func (r *repainter) paint(data *imgui.DrawData, size image.Point) bool {
	scale, lists := data.FramebufferScale().X, data.CommandLists()
	for len(r.shown) < len(lists) {
		r.shown, r.spare = append(r.shown, nil), append(r.spare, nil)
	}
	var batches []batch
	var damage damage
	for i, before := range r.shown {
		now := r.spare[i][:0]
		if i < len(lists) {
			for _, command := range lists[i].Commands() {
				b := batch{command, scissor(command.ClipRect(), scale, size.Y)}
				batches, now = append(batches, b), b.appendTriangles(now, lists[i])
			}
		}
		damage.add(difference(before, now, scale))
		r.shown[i], r.spare[i] = now, before
	}
	for _, box := range ui.Repainted() {
		damage.add(pixelsUnder(box, scale))
	}
	if size != r.size {
		r.size = size
		damage.add(image.Rectangle{Max: size})
	}
	if len(damage) == 0 && !r.exposed || min(size.X, size.Y) < 1 {
		return false
	}
	r.exposed = false
	r.backing.Paint(size, func() {
		for _, area := range damage { // which may overlap, since the panes at the back are opaque
			for _, b := range batches {
				b.SetClipRect(clipRect(b.clip.Intersect(area), scale))
			}
			opengl3.RenderDrawData(data)
		}
	})
	return true
}

func (b batch) appendTriangles(triangles []triangle, list imgui.DrawList) []triangle {
	vertices, indices := sliceOf[vertex](list.GetVertexBuffer()), sliceOf[imgui.DrawIdx](list.GetIndexBuffer())
	vertices, indices = vertices[b.VtxOffset():], indices[b.IdxOffset():][:b.ElemCount()]
	texture := b.TexRef()
	t := triangle{clip: b.clip, texture: texture.TexID()}
	for corners := range slices.Chunk(indices, 3) {
		t.corners = [3]vertex{vertices[corners[0]], vertices[corners[1]], vertices[corners[2]]}
		triangles = append(triangles, t)
	}
	return triangles
}

func sliceOf[T vertex | imgui.DrawIdx](first unsafe.Pointer, bytes int) []T {
	return unsafe.Slice((*T)(first), bytes/int(unsafe.Sizeof(*new(T))))
}

// difference returns the pixels outside which two lists of triangles paint the same.
func difference(a, b []triangle, scale float32) (area image.Rectangle) {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	for _, t := range slices.Concat(a, b) {
		p, q, r := t.corners[0].At, t.corners[1].At, t.corners[2].At
		box := ui.Box{Min: ui.XY(min(p.X, q.X, r.X), min(p.Y, q.Y, r.Y)), Max: ui.XY(max(p.X, q.X, r.X), max(p.Y, q.Y, r.Y))}
		area = area.Union(pixelsUnder(box, scale).Intersect(t.clip))
	}
	return area
}

func pixelsUnder(box ui.Box, scale float32) image.Rectangle {
	const far = 1 << 20 // a line to a point beside the camera may end anywhere
	pixel := func(points float32) int { return int(min(max(math.Floor(float64(points*scale)), -far), far)) }
	return image.Rect(pixel(box.Min.X), pixel(box.Min.Y), pixel(box.Max.X)+1, pixel(box.Max.Y)+1)
}

// scissor returns the pixels of a clip rectangle, rounded as ImGui's renderer does: from the bottom left.
func scissor(clip imgui.Vec4, scale float32, height int) image.Rectangle {
	left, top, right, bottom := clip.X*scale, clip.Y*scale, clip.Z*scale, clip.W*scale
	x, y := int(left), height-int(float32(height)-bottom)
	return image.Rectangle{image.Pt(x, y-int(bottom-top)), image.Pt(x+int(right-left), y)}
}

// clipRect undoes scissor. The fractions keep its rounding from losing a pixel.
func clipRect(r image.Rectangle, scale float32) imgui.Vec4 {
	if r.Empty() {
		return imgui.Vec4{}
	}
	return imgui.Vec4{X: (float32(r.Min.X) + 0.25) / scale, Y: (float32(r.Min.Y) - 0.5) / scale,
		Z: (float32(r.Max.X) + 0.5) / scale, W: (float32(r.Max.Y) - 0.25) / scale}
}

// damage lists the areas to paint, none of them within another.
type damage []image.Rectangle

func (d *damage) add(area image.Rectangle) {
	if !area.Empty() && !slices.ContainsFunc(*d, area.In) {
		*d = append(slices.DeleteFunc(*d, func(other image.Rectangle) bool { return other.In(area) }), area)
	}
}
