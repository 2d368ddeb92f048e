package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"maquette/latent"
	"maquette/latent/avatarfile"
)

// measureNew runs new, then measure on what it wrote.
func measureNew(t *testing.T, flags string) (measured map[string]float64, warnings string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "new.avatar")
	status, stdout, warnings := execute(t, append(strings.Fields("new "+flags), "-o", path)...)
	if status != exitDone || stdout != "" {
		t.Fatalf("new %s: status %d, output %q, errors %q", flags, status, stdout, warnings)
	}
	_, stdout, _ = execute(t, "measure", path, "--json")
	if err := json.Unmarshal([]byte(stdout), &measured); err != nil {
		t.Fatal(err)
	}
	return measured, warnings
}

func TestMeasureFindsWhatNewWasAskedFor(t *testing.T) {
	for flags, want := range map[string]map[string]float64{
		"--gender 0 --age 20 --height 168 --chest 94 --waist 74 --hips 102": {"height_cm": 168, "chest_cm": 94, "waist_cm": 74, "hips_cm": 102},
		"--upper-arm 35 --shoulder-width 44 --inseam 84":                    {"upper_arm_cm": 35, "shoulder_width_cm": 44, "inseam_cm": 84},
		"--preset HERO --mass 105":                                          {"height_cm": 191, "mass_kg": 105},
	} {
		got, warnings := measureNew(t, flags)
		for key, value := range want {
			if math.Abs(got[key]-value) > 0.5 || warnings != "" {
				t.Errorf("%s: %s is %g; warnings %q", flags, key, got[key], warnings)
			}
		}
	}
}

func TestNewWritesTheNearestBodyAndNamesWhatItMisses(t *testing.T) {
	got, warnings := measureNew(t, "--height 170 --hips 100 --waist 250")
	if !strings.Contains(warnings, "waist") || !strings.Contains(warnings, "250") || strings.Count(warnings, "\n") != 1 || got["waist_cm"] < 90 {
		t.Errorf("the waist is %g cm; warnings %q", got["waist_cm"], warnings)
	}
}

func TestNewRefusesWrongValuesAndWritesNothing(t *testing.T) {
	for flags, want := range map[string]string{
		"--gender 2": "0 to 1", "--gender NaN": "0 to 1", "--age 9": "18 to 90", "--weight 70": "--mass", "--belly -3": "-1 to 1",
		"--height 1.75": "cm", "--height 1750": "cm", "--waist -80": "cm", "--chest 0": "cm", "--hips Inf": "cm", "--mass heavy": "kg",
		"--preset ogre": "dancer", "stray": "stray",
	} {
		folder := t.TempDir()
		status, _, stderr := execute(t, append(strings.Fields("new "+flags), "-o", filepath.Join(folder, "a.obj"))...)
		if files, _ := os.ReadDir(folder); status != exitUsage || !strings.Contains(stderr, want) || len(files) > 0 {
			t.Errorf("%s: status %d, errors %q, files %v", flags, status, stderr, files)
		}
	}
}

func TestMeasureListsEveryMeasurementOrNamesAMissingFile(t *testing.T) {
	_, _, body := savedBody(t)
	if status, stdout, _ := execute(t, "measure", body); status != exitDone || strings.Count(stdout, " cm\n") != 10 || !strings.HasSuffix(stdout, " kg\n") {
		t.Errorf("status %d, output %q", status, stdout)
	}
	if status, _, stderr := execute(t, "measure", "absent.avatar"); status != exitFailed || !strings.Contains(stderr, "absent.avatar") {
		t.Errorf("status %d, errors %q", status, stderr)
	}
}

func TestNewDressesTheBody(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new.avatar")
	if status, _, stderr := execute(t, "new", "--outfit", "cape", "-o", path); status != exitUsage || !strings.Contains(stderr, "overalls") {
		t.Errorf("an unknown outfit: status %d, errors %q", status, stderr)
	}
	execute(t, append(strings.Fields("new --skin old-dark --outfit Suit --shoes black --hair crop --eyebrows thick -o"), path)...)
	model, _ := latent.Default()
	saved, err := avatarfile.Load(path, model)
	if want := (latent.Look{"old-dark", "suit", "black", "crop", "thick"}); err != nil || saved.Avatar.Look != want {
		t.Errorf("the look is %q, and the error %v", saved.Avatar.Look, err)
	}
}
