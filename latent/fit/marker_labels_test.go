package fit

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"maquette/internal/geom"
	"maquette/internal/marker"
	"maquette/internal/skeleton"
)

// labelled returns an input of ten frames in which every marker is seen.
func labelled(labels string) *MarkerInput {
	trial := &MarkerTrial{Labels: strings.Fields(labels), Rate: 100}
	trial.Samples = slices.Repeat([]geom.Vec3{{X: 1}}, 10*len(trial.Labels))
	return &MarkerInput{Trial: trial}
}

func TestLabelsAreReadByTheirConvention(t *testing.T) {
	for _, c := range []struct {
		labels, convention string
		first              *place
		side               skeleton.Side
	}{
		{"LTOE LASI RASI LTIB", "Plug-in Gait", secondBallPlace, skeleton.Left},
		{"RTOE LFWT RFWT LSHN", "CMU", toePlace, skeleton.Right},
		{"R.Knee R.ASIS V.Sacral L.Thigh.Upper", "OpenSim", outerKneePlace, skeleton.Right},
		{"LLFC RACR RFAradius rmmal", "OpenSim", outerKneePlace, skeleton.Left},
		{"R_IAS CV7 L_FM5", "anatomical", asisPlace, skeleton.Right},
		{"RKnee RHip left_hip LAnkle Nose", "joint centres", jointConvention.places["knee"], skeleton.Right},
		{"Ada:RKNM Ada:C7 Ada:LPSI R.Heel", "Plug-in Gait", innerKneePlace, skeleton.Right},
		{"Skeleton_001_LFHD Skeleton_001_T10", "Plug-in Gait", templePlace, skeleton.Left},
	} {
		l := labelled(c.labels + " PELO LHipAngles Ball").Labelling()
		if l.Convention != c.convention || len(l.Placed) != len(strings.Fields(c.labels)) || listLabels(l.Unknown) != "Ball" {
			t.Fatalf("%s: %s, with %s placed and %s unknown", c.labels, l.Convention, listLabels(l.Placed), listLabels(l.Unknown))
		}
		if got := l.Placed[0].role; got.place != c.first || got.side != c.side {
			t.Errorf("%s: the first is at %+v on the %v", c.labels, *got.place, got.side)
		}
	}
}

func TestACopyOfALabelFillsItsGapsButAStrayDoesNot(t *testing.T) {
	in := labelled("LASI LASI-1 RASI RASI")
	for f := range 10 {
		frame := in.Trial.Frame(f)
		frame[min(f/7, 1)^1], frame[3] = marker.Gap(), geom.Vec3{X: 2}
		if f > 2 {
			frame[2] = marker.Gap()
		}
	}
	l := in.Labelling()
	if len(l.Placed) != 2 || l.Placed[0].Seen != 10 || !l.Placed[0].In(in.Trial.Frame(9)).Finite() ||
		l.Placed[1].In(in.Trial.Frame(0)).X != 2 || len(l.Unknown) != 1 || l.Unknown[0].Seen != 3 {
		t.Errorf("got %+v", l)
	}
}

func TestOneOfSeveralPeopleIsChosen(t *testing.T) {
	const six = "_:LASI _:RASI _:LPSI _:RPSI _:LKNE _:RKNE "
	in := labelled(strings.ReplaceAll(six, "_", "Ada") + strings.ReplaceAll(six, "_", "Bo") + "Bo:C7 Box:Corner")
	if l := in.Labelling(); l.Subject != "Bo" || len(l.Placed) != 7 || !slices.Equal(l.Subjects, []string{"Ada", "Bo"}) {
		t.Errorf("got %+v", l)
	}
	if in.Subject = "ada"; len(in.Labelling().Placed) != 6 {
		t.Errorf("got %+v", in.Labelling())
	}
	in.Subject = "Cy"
	if _, err := markerFitter().Markers(t.Context(), *in, nil); err == nil || !strings.Contains(err.Error(), "Ada, Bo") {
		t.Errorf("got %v", err)
	}
}

func TestTooFewMarkersAreListed(t *testing.T) {
	for labels, want := range map[string]string{
		"LASI RASI C7 M1 M2":               "there are 3 and 3.\nRecognised: LASI, RASI, C7.\nNot recognised: M1, M2.",
		"LKNE RKNE LANK RANK LHEE RHEE C7": "there are 7 and 1.",
		"LHipAngles":                       "Recognised: none.",
	} {
		_, err := markerFitter().Markers(t.Context(), *labelled(labels), nil)
		if _, ok := errors.AsType[*PlacementError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := markerFitter().Markers(t.Context(), *labelled("LASI RASI LPSI RPSI LKNE RKNE"), nil); err == nil {
		t.Error("markers that are all in one spot were fitted")
	}
}

func TestEveryPlaceIsOnItsOwnPartAndSide(t *testing.T) {
	f := markerFitter()
	f.anchorsOf(nil)
	skin := f.puppet.rest[0].Points
	for _, c := range allConventions {
		for name, at := range c.places {
			left, right := f.puppet.anchorAt(at, skeleton.Left), f.puppet.anchorAt(at, skeleton.Right)
			p, q := left.on(skin).Add(left.lever), right.on(skin).Add(right.lever)
			start := f.puppet.joints[at.bone].Add(f.puppet.neutral[at.bone].Apply(at.from.Scale(0.01)))
			if q.X = -q.X; p.Distance(q) > 0.008 || left.lever.Length() > at.standOff+0.025 || p.Distance(start) > 0.16 || at.paired() != (p.X > 0.015) {
				t.Errorf("%s %s is at %.3f, its twin at %.3f, and its lever is %.3f", c.name, name, p, q, left.lever)
			}
		}
	}
}

func TestAMarkerSetIsReadAsItWasSavedOrTyped(t *testing.T) {
	want := MarkerSet{"Hip, left": {Like: "L.ASIS"}, "*3": {Vertex: 120}, "Tête": {Vertex: -1}}
	path, model := filepath.Join(t.TempDir(), "set.csv"), markerFitter().model
	if err := want.Save(path); err != nil {
		t.Fatal(err)
	}
	saved, _ := os.ReadFile(path)
	odd := MarkerSet{"#1": {Vertex: 1}, "a;b": {Vertex: 2}}
	if err := odd.Save(path); err != nil {
		t.Fatal(err)
	}
	if got, err := ReadMarkerSet(path, model); !maps.Equal(got, odd) {
		t.Errorf("got %v, %v", got, err)
	}
	for text, fault := range map[string]string{
		string(saved): "",
		"Ada's markers\n\nPlace;Note;Label\nL.ASIS;;Hip, left\n120;x;*3\nNONE;;Ada:Tête\n": "",
		"# ours\nHip, left\tL.ASIS\n*3 120\nTête none":                                     "",
		"A,12\nB,13380": "line 2: expected a vertex from 0 to 13379",
		"A,elbow":       "a known label",
		"A,1\nA,2":      "has a place already",
		"A":             "expected a label and its place",
		"label,place":   "expected from 1 to",
	} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		got, err := ReadMarkerSet(path, model)
		if fault == "" && !maps.Equal(got, want) || !strings.Contains(fmt.Sprint(err), fault) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}
