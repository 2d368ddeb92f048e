package wardrobe

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"slices"
	"testing"

	"maquette/internal/makehuman"
	"maquette/latent"
	"maquette/latent/pose"
	"maquette/latent/transfer"
)

// The built-in skirt, as it lies in the T-pose, stands in for an asset that is being built.
func TestAGarmentBoundAgainIsWornTheSame(t *testing.T) {
	model, d := builtIn(t), dresserOf(t, latent.Look{latent.SlotOutfit: "skirt"})
	shipped, err := pieces[pieceKey{latent.SlotOutfit, "skirt"}]()
	check(t, err)
	mannequin := latent.Avatar{Code: latent.Code{Pose: model.PoseOf(latent.Angles{})}}
	made, covered := piece{mesh: new(*shipped.mesh), hides: shipped.hides}, make([]bool, model.SkinVertices())
	for _, v := range shipped.hides {
		covered[v] = true
	}
	made.mesh.Positions = slices.Clone(d.Dress(mannequin).Positions[d.bare:])
	made.garment, err = transfer.BindGarment(model, mannequin, made.mesh, transfer.Cut{Covered: covered, Skirt: true})
	check(t, err)
	var read piece
	check(t, read.readPattern(made.pattern()))
	wearer, err := transfer.NewWearer(model, read.garment)
	check(t, err)

	walk, _ := pose.Named("Walk")
	avatar := walk.Apply(model, latent.Avatar{Code: latent.Code{Shape: latent.Shape{1.5, 1}}})
	got, want := wearer.Dress(avatar).Positions[d.bare:], d.Dress(avatar).Positions[d.bare:]
	var mean float32
	for v, p := range got {
		mean += p.Distance(want[v]) / float32(len(got))
	}
	if !(mean < 0.003) || !slices.Equal(read.mesh.CornerUVs, shipped.mesh.CornerUVs) || !slices.Equal(read.hides, shipped.hides) {
		t.Errorf("it is %.1f mm off on average, or has other faces", 1000*mean)
	}
}

func TestClearPixelsTakeTheColourOfTheNearestStrand(t *testing.T) {
	strand := image.NewNRGBA(image.Rect(0, 0, 8, 8))
	strand.SetNRGBA(3, 3, color.NRGBA{200, 100, 50, 255})
	data, err := encodePicture(&makehuman.Asset{Colour: strand}, true, []float32{0.5, 1, 1})
	check(t, err)
	picture, err := png.Decode(bytes.NewReader(data))
	check(t, err)
	if got := picture.At(7, 0); got != (color.NRGBA{100, 100, 50, 0}) {
		t.Errorf("a clear corner is %v", got)
	}
}
