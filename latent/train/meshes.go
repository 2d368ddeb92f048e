package train

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
)

// Meshes names somebody's own scans.
type Meshes struct {
	// Dir has one sub-folder for each person, holding their scans in any poses.
	Dir string

	// Frame holds what is known of every scan's unit and axes.
	Frame fit.Frame

	// Report, unless nil, hears of each scan. Calls never overlap.
	Report func(Registration)
}

// folder lists the scans of one person.
type folder struct {
	paths []string
	stamp string // changes whenever one of the files does
}

// folders lists the people, in the order of their names.
func (m *Meshes) folders() (people []folder, err error) {
	entries, err := os.ReadDir(m.Dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		dir := filepath.Join(m.Dir, entry.Name())
		if info, err := os.Stat(dir); err != nil || !info.IsDir() || hidden(entry) {
			continue
		}
		person, err := readFolder(dir)
		if err != nil {
			return nil, err
		}
		if len(person.paths) > 0 {
			people = append(people, person)
		}
	}
	if len(people) == 0 {
		return nil, fmt.Errorf("%s: expected a sub-folder for each person, with their scans in it (%s)", m.Dir, strings.Join(meshfile.Extensions(), ", "))
	}
	return people, nil
}

func readFolder(dir string) (person folder, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return person, err
	}
	digest := sha256.New()
	for _, entry := range entries {
		path, extension := filepath.Join(dir, entry.Name()), meshfile.ExtensionOf(entry.Name())
		// Text and tables beside scans are notes and landmarks far more often than points.
		if entry.IsDir() || hidden(entry) || slices.Contains([]string{"", ".txt", ".csv", ".tsv"}, extension) {
			continue
		}
		person.paths = append(person.paths, path)
		if info, err := os.Stat(path); err == nil {
			fmt.Fprintln(digest, filepath.Base(dir), entry.Name(), info.Size(), info.ModTime().UnixNano())
		}
	}
	person.stamp = fmt.Sprintf("%.12x", digest.Sum(nil))
	return person, nil
}

func hidden(entry fs.DirEntry) bool {
	return strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX"
}

func (m *Meshes) report(accounts []Registration) {
	for _, account := range accounts {
		if m.Report != nil {
			m.Report(account)
		}
	}
}

// MeshReport holds the mean distance from scans to the bodies that a model's codes fit to them.
type MeshReport struct {
	People  int     `json:"people"`
	Scans   int     `json:"scans"`
	LeftOut int     `json:"left_out"`
	Codes   float64 `json:"scan_mm"`
	Refined float64 `json:"scan_refined_mm"`
}

// EvaluateMeshes measures a model on scans of people whom it was not trained on.
func EvaluateMeshes(ctx context.Context, model *latent.Model, meshes Meshes, progress latent.Progress) (report MeshReport, err error) {
	people, err := meshes.folders()
	if err != nil {
		return report, err
	}
	g := registrar{fit.New(model), meshes.Frame}
	for i, person := range people {
		avatars, accounts, err := g.register(ctx, person.paths)
		if err != nil {
			return report, err
		}
		meshes.report(accounts)
		report.People += min(len(avatars), 1)
		report.Scans, report.LeftOut = report.Scans+len(avatars), report.LeftOut+len(accounts)-len(avatars)
		for _, account := range accounts {
			if account.Fault == "" {
				report.Codes, report.Refined = report.Codes+float64(account.Codes), report.Refined+float64(account.Refined)
			}
		}
		progress("Fitting people", i+1, len(people), "")
	}
	if report.Scans == 0 {
		return report, meshes.allLeftOut()
	}
	report.Codes *= 1000 / float64(report.Scans)
	report.Refined *= 1000 / float64(report.Scans)
	return report, nil
}

func (m *Meshes) allLeftOut() error {
	return fmt.Errorf("%s: none of the scans could be registered", m.Dir)
}
