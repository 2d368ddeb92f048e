package ui_test

import (
	"cmp"
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"maquette/editors/ui"
	"maquette/latent"
	"maquette/latent/wardrobe"
)

// A day's work at random must leave no fault, no leak and nothing that undo cannot take back.
// The seed fixes the choices, though not the moments at which jobs end. `make check-long-day` does 2,000 actions.
func TestALongDayOfRandomActions(t *testing.T) {
	const rounds = 4
	actions, seed := setting(t, "MAQUETTE_ACTIONS", 160), setting(t, "MAQUETTE_SEED", 1)
	m := &monkey{editor: start(t), rng: rand.New(rand.NewPCG(uint64(seed), 0)), tabs: map[string]int{}}
	m.files = writeThingsToOpen(t, m.desktop)
	defer func() {
		if t.Failed() {
			t.Logf("the last actions were:\n%s", strings.Join(m.diary[max(len(m.diary)-12, 0):], "\n"))
		}
	}()

	wholeDay := actions >= 2000
	if wholeDay {
		m.wearEverything()
	}
	var held []holdings
	for range rounds {
		for range actions / rounds {
			m.act()
			m.checkForFaults()
		}
		m.comeToRest()
		m.undoEverything()
		held = append(held, m.census())
	}
	t.Logf("actions in each workspace: %v; held after each round: %+v", m.tabs, held)

	// Models and examples load on first use, so the first half sets the level of memory.
	const boundLate = 3 // the photo's texture and the buffers of lines and meshes exist only once they have been bound
	level, last := held[rounds/2-1], held[rounds-1]
	if last.GLObjects == 0 || last.GLObjects > held[0].GLObjects+boundLate || last.Goroutines > level.Goroutines || wholeDay && last.HeapMB > level.HeapMB*5/4 {
		t.Errorf("the editor held ever more: %+v", held)
	}
}

func setting(t *testing.T, name string, usual int) int {
	value, err := strconv.Atoi(cmp.Or(os.Getenv(name), strconv.Itoa(usual)))
	check(t, err)
	return value
}

// monkey uses whatever the window shows.
type monkey struct {
	*editor
	rng   *rand.Rand
	files []string
	diary []string
	tabs  map[string]int
}

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

func (m *monkey) note(format string, args ...any) {
	m.diary = append(m.diary, m.Workspace+": "+fmt.Sprintf(format, args...))
}

// wearEverything fills the caches of garments and textures, which would otherwise grow all day towards their bounds.
func (m *monkey) wearEverything() {
	m.click("Shape/Look")
	for slot, page := range [latent.SlotCount]string{
		latent.SlotSkin: "Skin", latent.SlotOutfit: "Outfit", latent.SlotShoes: "Shoes", latent.SlotHair: "Hair", latent.SlotEyebrows: "Brows",
	} {
		m.click("Shape/" + page)
		for _, item := range wardrobe.Items(latent.Slot(slot)) {
			m.note("wear %s", item.Label)
			m.click("Shape/" + item.Label)
			m.waitIdle()
		}
	}
	m.undoEverything()
}

func (m *monkey) act() {
	m.tabs[m.Workspace]++
	switch roll := m.rng.IntN(100); {
	case m.has("File name"):
		m.answerBrowser()
	case m.Dialog != "" && roll < 30:
		m.pressKey("Escape")
	case m.Dialog != "" || roll < 48:
		m.use(pick(m.rng, m.reachable("")))
	case roll < 56:
		if tabs := m.reachable("Tabs/"); len(tabs) > 0 {
			m.use(pick(m.rng, tabs))
		}
	case roll < 70:
		from, by := image.Pt(400+m.rng.IntN(400), 120+m.rng.IntN(350)), image.Pt(m.rng.IntN(161)-80, m.rng.IntN(161)-80)
		m.note("drag from %v by %v", from, by)
		m.dragAt(from, by, pick(m.rng, []string{left, left, middle}))
	case roll < 76:
		m.note("scroll")
		m.wheel(image.Pt(pick(m.rng, []int{150, 150, 600}), 300), pick(m.rng, []int{-6, -2, 2, 6}))
	case roll < 90:
		m.pressKey(pick(m.rng, []string{"ctrl+z", "ctrl+z", "ctrl+z", "ctrl+shift+z", "space", "f", "3", "Escape"}))
	case roll < 92:
		file := pick(m.rng, m.files)
		m.note("drop %s", file)
		m.drop(file)
	case roll < 94:
		size := pick(m.rng, [][]string{{"860", "540"}, {"1100", "700"}, {"1280", "720"}})
		m.note("resize to %v", size)
		m.send("getwindowfocus", "windowsize", size[0], size[1])
	default:
		m.cancelJob()
	}
}

