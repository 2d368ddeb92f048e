package wardrobe

import (
	"reflect"
	"slices"
	"testing"

	"maquette/assets"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/pose"
)

var fullLook = latent.Look{"dark-male", "suit", "black", "long", "thick"}

func TestEveryItemLoadsAndLiesWhereItBelongs(t *testing.T) {
	if size := len(assets.Wardrobe()); size > 12e6 {
		t.Errorf("the wardrobe takes %d bytes", size)
	}
	for slot := range latent.SlotCount {
		for _, name := range Names(slot) {
			var look latent.Look
			look[slot] = name
			d := dresserOf(t, look)
			group := d.topology.Groups[slices.IndexFunc(d.topology.Groups, func(g mesh.Group) bool { return g.Material.Name != "" })]
			if _, err := group.Material.Texture.Image.Decode(); err != nil {
				t.Errorf("%s: %v", name, err)
			}
			if slot == latent.SlotSkin {
				continue
			}
			body := d.Dress(latent.Avatar{})
			box, crown := geom.Bounds(body.Positions[d.bare:]), geom.Bounds(body.Positions[:d.bare]).Max.Y
			eyes := body.Landmarks[skeleton.Eye(skeleton.Left)].Y
			if !map[latent.Slot]bool{
				latent.SlotOutfit:   box.Min.Y > 0 && box.Min.Y < 0.6 && box.Max.Y > body.Joints[skeleton.UpperChest].Y && box.Max.Y < eyes,
				latent.SlotShoes:    geom.Abs(box.Min.Y) < 0.004 && box.Max.Y < 0.3,
				latent.SlotHair:     box.Max.Y > crown && box.Max.Y < crown+0.06,
				latent.SlotEyebrows: box.Min.Y > eyes-0.01 && box.Max.Y < eyes+0.04,
			}[slot] {
				t.Errorf("%s %s reaches from %.3f to %.3f m", slot, name, box.Min.Y, box.Max.Y)
			}
		}
	}
}

func TestALookLeavesTheBodyAloneAndMovesWithIt(t *testing.T) {
	model, d := builtIn(t), dresserOf(t, fullLook)
	run, _ := pose.Named("Run")
	avatar := run.Apply(model, latent.Avatar{Code: latent.Code{Shape: latent.Shape{2, -1}}})
	d.Dress(latent.Avatar{}) // another person, who must leave no trace
	here := slices.Clone(d.Dress(avatar).Positions)
	if bare := model.NewDecoder().Decode(avatar).Positions; !slices.Equal(here[:len(bare)], bare) {
		t.Error("the body under the clothes is not the bare one")
	}
	motion := geom.Rigid{Rotation: geom.Exp(geom.V(0, 2.5, 0)), Translation: geom.V(3, 0, -2)}
	avatar.Placement = latent.Placement{Rotation: motion.Rotation.Mul(avatar.Placement.Rotation), Position: motion.Apply(avatar.Placement.Position)}
	var worst float32
	for v, p := range dresserOf(t, fullLook).Dress(avatar).Positions {
		worst = max(worst, p.Distance(motion.Apply(here[v])))
	}
	if !(worst < 0.001) {
		t.Errorf("turning and moving the body moves its clothes over it by %.1f mm", 1000*worst)
	}
}

func TestNoLookIsTheBareBody(t *testing.T) {
	if got, want := dresserOf(t, latent.Look{}).Topology(), builtIn(t).Topology(); !reflect.DeepEqual(got, want) {
		t.Error("the topology differs")
	}
}

func BenchmarkDress(b *testing.B) {
	d := dresserOf(b, fullLook)
	var avatar latent.Avatar
	b.Run("pose", func(b *testing.B) {
		for b.Loop() {
			d.Dress(avatar)
		}
	})
	b.Run("shape", func(b *testing.B) {
		for b.Loop() {
			avatar.Shape[0] = 1 - avatar.Shape[0]
			d.Dress(avatar)
		}
	})
}
