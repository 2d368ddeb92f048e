package track

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/motion"
)

func TestTheExampleIsFollowedSmoothlyOnPlantedFeet(t *testing.T) {
	model, network := builtIns()
	person, recording := new(Recording).Wearer(model, 1.9), Example()
	recording.times = recording.times[:165] // the walk, the wave and the lost hand
	p := must(network.Follow(t.Context(), model, person, recording, Options{Rate: 30}))
	var frames []latent.JointPositions
	var slides []float32
	bodies := p.Clip.Avatars(model, person)
	decoder := model.NewDecoder()
	for f, avatar := range bodies {
		joints := decoder.Decode(avatar).Joints
		frames = append(frames, joints)
		if f < 2 {
			continue
		}
		for j := range skeleton.JointCount {
			if jolt := joints[j].Add(frames[f-2][j]).Distance(frames[f-1][j].Scale(2)); !(jolt < 0.04 || j.InLeg() && jolt < 0.1) {
				t.Errorf("%v jolts by %.0f mm in frame %d", j, 1000*jolt, f)
			}
		}
		for side, contact := range p.Clip.Frames[f].Contacts {
			if ball := skeleton.LeftToes.On(skeleton.Side(side)); contact != motion.Free && p.Clip.Frames[f-1].Contacts[side] != motion.Free {
				moved := joints[ball].Sub(frames[f-1][ball])
				slides = append(slides, 30*geom.V(moved.X, 0, moved.Z).Length())
			}
		}
	}
	if misses := p.Misses(model, bodies); len(frames) != 165 || len(slides) < len(frames) || !(mean(misses) < 0.01 && mean(slides) < 0.01 && p.Scale > 1.08) || len(p.Warnings) > 0 {
		t.Errorf("%d frames at scale %g, %.3f m from the trackers; %d planted feet slide %.3f m/s; %q", len(frames), p.Scale, mean(misses), len(slides), mean(slides), p.Warnings)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := network.Follow(ctx, model, person, recording, Options{Rate: 30}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

// table returns the path of a file in which a head and two hands, each seven numbers, keep still for a second.
func table(t *testing.T, devices ...string) string {
	t.Helper()
	header := "time"
	for _, device := range []string{"head", "left", "right"} {
		header += strings.ReplaceAll(" _x _y _z _qx _qy _qz _qw", " ", " "+device)
	}
	path := filepath.Join(t.TempDir(), "still.csv")
	if err := os.WriteFile(path, fmt.Appendf(nil, "%s\n0 %s\n1 %[2]s\n", header, strings.Join(devices, " ")), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEveryConventionGivesTheSameTrackers(t *testing.T) {
	// Somebody faces +X with the arms hanging: palms in, thumbs forward. A controller's -Z is then ahead, and its +Y up.
	joints := []string{"0 1.5 0 0 0.70711 0 0.70711", "0 0.8 -0.2 -0.5 0.5 -0.5 0.5", "0 0.8 0.2 0.5 0.5 0.5 0.5"}
	want := must(ReadRecording(table(t, joints...), Convention{})).at(0.5)
	for name, test := range map[string]struct {
		Convention
		devices []string
		warning string
	}{
		"joints":      {Convention{}, joints, ""},
		"centimetres": {Convention{}, []string{"0 150 0 0 0.70711 0 0.70711", "0 80 -20 -0.5 0.5 -0.5 0.5", "0 80 20 0.5 0.5 0.5 0.5"}, "centimetres"},
		"left-handed": {Convention{LeftHanded: true}, []string{"0 1.5 0 0 -0.70711 0 0.70711", "0 0.8 -0.2 -0.5 -0.5 0.5 0.5", "0 0.8 0.2 0.5 -0.5 -0.5 0.5"}, ""},
		"OpenXR": {Convention{Devices: true},
			[]string{"0.09 1.53 0 0 -0.70711 0 0.70711", "0 0.725 -0.175 0 -0.70711 0 0.70711", "0 0.725 0.175 0 -0.70711 0 0.70711"}, ""},
		"Unity": {Convention{LeftHanded: true, Devices: true},
			[]string{"-0.09 1.53 0 0 -0.70711 0 0.70711", "0 0.725 -0.175 0 -0.70711 0 0.70711", "0 0.725 0.175 0 -0.70711 0 0.70711"}, ""},
	} {
		r := must(ReadRecording(table(t, test.devices...), test.Convention))
		for i, got := range r.at(0.5) {
			if !(got.Translation.Distance(want[i].Translation) < 1e-3 && turnFrom(got.Rotation, want[i].Rotation).Length() < 1e-3) {
				t.Errorf("%s: %v is %v, not %v", name, tracked[i], got, want[i])
			}
		}
		if said := strings.Join(r.Warnings, ""); !strings.Contains(said, test.warning) || test.warning == "" && said != "" {
			t.Errorf("%s: warned %q", name, said)
		}
	}
}

func TestDoubtfulRecordingsSaySoAndStillGiveABodyOnTheFloor(t *testing.T) {
	model, network := builtIns()
	for warning, devices := range map[string][]string{
		"may be left-handed":      {"0 1.5 0 0 0 0 1", "-0.3 1 0.2 0 0 0 0", "0.3 1 0.2 0 0 0 0"},
		"the floor was put":       {"0 0 0 0 0 0 1", "0.3 -0.5 0.2 0 0 0 0", "-0.3 -0.5 0.2 0 0 0 0"},
		"no hand is ever tracked": {"0 1.7 0 0 0 0 1"},
		"taken as lost (2 of 4)":  {"0 1.5 0 0 0 0 1", "4 1 0.2 0 0 0 0", "-0.3 1 0.2 0 0 0 0"},
		"cm from their trackers":  {"0 1.5 0 0 0 0 1", "1.2 1.3 0 0 0 0 0", "-1.2 1.3 0 0 0 0 0"},
	} {
		r := must(ReadRecording(table(t, devices...), Convention{}))
		wearer := r.Wearer(model, 0)
		p := must(network.Follow(t.Context(), model, wearer, r, Options{Rate: 2}))
		if len(p.Warnings) == 0 || !strings.Contains(p.Warnings[0], warning) {
			t.Errorf("warned %q, not %q", p.Warnings, warning)
		}
		if frame := p.Clip.Frames[2]; frame.Contacts == [2]motion.Contact{} || !(frame.Travel.Y > 0.9 && geom.Abs(p.Scale-1) < 0.005) {
			t.Errorf("%s: the hips are at %v with contacts %v, at scale %g", warning, frame.Travel, frame.Contacts, p.Scale)
		}
	}
}
