package app

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
)

// dataFolder returns where the library, the preferences and autosaved work are kept.
func dataFolder() (string, error) {
	if folder := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(folder) {
		return filepath.Join(folder, "maquette"), nil
	}
	base, below := os.UserHomeDir, ".local/share/maquette"
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
		base, below = os.UserConfigDir, "Maquette"
	}
	folder, err := base()
	if err != nil {
		return "", fmt.Errorf("found nowhere to keep the library (%w): set XDG_DATA_HOME to a folder", err)
	}
	return filepath.Join(folder, below), nil
}
