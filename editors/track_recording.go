package editors

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/latent/track"
)

// trackRecording makes a clip of a recording, and plays it among its trackers.
type trackRecording struct {
	trackSettings
	asked trackSettings // of the last job
	job   *job.Job

	path        string // of the performance's file, or "" for the example
	performance *track.Performance
	reel        *reel // nil until there is a performance
}

// trackSettings says how a recording is followed.
type trackSettings struct {
	shape      latent.Shape
	convention track.Convention
	height     float32 // the wearer's, in metres; zero to find it
}

func (r *trackRecording) controls(e *Editor) {
	opened, tried := drawFitSources(
		ui.Button{Label: "Open CSV…", Primary: true, Tip: "Choose a table of the head's and the hands' positions and rotations over time"},
		ui.Button{Tip: "Follow a made-up recording: a walk, a wave and a lift, with one hand lost for a while"})
	if opened {
		e.Browse(FileRequest{Title: "Open a Recording", Verb: "Open", Extensions: append(trackerExtensions, ".gz"), Chosen: func(path string) { r.open(e, path) }})
	} else if tried {
		r.open(e, "")
	}
	if r.reel == nil {
		ui.Note("The header names the columns: time, head_x, head_y, head_z, head_qx, head_qy, head_qz, head_qw, " +
			"and the same for left and right. The clip opens in the Motion workspace.")
	} else {
		r.drawOutcome()
	}
	ui.Space()
	if ui.Section("The file", "What the numbers in a recording mean", true) {
		r.drawSettings(e)
	}
	r.shape = e.Document.Avatar().Shape
	if r.reel != nil && r.trackSettings != r.asked && !r.job.Running() && !imgui.IsAnyMouseDown() {
		r.follow(e, r.path, false)
	}
}

func (r *trackRecording) drawOutcome() {
	ui.Strong(func() { ui.Label(r.reel.name, ui.Ink, ui.Fill) })
	if percent := math.Round(100 * float64(r.performance.Scale)); percent != 100 {
		ui.Note(fmt.Sprintf("Scaled to %.0f%% to suit this body", percent))
	}
	for _, warning := range r.performance.Warnings {
		ui.Paragraph(asSentence(warning), ui.Warning)
	}
}

func asSentence(warning string) string { return strings.ToUpper(warning[:1]) + warning[1:] + "." }

func (r *trackRecording) drawSettings(e *Editor) {
	ui.Checkbox("Left-handed (Unity)", "+X is to the right of somebody who faces +Z", &r.convention.LeftHanded)
	ui.Checkbox("Headset and controllers", "The poses are those that OpenXR or Unity reports of the devices, not those of the head's joint and the wrists", &r.convention.Devices)
	known := r.height > 0
	if ui.Checkbox("I know the wearer's height", "Otherwise it is taken from how high they hold their head, which needs them to stand", &known) {
		if r.height = 0; known {
			r.height = e.Model.Height(e.Document.Avatar().Shape)
		}
	}
	if !known {
		return
	}
	perMetre, format := float32(100), "%.0f cm"
	if e.Preferences.Inches {
		perMetre, format = 1/metresPerInch, "%.1f in"
	}
	shown := r.height * perMetre
	slider := ui.Slider{Label: "Wearer's height", Tip: "The recording is scaled from this height to the body's", Format: format,
		Min: track.MinHeight * perMetre, Max: track.MaxHeight * perMetre, Default: 1.7 * perMetre}
	if slider.Draw(&shown) {
		r.height = min(max(shown/perMetre, track.MinHeight), track.MaxHeight)
	}
}

func (r *trackRecording) open(e *Editor, path string) { r.follow(e, path, true) }

// follow starts the job. A fresh recording goes on to the Motion workspace; one whose settings changed stays to be judged.
func (r *trackRecording) follow(e *Editor, path string, fresh bool) {
	const rate = 30
	person := e.Document.Avatar()
	r.shape = person.Shape
	settings, name := r.trackSettings, filepath.Base(path)
	if r.asked = settings; path == "" {
		settings, name = trackSettings{}, "Example recording"
	}
	r.job.Cancel()
	r.job = e.Jobs.Start("Following "+name, func(j *job.Job) error {
		recording, err := settings.read(path)
		if err != nil {
			return err
		}
		network, err := track.Default()
		if err != nil {
			return err
		}
		options := track.Options{Rate: rate, Height: settings.height, Progress: func(done float64) { j.SetProgress(float32(done)) }}
		performance, err := network.Follow(j.Context(), e.Model, person, recording, options)
		if err != nil {
			return err
		}
		bodies := performance.Clip.Avatars(e.Model, person)
		reel := newReel(name, performance.Clip, bodies, performance.Misses(e.Model, bodies))
		return j.OnWindow(func() error {
			r.path, r.performance, r.reel = path, performance, reel
			e.Viewport.Frame()
			if !fresh {
				e.Notify("Followed " + name + " again. Send to Motion takes the new clip.")
				return nil
			}
			e.ShowClip(name, performance.Clip, nil)
			if warnings := performance.Warnings; len(warnings) > 0 {
				e.Warn(asSentence(warnings[0]) + " See the Track workspace.")
			}
			return nil
		})
	})
}

func (s trackSettings) read(path string) (*track.Recording, error) {
	if path == "" {
		return track.Example(), nil
	}
	return track.ReadRecording(path, s.convention)
}

// overlay plays the clip, with a dot and three axes for each tracker.
func (r *trackRecording) overlay(e *Editor, view *View) {
	const axisLength = 0.09 // metres
	if r.reel == nil {
		view.hint("Drop a tracker CSV file here, or try the example.")
		return
	}
	list := imgui.WindowDrawList()
	for _, t := range r.performance.Trackers[r.reel.show(e, view)] {
		at, inFront := view.Project(t.Translation)
		if t.Lost || !inFront {
			continue
		}
		for i, axis := range [3]latent.Vec3{{X: axisLength}, {Z: axisLength}, {Y: axisLength}} {
			if to, inFront := view.Project(t.Apply(axis)); inFront && !t.Unturned {
				list.AddLineV(at, to, dialColours[i].Packed(), 2)
			}
		}
		list.AddCircleFilled(at, 5.5, ui.Chrome.Alpha(0.75).Packed())
		list.AddCircleFilled(at, 4, ui.Accent.Packed())
	}
}
