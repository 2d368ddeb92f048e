package ui_test

import (
	"fmt"
	"testing"

	"maquette/latent"
	"maquette/latent/prior"
)

func startSampling(t *testing.T) *editor {
	t.Helper()
	t.Parallel()
	e := start(t)
	e.click("Tabs/Sample")
	return e
}

// take clicks a tile of the gallery once it is full, and returns the document's body.
func (e *editor) take(number int) latent.Avatar {
	e.t.Helper()
	e.waitIdle()
	e.click(fmt.Sprintf("Sample %d", number))
	return e.avatar()
}

func TestGalleryShowsTheSeedsSamplesAndAClickIsOneStep(t *testing.T) {
	e := startSampling(t)
	before := e.picture("Sample 24")
	if share := changed(before, e.picture("Sample 1")); share < 0.03 {
		t.Errorf("two thumbnails differ in %.1f%% of their pixels", 100*share)
	}
	priors, err := prior.Default()
	check(t, err)
	sampler, err := priors.NewSampler(model(t), prior.DefaultRequest())
	check(t, err)
	want, err := sampler.Samples(t.Context(), 7, 1)
	check(t, err)
	if e.take(7) != want[0] {
		t.Error("the seventh tile is not sample 7 of seed 1")
	}
	if e.key("ctrl+z"); e.avatar() != (latent.Avatar{}) || e.Undo != "" {
		t.Errorf("one undo leaves the step %q", e.Undo)
	}

	e.click("New samples")
	if e.take(7) == want[0] || e.control("Seed").Value != "2" || changed(before, e.picture("Sample 24")) < 0.03 {
		t.Error("New samples did not go on to seed 2")
	}
	for _, typed := range []string{"1", "soon"} {
		e.click("Seed")
		e.typeText(typed)
		e.key("Return")
		if e.take(7) != want[0] {
			t.Errorf("after typing %q, the gallery is not that of seed 1", typed)
		}
	}
	e.waitText("whole number")

	e.typeValue("Variety", "0.5")
	calmer := e.take(7)
	if e.click("Gaussian"); calmer == want[0] || e.take(7) == calmer {
		t.Error("the variety or the source changes nothing")
	}
}

func TestGalleryLocksFollowTheDocumentAndVariationsStayNear(t *testing.T) {
	e := startSampling(t)
	first := e.take(1)
	e.click("Lock shape")
	second := e.take(2)
	if second.Shape != first.Shape || second.Pose == first.Pose {
		t.Error("with the shape locked, more or less than the pose changed")
	}
	e.click("Lock pose")
	third := e.take(3)
	if third.Pose != second.Pose || third.Placement != second.Placement || third.Shape == second.Shape {
		t.Error("with the pose locked, more or less than the shape changed")
	}
	e.key("ctrl+z", "ctrl+z")
	if e.take(4).Pose != first.Pose {
		t.Error("the lock did not follow an undo")
	}

	e.click("Lock pose")
	origin, stranger := e.take(5), e.take(6)
	e.chooseFromMenu("Sample 5", "More like this")
	if relative := e.take(6); relative == origin || codeDistance(relative, origin) > 0.6*codeDistance(stranger, origin) {
		t.Error("a variation is no nearer than any other sample")
	}
	if e.click("Back to random"); e.take(6) != stranger {
		t.Error("Back to random did not bring back the free samples")
	}
}

// codeDistance returns the squared distance between the codes of two bodies.
func codeDistance(a, b latent.Avatar) (sum float32) {
	other := b.Vector()
	for i, x := range a.Vector() {
		sum += (x - other[i]) * (x - other[i])
	}
	return sum
}

func TestGalleryFiltersHoldOrSayWhyNot(t *testing.T) {
	e := startSampling(t)
	e.click("Women")
	e.typeValue("Shortest", "172")
	e.typeValue("Tallest", "178")
	for _, number := range []int{1, 12, 24} {
		shape := e.take(number).Shape
		height, gender := model(t).Height(shape), model(t).Traits(shape)[latent.TraitGender]
		if height < 1.719 || height > 1.781 || gender > 0.5 {
			t.Errorf("sample %d is %.3f m tall, of gender %.2f", number, height, gender)
		}
	}
	e.typeValue("Variety", "0.2")
	e.doubleClick("Tallest")
	e.typeValue("Shortest", "204")
	e.waitText("No body was found that is female and 203.0 to 205.0 cm tall")
	if e.has("Sample 1") || e.Dialog != "" {
		t.Errorf("the gallery has tiles, or the dialog %q is open", e.Dialog)
	}
	e.doubleClick("Shortest")
	e.control("Sample 1")
}

// BenchmarkGallery times a click on New samples until the last of 24 thumbnails is on the screen.
func BenchmarkGallery(b *testing.B) {
	e := start(b)
	defer e.watch()()
	e.click("Tabs/Sample")
	e.waitIdle()
	for b.Loop() {
		e.click("New samples")
		e.waitIdle()
	}
}

func TestScreenshotOfSample(t *testing.T) {
	forScreenshots(t)
	e := startSampling(t)
	e.take(3)
	e.parkMouse()
	e.screenshot("sample")
}
