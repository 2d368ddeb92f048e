package avatarfile

import (
	"path/filepath"
	"strings"
	"testing"

	"maquette/latent"
	"maquette/latent/timeline"
)

func TestKeysSurviveAChangeOfModelAsTheBodyDoes(t *testing.T) {
	model := builtInModel(t)
	other, document := otherModel(t, model), example(model)
	document.Timeline.Keys = []timeline.Key{{Time: 1.5, Avatar: document.Avatar, Easing: timeline.EaseOut}}
	opened, err := Load(saved(t, model, document), other)
	if err != nil {
		t.Fatal(err)
	}
	key := opened.Timeline.Keys[0]
	moved, _ := distances(worldSkin(other, key.Avatar), worldSkin(other, opened.Avatar))
	if moved > 1e-4 || key.Avatar.Code == document.Avatar.Code || key.Time != 1.5 || key.Easing != timeline.EaseOut {
		t.Errorf("the key is %g m from the refitted body, at %g s with easing %v", moved, key.Time, key.Easing)
	}
}

func TestATimelineThatCannotBePlayedIsRefused(t *testing.T) {
	model := builtInModel(t)
	for want, bad := range map[string]timeline.Timeline{
		"out of order":    {Keys: []timeline.Key{{Time: 2}, {Time: 1}}},
		"between 0 and":   {Keys: []timeline.Key{{Time: -1}}},
		"timeline.repeat": {Repeat: timeline.RepeatCount},
		"0.easing":        {Keys: []timeline.Key{{Easing: -1}}},
		"timeline.keys":   timeline.Through(make([]latent.Avatar, timeline.MaxKeys+1)...),
	} {
		// Save reads back what it is about to write.
		err := Save(filepath.Join(t.TempDir(), "bad.avatar"), model, Document{Timeline: bad})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: the error is %v", want, err)
		}
	}
}
