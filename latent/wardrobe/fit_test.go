package wardrobe

import (
	"slices"
	"sync"
	"testing"

	"maquette/internal/cloud"
	"maquette/internal/geom"
	"maquette/internal/mesh"
	"maquette/internal/ray"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/pose"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func builtIn(t testing.TB) *latent.Model {
	model, err := latent.Default()
	check(t, err)
	return model
}

func dresserOf(t testing.TB, look latent.Look) *Dresser {
	d, err := NewDresser(builtIn(t), look)
	check(t, err)
	return d
}

type extreme struct {
	latent.Avatar
	who, pose string
}

// extremes returns people at the ends of the sliders, in the poses that strain clothes most.
func extremes(t testing.TB) (avatars []extreme) {
	model := builtIn(t)
	for who, goal := range map[string]latent.Goal{
		"heavy woman": {Traits: latent.Traits{latent.TraitGender: 0, latent.TraitWeight: 1, latent.TraitBust: 1, latent.TraitBelly: 0.8, latent.TraitHipWidth: 0.6}},
		"tiny woman":  {Traits: latent.Traits{latent.TraitGender: 0, latent.TraitWeight: 0.1}, Measurements: latent.Measurements{latent.MeasureHeight: 1.45}},
		"thin man":    {Traits: latent.Traits{latent.TraitGender: 1, latent.TraitWeight: 0, latent.TraitMuscle: 0.1}, Measurements: latent.Measurements{latent.MeasureHeight: 2.05}},
		"strong man":  {Traits: latent.Traits{latent.TraitGender: 1, latent.TraitWeight: 0.9, latent.TraitMuscle: 1, latent.TraitNeckGirth: 0.8, latent.TraitArmGirth: 0.8}},
	} {
		shape, _ := model.NewShape(goal)
		for _, name := range []string{"Relaxed", "Kneel", "Arms overhead", "Crouch", "Kick", "Arabesque"} {
			preset, found := pose.Named(name)
			if !found {
				t.Fatalf("no pose %q", name)
			}
			avatars = append(avatars, extreme{preset.Apply(model, latent.Avatar{Code: latent.Code{Shape: shape}}), who, name})
		}
	}
	return avatars
}

// watch holds the drawn skin that is under cloth on the average body, and the cloth near it.
type watch struct {
	skin  []int32
	cloth [][3]int32
}

func watchOf(d *Dresser) (w watch) {
	const near = 0.08
	body, m := d.Dress(latent.Avatar{}), d.Topology()
	w.cloth = d.cloth()
	cloth := ray.NewTarget(body.Positions, w.cloth)
	w.skin = slices.Compact(slices.Sorted(slices.Values(m.Corners[:m.FaceStarts[m.Groups[0].EndFace]])))
	w.skin = slices.DeleteFunc(w.skin, func(v int32) bool {
		p := body.Positions[v]
		inSkirt := p.Y < body.Joints[skeleton.LeftUpperLeg].Y && p.Y > body.Joints[skeleton.LeftLowerLeg].Y && cloth.Cast(p, geom.Vec3{Z: 1}, 0.1) != nil
		return !inSkirt && cloth.Cast(p, body.Normals[v], 0.05) == nil
	})
	tree := cloud.NewTree(cloud.Cloud{Points: mesh.Gather(body.Positions, w.skin)})
	w.cloth = slices.DeleteFunc(w.cloth, func(t [3]int32) bool { return tree.Match(body.Positions[t[0]], geom.Vec3{}, 0, near) < 0 })
	return w
}

// showing counts the watched vertices that have the face of the cloth behind them, and nothing in front.
func (w watch) showing(body *latent.Body, whole *mesh.Mesh) (count int, depth float32) {
	cloth := ray.NewTarget(body.Positions, w.cloth)
	all := sync.OnceValue(func() *ray.Target { return ray.NewTarget(body.Positions, whole.Triangles()) })
	for _, v := range w.skin {
		p, normal := body.Positions[v], body.Normals[v]
		behind := cloth.Cast(p, normal.Scale(-1), 0.02)
		if behind != nil && !behind[0].Leaving && behind[0].Distance > 0.001 &&
			cloth.Cast(p, normal, 0.05) == nil && all().Cast(p.AddScaled(normal, 0.0005), normal, 0.5) == nil {
			count, depth = count+1, max(depth, behind[0].Distance)
		}
	}
	return count, depth
}

func TestNoSkinShowsThrough(t *testing.T) {
	// The misses that docs/wardrobe.md lists, which must not grow.
	known := map[string]struct {
		count int
		depth float32
	}{"skirt": {4, 0.02}, "denim": {5, 0.01}}
	avatars, shoes := extremes(t), Names(latent.SlotShoes)
	for i, outfit := range Names(latent.SlotOutfit) {
		d := dresserOf(t, latent.Look{latent.SlotOutfit: outfit, latent.SlotShoes: shoes[i%len(shoes)]})
		w := watchOf(d)
		if len(w.skin) < 300 {
			t.Fatalf("%s: only %d vertices are watched", outfit, len(w.skin))
		}
		for _, a := range avatars {
			count, depth := w.showing(d.Dress(a.Avatar), d.Topology())
			if count == 0 {
				continue
			}
			report := t.Errorf
			if a.who == "strong man" && count <= known[outfit].count && depth <= known[outfit].depth {
				report = t.Logf
			}
			report("%s on the %s, %s: %d of %d vertices show, by up to %.1f mm", outfit, a.who, a.pose, count, len(w.skin), 1000*depth)
		}
	}
}

func TestTheWatchSeesSkinThatShows(t *testing.T) {
	d := dresserOf(t, latent.Look{latent.SlotOutfit: "sport"})
	w, body := watchOf(d), d.Dress(latent.Avatar{})
	for v := range builtIn(t).SkinVertices() {
		body.Positions[v] = body.Positions[v].AddScaled(body.Normals[v], 0.012)
	}
	if count, _ := w.showing(body, d.Topology()); count < len(w.skin)/4 {
		t.Errorf("%d of %d vertices of a swollen body show", count, len(w.skin))
	}
}
