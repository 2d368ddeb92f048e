package editors

import (
	"slices"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/render"
)

const (
	// The time for thumbnails in each frame; at least one is drawn. On a software
	// renderer a frame costs as much as a thumbnail, so fewer frames fill a gallery sooner.
	thumbnailBudget       = 70 * time.Millisecond
	thumbnailBudgetInDrag = 25 * time.Millisecond

	thumbnailsKept = 256
)

// Thumbnails makes small pictures of bodies, a few in each frame, and keeps the latest.
type Thumbnails struct {
	editor *Editor
	kept   []*thumbnail
	wanted []thumbnailKey
}

type thumbnailKey struct {
	avatar  latent.Avatar
	mesh    *render.Mesh // shown instead, unless nil
	closeUp closeUp
	frame   geom.Box // shown from the front, unless empty
	width   int      // pixels
}

type thumbnail struct {
	thumbnailKey
	target *render.Target // nil if it could not be drawn
	usedIn int32          // frame
}

// Tile returns a tile that shows avatar.
func (t *Thumbnails) Tile(label, tip string, avatar latent.Avatar, width float32) ui.Tile {
	return ui.Tile{Label: label, Tip: tip, Width: width, Picture: func() uint32 { return t.Texture(avatar, width) }}
}

// MeshTile returns a tile that shows a mesh.
func (t *Thumbnails) MeshTile(label, tip string, mesh *render.Mesh, width float32) ui.Tile {
	return ui.Tile{Label: label, Tip: tip, Width: width, Picture: func() uint32 { return t.texture(thumbnailKey{mesh: mesh}, width) }}
}

// Texture returns a picture of avatar, so many points wide and [ui.TileAspect]
// times as high, for use in this frame. It returns 0 until the picture is ready.
func (t *Thumbnails) Texture(avatar latent.Avatar, width float32) uint32 {
	return t.texture(thumbnailKey{avatar: avatar}, width)
}

func (t *Thumbnails) texture(key thumbnailKey, width float32) uint32 {
	key.width = int(width*ui.Scale() + 0.5)
	for _, kept := range t.kept {
		if kept.thumbnailKey == key {
			kept.usedIn = imgui.FrameCount()
			if kept.target == nil {
				return 0
			}
			return kept.target.Texture()
		}
	}
	if !slices.Contains(t.wanted, key) {
		t.wanted = append(t.wanted, key)
	}
	return 0
}

// Count returns how many pictures are kept, each in a texture.
func (t *Thumbnails) Count() int { return len(t.kept) }

// Render draws some of the pictures that this frame went without.
func (t *Thumbnails) Render() {
	start, budget := time.Now(), thumbnailBudget
	if imgui.IsAnyMouseDown() {
		budget = thumbnailBudgetInDrag
	}
	if t.editor.Unseen {
		t.wanted = t.wanted[:0]
	}
	for _, key := range t.wanted {
		if !t.editor.looksLoaded(key.avatar) {
			continue
		}
		ui.RedrawIn(0)
		target, err := t.draw(key)
		if err != nil {
			t.editor.Warn("A thumbnail could not be drawn: " + err.Error())
		}
		t.kept = append(t.kept, &thumbnail{key, target, imgui.FrameCount()})
		if time.Since(start) > budget {
			break
		}
	}
	t.wanted = t.wanted[:0]
	t.forgetOldest()
}

func (t *Thumbnails) draw(key thumbnailKey) (*render.Target, error) {
	size := pixels(ui.XY(1, ui.TileAspect), float32(key.width))
	target, err := render.NewTarget(size)
	if err != nil {
		return nil, err
	}
	// Standing bodies share one scale, so that their heights can be compared.
	const standing = 1.85
	scene := render.Scene{Bodies: []latent.Avatar{key.avatar}, Camera: render.NewCamera()}
	if key.mesh != nil {
		scene.Bodies, scene.Meshes = nil, []*render.Mesh{key.mesh}
	}
	box := t.editor.bounds(scene.Bodies, scene.Meshes...)
	box.Max.Y = geom.Clamp(box.Min.Y+standing, box.Max.Y, box.Max.Y+0.35)
	if key.closeUp != (closeUp{}) {
		box = key.closeUp.on(t.editor.Decode(key.avatar))
		scene.Camera.Orbit(15*geom.Degree, 0)
	}
	if key.frame != (geom.Box{}) {
		box = key.frame
		scene.Camera.Front()
	}
	scene.Camera.Frame(box, size)
	if _, err = t.editor.Renderer.Draw(target, scene); err != nil {
		target.Close()
		return nil, err
	}
	return target, nil
}

func (t *Thumbnails) forgetOldest() {
	if len(t.kept) <= thumbnailsKept {
		return
	}
	slices.SortFunc(t.kept, func(a, b *thumbnail) int { return int(b.usedIn - a.usedIn) })
	for len(t.kept) > thumbnailsKept && t.kept[len(t.kept)-1].usedIn != imgui.FrameCount() {
		t.forgetLast()
	}
}

func (t *Thumbnails) forgetLast() {
	last := len(t.kept) - 1
	if target := t.kept[last].target; target != nil {
		target.Close()
	}
	t.kept = t.kept[:last]
}

func (t *Thumbnails) close() {
	for len(t.kept) > 0 {
		t.forgetLast()
	}
}
