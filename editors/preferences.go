package editors

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"

	"maquette/internal/atomicfile"
	"maquette/latent"
)

const (
	maxRecent     = 10
	metresPerInch = 0.0254
)

// Preferences are the choices that outlast a run and belong to no document.
type Preferences struct {
	Recent      []string `json:"recent"` // documents, the latest first
	Inches      bool     `json:"inches"`
	HideLibrary bool     `json:"hide_library"`
}

// AddRecent puts a document at the head of the recent ones.
func (p *Preferences) AddRecent(path string) {
	others := slices.DeleteFunc(slices.Clone(p.Recent), func(other string) bool { return other == path })
	p.Recent = append([]string{path}, others[:min(len(others), maxRecent-1)]...)
}

// Length writes a length in the user's unit.
func (p *Preferences) Length(metres float32) string {
	return p.unitOf(latent.MeasureHeight).format(metres)
}

// Prefer changes the preferences and saves them, keeping what other editors have saved.
func (e *Editor) Prefer(change func(*Preferences)) {
	e.loadPreferences()
	change(&e.Preferences)
	if err := e.savePreferences(); err != nil {
		e.Warn("Preferences are not being kept: " + err.Error())
	}
}

// loadPreferences leaves the preferences as they are if the file is missing or damaged.
func (e *Editor) loadPreferences() {
	var saved Preferences
	if data, err := os.ReadFile(e.preferencesPath()); err == nil && json.Unmarshal(data, &saved) == nil {
		e.Preferences = saved
	}
}

func (e *Editor) savePreferences() error {
	if err := os.MkdirAll(e.dataFolder, 0o755); err != nil {
		return err
	}
	return atomicfile.Write(e.preferencesPath(), func(w io.Writer) error { return json.NewEncoder(w).Encode(e.Preferences) })
}

func (e *Editor) preferencesPath() string { return filepath.Join(e.dataFolder, "preferences.json") }
