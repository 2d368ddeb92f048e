package editors

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// folderEntry is a line of the file browser.
type folderEntry struct {
	name, detail string
	isFolder     bool
}

// listFolder returns the folders within one and then the wanted files, leaving out hidden ones.
func listFolder(folder string, wanted func(name string) bool) ([]folderEntry, error) {
	all, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var folders, files []folderEntry
	for _, entry := range all {
		name := entry.Name()
		if strings.HasPrefix(name, ".") || entry.Type().IsRegular() && !wanted(name) {
			continue
		}
		switch info, err := os.Stat(filepath.Join(folder, name)); { // which follows links
		case err != nil:
		case info.IsDir():
			folders = append(folders, folderEntry{name: name, isFolder: true})
		case wanted(name):
			files = append(files, folderEntry{name: name, detail: info.ModTime().Format("2 Jan 2006  15:04")})
		}
	}
	order := collate.New(language.Und, collate.Numeric, collate.IgnoreCase)
	byName := func(a, b folderEntry) int { return order.CompareString(a.name, b.name) }
	slices.SortFunc(folders, byName)
	slices.SortFunc(files, byName)
	return append(folders, files...), nil
}

type place struct{ name, path string }

// places returns the usual folders that exist.
func places() []place {
	var all []place
	if home, err := os.UserHomeDir(); err == nil {
		all = append(all, place{"Home", home})
		for _, name := range []string{"Desktop", "Documents", "Downloads"} {
			all = append(all, place{name, filepath.Join(home, name)})
		}
	}
	if folder, err := os.Getwd(); err == nil {
		all = append(all, place{"Starting folder", folder}, place{"Computer", filepath.VolumeName(folder) + string(filepath.Separator)})
	}
	var usable []place
	for _, p := range all {
		if isFolder(p.path) && !slices.ContainsFunc(usable, func(q place) bool { return q.path == p.path }) {
			usable = append(usable, p)
		}
	}
	return usable
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
