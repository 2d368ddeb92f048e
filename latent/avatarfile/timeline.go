package avatarfile

import (
	"fmt"

	"maquette/latent/timeline"
)

func archiveTimeline(a archive, name string, t *timeline.Timeline) {
	archiveWhole(a, name+".repeat", &t.Repeat, timeline.RepeatCount-1)
	archiveFields(a, name+".return", &t.Return)
	archiveSwitch(a, name+".turntable", &t.Turntable)
	archiveSwitch(a, name+".travel", &t.Travel)
	if count := a.whole(name+".keys", len(t.Keys), timeline.MaxKeys); count != len(t.Keys) {
		t.Keys = make([]timeline.Key, count)
	}
	for i := range t.Keys {
		key, name := &t.Keys[i], fmt.Sprintf("%s.%d", name, i)
		archiveFields(a, name+".time", &key.Time)
		archiveWhole(a, name+".easing", &key.Easing, timeline.EasingCount-1)
		archiveAvatar(a, name, &key.Avatar)
	}
}

func archiveWhole[T ~int](a archive, name string, field *T, limit T) {
	if value := T(a.whole(name, int(*field), int(limit))); value != *field {
		*field = value
	}
}

func archiveSwitch(a archive, name string, field *bool) {
	value := 0
	if *field {
		value = 1
	}
	if a.whole(name, value, 1) != value {
		*field = !*field
	}
}

func (w writer) whole(name string, value, _ int) int {
	w.floats(name, []float32{float32(value)})
	return value
}

func (r *reader) whole(name string, _, limit int) int {
	var stored [1]float32
	r.floats(name, stored[:])
	value := int(stored[0])
	if float32(value) != stored[0] || value < 0 || value > limit {
		r.err = fmt.Errorf("%s must be a whole number from 0 to %d", name, limit)
		return 0
	}
	return value
}
