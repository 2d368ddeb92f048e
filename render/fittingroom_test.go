package render

import (
	"image"
	"testing"

	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/wardrobe"
)

func TestADressedBodyIsDrawnBesideABareOne(t *testing.T) {
	r, size := newRig(t, DecoderGPU), image.Pt(160, 160)
	dressed := latent.Avatar{Look: latent.Look{latent.SlotOutfit: "overalls"}}
	dressed.Placement.Position.X = -0.5
	bare := latent.Avatar{Placement: latent.Placement{Position: latent.Vec3{X: 0.5}}}
	scene := Scene{Bodies: []latent.Avatar{dressed, bare}, Camera: NewCamera(), Transparent: true}
	for _, scene.Draft = range []bool{true, false} {
		picture := r.picture(scene, size)
		for i, avatar := range scene.Bodies {
			at, _ := scene.Camera.Project(r.model.NewDecoder().Decode(avatar).Joints[skeleton.Hips], size)
			if c := picture.NRGBAAt(int(at.X), int(at.Y)); c.A < 255 || (c.B > c.R) != (i == 0) {
				t.Errorf("draft %v: body %d is %v at the hips, where overalls are blue and clay is not", scene.Draft, i, c)
			}
		}
	}
	scene.Bodies[0].Look[latent.SlotHair] = "mohican"
	if _, err := r.Picture(scene, size); err == nil {
		t.Error("an unknown item was drawn")
	}
}

// These eyebrows are thin lines on broad cards.
func TestTheHolesInHairHideAndShadeNothing(t *testing.T) {
	r, size := newRig(t, DecoderCPU), image.Pt(120, 120)
	look := latent.Look{latent.SlotSkin: "fair-male"}
	scene := Scene{Bodies: []latent.Avatar{{Look: look}}}
	scene.Camera.Target, scene.Camera.Distance = r.model.NewDecoder().Decode(latent.Avatar{}).Landmarks[skeleton.Eye(skeleton.Left)], 0.3
	plain := r.picture(scene, size)
	scene.Bodies[0].Look[latent.SlotEyebrows] = "fine"
	browed, darkened := r.picture(scene, size), 0
	for i := 0; i < len(plain.Pix); i += 4 {
		if int(plain.Pix[i])-int(browed.Pix[i]) > 8 {
			darkened++
		}
	}
	if share := float64(darkened) / float64(size.X*size.Y); share < 0.005 || share > 0.06 {
		t.Errorf("eyebrows darken %.1f%% of the picture", 100*share)
	}
}

// BenchmarkChangeOfLook times a thumbnail in a look that is not among those kept.
func BenchmarkChangeOfLook(b *testing.B) {
	r, scene := newRig(b, DecoderCPU), averageBody()
	outfits, hair := wardrobe.Names(latent.SlotOutfit), wardrobe.Names(latent.SlotHair)
	for i := 0; b.Loop(); i++ {
		scene.Bodies[0].Look = latent.Look{"tan-male", outfits[i%len(outfits)], "brown", hair[i%(len(hair)-1)], "thick"}
		r.picture(scene, image.Pt(90, 112))
	}
}