func (m *monkey) pressKey(chord string) {
	m.note("press %s", chord)
	m.key(chord)
}

// reachable returns the controls in view whose names start so. Under a dialog there are only its own.
func (m *monkey) reachable(prefix string) []ui.Control {
	if m.Dialog != "" {
		prefix = "Dialog/"
	}
	controls := slices.DeleteFunc(slices.Clone(m.Controls), func(c ui.Control) bool {
		at := c.Box.Centre()
		inView := at.X > c.Clip.Min.X && at.X < c.Clip.Max.X && at.Y > c.Clip.Min.Y && at.Y < c.Clip.Max.Y
		// The File menu could end the day, or start it again from another body.
		return c.Disabled || !strings.HasPrefix(c.Name, prefix) || !inView || strings.Contains(c.Name+"/", "File/")
	})
	if len(controls) == 0 {
		return []ui.Control{{Name: "nothing", Box: ui.Box{Min: ui.XY(600, 4), Max: ui.XY(602, 6)}}}
	}
	return controls
}

func (m *monkey) use(control ui.Control) {
	at := m.pixel(control.Box.Centre())
	switch roll := m.rng.IntN(10); {
	case control.Value == "" || roll < 4:
		m.note("click %s", control.Name)
		m.clickAt(at, left)
	case roll < 9:
		m.note("drag %s", control.Name)
		m.dragAt(at, image.Pt(m.rng.IntN(241)-120, 0), left)
	default:
		text := pick(m.rng, []string{"0", "-1", "170", "1e39", "nan", "0.5"})
		m.note("type %s into %s", text, control.Name)
		m.send(moveTo(at, "keydown", "ctrl", "mousedown", left, "mouseup", left, "keyup", "ctrl")...)
		if !m.has("File name") {
			m.typeText(text)
			m.key("Return")
		}
	}
}

// answerBrowser never clicks, so that nothing outside the test's own folder is read or written.
func (m *monkey) answerBrowser() {
	if m.rng.IntN(3) > 0 {
		name := pick(m.rng, m.files)
		if !m.has("Dialog/Open") && !m.has("Dialog/Load") {
			name = m.path(fmt.Sprint("made ", len(m.diary)))
		}
		m.note("answer %s with %s", m.Dialog, name)
		m.key("ctrl+a")
		m.typeText(name)
		m.key("Return")
	}
	if m.has("File name") {
		m.pressKey("Escape")
	}
}

func (m *monkey) cancelJob() {
	if cancel, found := m.lookUp("Status/Cancel"); found {
		m.note("cancel %v", m.Jobs)
		m.clickAt(m.pixel(cancel.Box.Centre()), left)
	}
}

func (m *monkey) checkForFaults() {
	m.t.Helper()
	for _, text := range m.Texts {
		if strings.Contains(text, "fault in Maquette") || strings.Contains(text, "OpenGL error") || strings.Contains(text, "no usable result") {
			m.t.Fatalf("the window says: %s", text)
		}
	}
	if m.GLError != 0 {
		m.t.Fatalf("OpenGL error %#x", m.GLError)
	}
}

// comeToRest closes what is open, stops what runs and plays, and goes back to the first workspace.
func (m *monkey) comeToRest() {
	m.send("getwindowfocus", "windowsize", "1280", "720")
	for len(m.Jobs) > 0 || m.Dialog != "" || m.Workspace != "Shape" {
		m.checkForFaults()
		m.key("Escape")
		if m.Dialog == "" {
			m.cancelJob()
			m.click("Tabs/Shape")
		}
	}
	m.parkMouse()
	m.waitIdle()
}

func (m *monkey) undoEverything() {
	for steps := 0; m.Undo != ""; steps++ {
		if m.key("ctrl+z"); steps > len(m.diary) {
			m.t.Fatalf("there are more steps to undo than there were actions; the next is %q", m.Undo)
		}
	}
	if m.avatar() != (latent.Avatar{}) || m.Clip.Frames != 0 || len(m.Document.Timeline.Keys) != 0 {
		m.t.Fatalf("undoing everything leaves %+v", m.Document)
	}
}

// writeThingsToOpen writes a mesh, a clip, and a broken file of several kinds.
func writeThingsToOpen(t *testing.T, d *desktop) (paths []string) {
	writeCloud(t, d.path("body.ply"), 5000)
	writeTurning(t, d.path("turn.bvh"), 20)
	paths = []string{d.path("body.ply"), d.path("turn.bvh")}
	for _, extension := range []string{"avatar", "obj", "bvh", "c3d", "json", "csv", "png"} {
		paths = append(paths, d.path("broken."+extension))
		check(t, os.WriteFile(paths[len(paths)-1], []byte("1, 2\n{"), 0o644))
	}
	return paths
}
