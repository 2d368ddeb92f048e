package timeline

import (
	"slices"
	"testing"

	"maquette/internal/geom"
	"maquette/latent"
)

func TestEditsKeepTheKeysInOrderAndApart(t *testing.T) {
	line := Through(make([]latent.Avatar, 3)...)
	for _, test := range []struct {
		name  string
		edit  func() int
		index int
		times []float32
	}{
		{"add between", func() int { return line.Add(Key{Time: 1}) }, 1, []float32{0, 1, 2, 4}},
		{"add on a key", func() int { return line.Add(Key{Time: 2.05}) }, -1, []float32{0, 1, 2, 4}},
		{"add too late", func() int { return line.Add(Key{Time: MaxTime + 1}) }, -1, []float32{0, 1, 2, 4}},
		{"move past others", func() int { return line.Move(0, 3) }, 2, []float32{1, 2, 3, 4}},
		{"move onto a key", func() int { return line.Move(3, 1) }, 3, []float32{1, 2, 3, 4}},
		{"move next to a key", func() int { return line.Move(3, 3.1) }, 3, []float32{1, 2, 3, 3.1}},
		{"move before the start", func() int { return line.Move(1, -5) }, 0, []float32{0, 1, 3, 3.1}},
	} {
		index := test.edit()
		sameTimes := slices.EqualFunc(line.Keys, test.times, func(key Key, time float32) bool { return key.Time == time })
		if err := line.Check(); index != test.index || !sameTimes || err != nil {
			t.Fatalf("%s: index %d, times as wanted %t, error %v", test.name, index, sameTimes, err)
		}
	}
	if full := Through(make([]latent.Avatar, MaxKeys)...); full.Add(Key{Time: 1}) >= 0 {
		t.Error("a full timeline took another key")
	}
}

func TestEasingsSpanTheChangeAndRestWhereTheySay(t *testing.T) {
	const step = 1.0 / 1024
	for easing, want := range map[Easing][2]float32{Smooth: {0, 0}, Linear: {1, 1}, EaseIn: {0, 2}, EaseOut: {2, 0}} {
		start, end := easing.Amount(step)/step, (1-easing.Amount(1-step))/step
		if easing.Amount(0) != 0 || easing.Amount(1) != 1 || geom.Abs(start-want[0]) > 0.01 || geom.Abs(end-want[1]) > 0.01 {
			t.Errorf("%v starts at speed %g and ends at %g", easing, start, end)
		}
	}
}
