package ui_test

import (
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"maquette/internal/skeleton"
	"maquette/latent"
)

// waitFit waits for the fit under way, and returns how many bodies the viewport showed meanwhile.
func (e *editor) waitFit() (steps int) {
	e.t.Helper()
	before := e.avatar()
	var last latent.Avatar
	e.waitFor("the fit to end", func() bool {
		fitting := slices.ContainsFunc(e.Jobs, func(name string) bool { return strings.HasPrefix(name, "Fitting") })
		if bodies := e.Scene.Bodies; fitting && e.avatar() == before && e.ScanPoints > 0 && len(bodies) == 1 && bodies[0] != last {
			last, steps = bodies[0], steps+1
		}
		return !fitting
	})
	e.waitIdle()
	return steps
}

// meanError reads the mean distance beside the curve, in millimetres.
func (e *editor) meanError() float64 {
	e.t.Helper()
	mean, err := strconv.ParseFloat(strings.TrimSuffix(e.control("Curve").Value, " mm"), 64)
	check(e.t, err)
	return mean
}

func TestTheExampleScanIsFittedLiveRefinedAndUndone(t *testing.T) {
	t.Parallel()
	e := start(t)
	work := e.edit(1)
	e.click("Tabs/Fit", "Try an example", "Fit/Cancel")
	if e.waitIdle(); e.avatar() != work || e.Dialog != "" || e.has("Curve") {
		t.Fatalf("Cancel changed the body, or left the dialog %q", e.Dialog)
	}

	e.click("Try an example")
	e.control("Status/Cancel")
	if steps := e.waitFit(); steps < 3 {
		t.Errorf("the viewport showed %d bodies during the fit", steps)
	}
	fitted, bare := e.avatar(), e.meanError()
	if bare > 4 || !e.has("Unit/cm") || !e.has("Up/+Z") || !e.has("Front/−Y") || e.shows("poor") {
		t.Errorf("the fit is %g mm off, with the controls %q and the texts %q", bare, e.names(), e.Texts)
	}
	e.checkControls()
	if e.key("ctrl+z"); e.avatar() != work {
		t.Error("one undo did not take back the fit")
	}
	if e.click("Use this fit"); e.avatar() != fitted {
		t.Error("Use this fit did not bring it back")
	}

	pictures := []*image.RGBA{e.picture("Viewport/Picture")}
	for _, display := range []string{"Scan", "Body", "Heat map"} {
		e.click("Viewport/" + display)
		picture := e.picture("Viewport/Picture")
		if slices.ContainsFunc(pictures, func(other *image.RGBA) bool { return changed(picture, other) < 0.01 }) {
			t.Errorf("%s looks like another display", display)
		}
		pictures = append(pictures, picture)
	}
	if legend := e.control("Legend").Value; !strings.HasSuffix(legend, " mm") {
		t.Errorf("the legend ends at %q", legend)
	}

	e.click("Refine")
	e.waitText("Refined Example scan")
	if refined := e.avatar(); refined.Code != fitted.Code || refined.Detail.Strength != 1 || e.meanError() >= bare {
		t.Errorf("refining went from %g to %g mm, at a strength of %g", bare, e.meanError(), refined.Detail.Strength)
	}
	if changed(e.picture("Viewport/Picture"), pictures[3]) == 0 {
		t.Error("the heat map is still that of the bare body")
	}
	e.click("Tabs/Shape")
	detailed := e.picture("Viewport/Picture")
	if e.drag("Surface detail", -150, 0); e.avatar().Detail.Strength > 0.3 || changed(e.picture("Viewport/Picture"), detailed) == 0 {
		t.Errorf("the slider left a strength of %g, or the same picture", e.avatar().Detail.Strength)
	}
	if e.key("ctrl+z"); e.avatar().Detail.Strength != 1 {
		t.Error("one undo did not take back the drag")
	}
	if e.key("ctrl+z"); e.avatar() != fitted || e.has("Surface detail") {
		t.Error("another did not take back the refinement")
	}
}

func TestWhatIsNoHumanOrNoScanSaysSoAndLosesNothing(t *testing.T) {
	t.Parallel()
	e := start(t)
	work := e.edit(1)
	var fog strings.Builder
	rng := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		fmt.Fprintln(&fog, rng.Float32(), 1.7*rng.Float32(), rng.Float32())
	}
	check(t, os.WriteFile(e.path("fog.xyz"), []byte(fog.String()), 0o644))
	e.drop(e.path("fog.xyz"))
	e.waitText("does not look like a human body", "fog.xyz is doubtful")
	if e.Workspace != "Fit" || e.avatar() != work || e.ScanPoints == 0 {
		t.Errorf("the %s workspace shows %d points, or the body has changed", e.Workspace, e.ScanPoints)
	}

	for _, test := range []struct{ name, content, want string }{
		{"letter.ply", "Dear reader", "expected"},
		{"torn.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n", "9"},
		{"speck.xyz", "0 0 0\n1 0 0\n0 1 0\n", "3 points"},
	} {
		check(t, os.WriteFile(e.path(test.name), []byte(test.content), 0o644))
		e.click("Open scan…")
		e.chooseFile(test.name)
		e.waitDialog("Fitting " + test.name + " failed")
		if !slices.ContainsFunc(e.Texts, func(text string) bool { return strings.Contains(text, test.name) && strings.Contains(text, test.want) }) {
			t.Errorf("%s: the window says %q", test.name, e.Texts)
		}
		if e.key("Return"); e.avatar() != work || !e.has("Scan 1/fog.xyz") || !e.has("Curve") {
			t.Errorf("%s cost the body or the scan before it", test.name)
		}
	}
}

func TestScreenshotOfFitting(t *testing.T) {
	forScreenshots(t)
	e := start(t)
	e.click("Tabs/Fit", "Try an example")
	e.waitFit()
	e.click("Refine")
	e.waitIdle()
	e.key("ctrl+z")
	e.click("Heat map")
	e.parkMouse()
	e.screenshot("fit")
	e.click("Pick")
	e.pickPair(skeleton.LeftLowerLeg)
	e.pickPair(skeleton.RightLowerArm)
	e.parkMouse()
	e.screenshot("fit-landmarks")
}
