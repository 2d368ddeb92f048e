package h4d

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/latent/motion"
)

func TestFillRecoversSmoothMotionAtAnyRate(t *testing.T) {
	m, _ := builtInModels()
	for _, rate := range []float64{12, 24, 30, 120} {
		truth := swaying(2, rate)
		first, last := int(0.8*rate), int(1.1*rate)
		damaged := &motion.Clip{Rate: rate, Frames: slices.Clone(truth.Frames)}
		clear(damaged.Frames[first : last+1])
		filled := must(m.Fill(t.Context(), damaged, first, last))
		if !slices.Equal(filled.Frames[:first], truth.Frames[:first]) || !slices.Equal(filled.Frames[last+1:], truth.Frames[last+1:]) {
			t.Errorf("at %g a second, frames outside the gap changed", rate)
		}
		var ours, straight float32
		for f := first; f <= last; f++ {
			line := blend(&truth.Frames[first-1], &truth.Frames[last+1], float32(f-first+1)/float32(last-first+2))
			ours, straight = ours+m.figure.distance(&filled.Frames[f], &truth.Frames[f]), straight+m.figure.distance(&line, &truth.Frames[f])
		}
		if ours > straight/2 {
			t.Errorf("at %g a second the gap is off by %g, and by %g if interpolated", rate, ours, straight)
		}
	}
}

func TestContinueDoesNotDependOnPlaceOrHeading(t *testing.T) {
	m, _ := builtInModels()
	clip, moved := swaying(1, 30), swaying(1, 30)
	move := geom.Rigid{Rotation: geom.AxisAngle(upward, 2.9), Translation: geom.V(40, 0, -7)}
	for f := range moved.Frames {
		frame := &moved.Frames[f]
		frame.Hips, frame.Travel = geom.Quat{}.AddScaled(move.Rotation.Mul(frame.Hips), float32(1-2*(f%2))), move.Apply(frame.Travel)
	}
	a, b := must(m.Continue(t.Context(), clip, 10)).Frames[39], must(m.Continue(t.Context(), moved, 10)).Frames[39]
	a.Hips, a.Travel = move.Rotation.Mul(a.Hips), move.Apply(a.Travel)
	if pose, place := m.figure.distance(&a, &b), a.Travel.Distance(b.Travel); pose > 1e-3 || place > 2e-3 {
		t.Errorf("the poses differ by %g m and the places by %g legs", pose, place)
	}
}

func TestEveryGapIsFilledWithPossibleFrames(t *testing.T) {
	m, _ := builtInModels()
	for _, c := range []struct {
		rate                float64
		frames, first, last int
	}{{30, 2, 1, 1}, {30, 2, 0, 0}, {30, 3, 1, 1}, {30, 27, 1, 25}, {240, 9, 4, 4}, {240, 9, 0, 0}, {2, 6, 2, 2}, {25, 40, 0, 14}} {
		clip := swaying((float64(c.frames)+0.5)/c.rate, c.rate)
		filled := must(m.Fill(t.Context(), clip, c.first, c.last))
		if len(filled.Frames) != c.frames {
			t.Fatalf("%v gave %d frames", c, len(filled.Frames))
		}
		for f, frame := range filled.Frames {
			if off := m.figure.distance(&frame, &clip.Frames[f]) + frame.Travel.Distance(clip.Frames[f].Travel)/4; !(off < 0.4) {
				t.Errorf("%v: frame %d is %g off", c, f, off)
			}
		}
	}
}

func TestImpossibleRequestsAreExplained(t *testing.T) {
	m, _ := builtInModels()
	clip := swaying(12, 30)
	for want, gap := range map[string][2]int{"among the clip's 360": {350, 360}, "not among": {5, 4}, "leave some": {0, 359}, "300 frames": {1, 301}} {
		if _, err := m.Fill(t.Context(), clip, gap[0], gap[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("filling %v gave %v, want %q", gap, err, want)
		}
	}
	for _, frames := range []int{0, 301} {
		if _, err := m.Continue(t.Context(), clip, frames); err == nil {
			t.Errorf("continuing by %d frames was allowed", frames)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Continue(cancelled, clip, 100); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

func TestAWalkGoesOnWithoutPopOrSkating(t *testing.T) {
	m, body := builtInModels()
	walk := unseen(t, "02_01")[0]
	const start, end = 25, 70
	for name, made := range map[string]*motion.Clip{
		"continued": must(m.Continue(t.Context(), &motion.Clip{Rate: walk.Rate, Frames: walk.Frames[:start]}, end-start)),
		"filled":    must(m.Fill(t.Context(), walk, start, end-1)),
	} {
		far := func(c *motion.Clip) float32 { return c.Frames[end-1].Travel.Distance(c.Frames[start].Travel) }
		jolt, captured, slide := m.figure.jolt(made.Frames[start-2:min(end+2, len(made.Frames))]), m.figure.jolt(walk.Frames), skate(body, made, start, end)
		t.Logf("%s: %.2f legs (captured %.2f), jolt %.1f mm (%.1f), slide %.0f mm/s", name, far(made), far(walk), 1000*jolt, 1000*captured, 1000*slide)
		if geom.Abs(far(made)/far(walk)-1) > 0.25 || jolt > 1.2*captured || slide > 0.1 {
			t.Errorf("the %s walk stalls, pops or skates", name)
		}
	}
}

func TestStandingFeetStayPutInAGap(t *testing.T) {
	m, _ := builtInModels()
	prints := m.figure.footprints(must(m.Example("Crouch")).Frames)
	for f, both := range prints {
		for side, foot := range both {
			if off := level(foot.ball.Sub(prints[0][side].ball)).Length(); off > 0.03 {
				t.Fatalf("in frame %d a foot has slid %g legs", f, off)
			}
		}
	}
}

func TestTheModelBeatsItsBaselinesOnUnseenPeople(t *testing.T) {
	m, _ := builtInModels()
	r := must(m.Evaluate(t.Context(), unseen(t, "02_01", "02_04", "49_14"), 1, silent))
	if r.Middle.Full > 0.85*r.Middle.Interpolation || r.Future.Full > 0.85*min(r.Future.Interpolation, r.Future.Velocity) || r.Random.Full > r.Random.Interpolation {
		t.Errorf("%+v", r)
	}
}

func BenchmarkContinueOneSecond(b *testing.B) {
	m, _ := builtInModels()
	clip := swaying(1, 30)
	for b.Loop() {
		must(m.Continue(b.Context(), clip, 30))
	}
}
