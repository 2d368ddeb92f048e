package avatarfile

import (
	"fmt"
	"path/filepath"
	"reflect"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/latent/motion"
	"maquette/latent/transfer"
	"maquette/latent/wardrobe"
)

func builtInModel(t testing.TB) *latent.Model {
	t.Helper()
	model, err := latent.Default()
	if err != nil {
		t.Fatal(err)
	}
	return model
}

// example returns a posed body of no average shape, turned and off the floor.
func example(model *latent.Model) Document {
	angles := model.Angles(latent.Pose{})
	for j := range angles {
		if j > 0 {
			angles[j] = angles[j].Lerp(latent.Joint(j).Limit().Max, 0.1+0.1*float32(j%3))
		}
	}
	return Document{Avatar: latent.Avatar{
		Code:      latent.Code{Shape: latent.Shape{1, -0.75, 0.5, 0.5, -1, 0.25}, Pose: model.PoseOf(angles)},
		Placement: latent.Placement{Rotation: geom.Exp(geom.V(0.1, 0.9, -0.2)), Position: geom.V(0.5, 0.25, -1)},
		Fingers:   latent.Fingers{{Curl: 0.75, Point: 0.5}, {Curl: -0.5, Modelled: 0.25}},
	}}
}

// ripples returns surface detail of a few millimetres.
func ripples(model *latent.Model) latent.Detail {
	offsets := make([]geom.Vec3, model.SkinVertices())
	for v, p := range model.Weights().Skin.Positions {
		sin, cos := geom.Sincos(40 * p.Y)
		offsets[v] = geom.V(sin, 0, cos).Scale(0.004)
	}
	detail := latent.NewDetail(offsets)
	detail.Strength = 0.75
	return detail
}

func saved(t testing.TB, model *latent.Model, document Document) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Zoë 100%.avatar")
	if err := Save(path, model, document); err != nil {
		t.Fatal(err)
	}
	return path
}

// A filler gives every field below a value something other than zero, and each
// float a number of its own.
type filler struct {
	t     testing.TB
	count int
}

func (f *filler) fill(v reflect.Value) {
	f.count++
	switch kind := v.Kind(); {
	case v.Type() == reflect.TypeFor[*Refit](): // a report, not a part of the file
	case v.Type() == reflect.TypeFor[*transfer.Character](): // has a test of its own
	case v.Type() == reflect.TypeFor[*motion.Clip]():
		clip := &motion.Clip{Rate: 1 / 0.0333, Frames: make([]motion.Frame, 3)}
		for i := range clip.Frames {
			f.fill(reflect.ValueOf(&clip.Frames[i]).Elem())
		}
		v.Set(reflect.ValueOf(clip))
	case v.Type() == reflect.TypeFor[latent.Detail]():
		v.Set(reflect.ValueOf(ripples(builtInModel(f.t))))
	case v.Type() == reflect.TypeFor[latent.Look]():
		for slot := range latent.SlotCount {
			names := wardrobe.Names(slot)
			v.Index(int(slot)).SetString(names[f.count%len(names)])
		}
	case !v.CanSet():
		f.t.Fatalf("a field of type %v is not exported, so nothing shows that it is saved", v.Type())
	case v.CanFloat():
		v.SetFloat(float64(f.count) / 8192)
	case v.CanInt():
		v.SetInt(1)
	case v.CanUint():
		v.SetUint(1)
	case kind == reflect.Bool:
		v.SetBool(true)
	case kind == reflect.String:
		v.SetString(fmt.Sprint("text ", f.count))
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		f.fill(v.Elem())
	case kind == reflect.Map:
		key, element := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		f.fill(key)
		f.fill(element)
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(key, element)
	case kind == reflect.Slice || kind == reflect.Array:
		if kind == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		}
		for i := range v.Len() {
			f.fill(v.Index(i))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			f.fill(v.Field(i))
		}
	default:
		f.t.Fatalf("cannot fill a field of type %v", v.Type())
	}
}

func TestEveryFieldOfADocumentSurvivesSaving(t *testing.T) {
	model := builtInModel(t)
	var full Document
	(&filler{t: t}).fill(reflect.ValueOf(&full).Elem())
	for name, want := range map[string]Document{"empty": {}, "full": full} {
		got, err := Load(saved(t, model, want), model)
		if err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: is a field missing from archiveDocument or archiveAvatar?\nsaved  %+v\nloaded %+v", name, want, got)
		}
	}
}
