package render

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"maquette/latent"
)

// Renderer decodes bodies and draws them in a studio. One renderer can serve
// many targets, but keeps only the bodies that it drew last.
type Renderer struct {
	objects  objects
	studio   *studio
	decoder  batchDecoder
	fitting  *fittingRoom
	kind     Decoder
	software bool

	avatars []latent.Avatar // whose meshes the studio holds
	bare    []latent.Avatar // those with no look, which are its figures
	dressed []*Mesh         // of the others
	shaded  bool            // whether the studio's shadows are theirs
	rough   bool            // whether those were cast for a draft
}

// batchDecoder writes the meshes of avatars into its figures, which must have room.
type batchDecoder interface {
	decode(avatars []latent.Avatar)
}

// NewRenderer prepares to draw the bodies of a model.
func NewRenderer(context *Context, model *latent.Model, choice Decoder) (*Renderer, error) {
	kind, err := choice.resolve(context)
	if err != nil {
		return nil, err
	}
	r := &Renderer{kind: DecoderCPU, software: context.Software()}
	average := model.NewDecoder().Decode(latent.Avatar{})
	r.studio = newStudio(&r.objects, model.Topology(), average.Positions, average.Normals)
	r.decoder = cpuDecoder{model.NewBatch(), r.studio.figures}
	r.fitting = newFittingRoom(model, r.studio.openness)
	unbind()
	if err := cmp.Or(r.objects.err, deviceError("preparing to draw")); err != nil {
		r.Close()
		return nil, err
	}
	if kind == DecoderGPU {
		// Left to choose, a driver that rejects the shaders still has the CPU.
		if gpu, err := newGPUDecoder(&r.objects, model, r.studio.figures); err == nil {
			r.kind, r.decoder = DecoderGPU, gpu
		} else if choice == DecoderGPU {
			r.Close()
			return nil, fmt.Errorf("%w: use --decoder cpu", err)
		}
	}
	return r, nil
}

// Decoder returns the decoder in use: never DecoderAuto.
func (r *Renderer) Decoder() Decoder { return r.kind }

// LoadLook does the slow part of the first drawing of a look ahead of time.
// Unlike the other methods, it may be called from any goroutine.
func (r *Renderer) LoadLook(look latent.Look) error {
	_, err := r.fitting.costume(look)
	return err
}

// LookLoaded reports whether a look can be drawn at once. Only the latest few are kept.
func (r *Renderer) LookLoaded(look latent.Look) bool {
	return look == latent.Look{} || r.fitting.find(look) != nil
}

// Decode makes avatars the bodies to be drawn, unless they are already, and
// reports whether there was work to do. Draw calls it; call it first, and then
// [Context.Finish], to time decoding alone.
func (r *Renderer) Decode(avatars []latent.Avatar) (decoded bool, err error) {
	if len(avatars) > MaxBodies {
		return false, fmt.Errorf("cannot draw %d bodies at once: the limit is %d", len(avatars), MaxBodies)
	}
	if slices.Equal(avatars, r.avatars) {
		return false, nil
	}
	if i := slices.IndexFunc(avatars, func(a latent.Avatar) bool { return !a.Finite() }); i >= 0 {
		return false, fmt.Errorf("cannot draw body %d: its code or placement is not finite", i+1)
	}
	dressed, bare, err := r.fitting.dress(avatars)
	if err != nil {
		return false, err
	}
	r.avatars, r.bare, r.dressed, r.shaded = append(r.avatars[:0], avatars...), slices.Clone(bare), dressed, false
	r.studio.figures.resize(len(bare))
	if len(bare) > 0 {
		r.decoder.decode(bare)
	}
	return true, deviceError("decoding")
}

// Draw makes target show scene, and reports whether that took any work: it is
// free to call for every frame. It leaves the window's framebuffer bound, and
// changes the viewport.
func (r *Renderer) Draw(target *Target, scene Scene) (drawn bool, err error) {
	scene.Draft = scene.Draft && r.software
	if target.author == r && target.scene.satisfies(scene) {
		return false, nil
	}
	if _, err := r.Decode(scene.Bodies); err != nil {
		return false, err
	}
	target.author = nil
	setPass()
	if r.studio.meshes.hold(slices.Concat(r.dressed, scene.Meshes)) || !r.shaded || r.rough && !scene.Draft {
		r.studio.castShadows(reach(scene.Bodies, solid(scene.Meshes)), scene.Draft)
		r.shaded, r.rough = true, scene.Draft
	}
	r.studio.draw(target, scene)
	unbind()
	if err := deviceError("drawing"); err != nil {
		return false, err
	}
	target.author, target.scene = r, scene.clone()
	return true, nil
}

// Picture draws one scene and reads it back.
func (r *Renderer) Picture(scene Scene, size image.Point) (*image.NRGBA, error) {
	target, err := NewTarget(size)
	if err != nil {
		return nil, err
	}
	defer target.Close()
	if _, err := r.Draw(target, scene); err != nil {
		return nil, err
	}
	return target.Image(), nil
}

// Vertices reads back one of the bare bodies last decoded. It stalls the device,
// so is for checking a decoder, not for use in a frame.
func (r *Renderer) Vertices(body int) (positions, normals []latent.Vec3) {
	f := r.studio.figures
	return f.positions.vectors(body*f.vertices, f.vertices), f.normals.vectors(body*f.vertices, f.vertices)
}

// CachedObjects returns how many OpenGL objects hold the looks of the meshes drawn last, whose number is bounded.
func (r *Renderer) CachedObjects() (count int) {
	for _, look := range r.studio.meshes.looks {
		count += len(look.objects.releases)
	}
	return count
}

// Close releases the renderer's OpenGL objects.
func (r *Renderer) Close() { r.objects.release() }
