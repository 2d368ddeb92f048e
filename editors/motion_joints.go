package editors

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/job"
	"maquette/editors/ui"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/motion"
)

// jointMapper shows and corrects which joint of a BVH file drives each of ours.
// A mapping that works is an edit of the document; until then it is a draft.
type jointMapper struct {
	file    *clipFile
	draft   *mappingDraft
	job     *job.Job
	pointed string // the file's joint whose row is under the mouse

	sought  string // the last file that was read for a document's sake
	missing error  // why that failed
}

// clipFile is a BVH file that has been read.
type clipFile struct {
	*motion.Source
	path    string
	outline []motion.Node
	options []ui.Option[string]
}

// mappingDraft is a mapping with which the file cannot be played yet.
type mappingDraft struct {
	mapping motion.Mapping
	problem error
	fresh   bool              // the file is not the document's
	over    avatarfile.Motion // the document's, whose next change ends the draft
}

const noSourceJoint = "None"

func readClipFile(path string) (*clipFile, error) {
	source, err := motion.Open(path)
	if err != nil {
		return nil, err
	}
	file := &clipFile{Source: source, path: path, outline: source.Outline(),
		options: []ui.Option[string]{{Label: noSourceJoint, Tip: "Let the joint follow its neighbours"}}}
	names := source.Joints()
	for i, name := range names {
		if name != "" && slices.Index(names, name) == i {
			file.options = append(file.options, ui.Option[string]{Value: name, Label: name, Tip: "Drive the joint by " + name})
		}
	}
	return file, nil
}

// shown returns the mapping to show, and its file if that has been read.
func (p *jointMapper) shown(m avatarfile.Motion) (motion.Mapping, *clipFile) {
	if p.draft != nil && p.draft.over != m {
		p.draft = nil
	}
	switch {
	case p.draft != nil:
		return p.draft.mapping, p.file
	case p.file != nil && p.file.path == m.File:
		return m.Mapping, p.file
	}
	return m.Mapping, nil
}

// seek reads the file of a clip that came with a document, or back by undo.
func (p *jointMapper) seek(e *Editor, path string) {
	if p.job.Running() || p.sought == path && p.missing != nil {
		return
	}
	p.job = e.Jobs.Start("Reading "+filepath.Base(path), func(j *job.Job) error {
		file, err := readClipFile(path)
		j.Finally(func() { p.file, p.draft, p.sought, p.missing = file, nil, path, err })
		return nil
	})
}

func (w *motionWorkspace) drawJoints(e *Editor) {
	m, p := w.motion(e), &w.joints
	mapping, file := p.shown(m)
	switch {
	case p.draft != nil:
		p.drawProblem(file)
	case m.File == "":
		ui.Note("Only a clip from a BVH file has joints of its own to assign.")
		return
	case file != nil:
		ui.Note("The joint of " + m.Name + " that drives each of the body's. A change starts again from the file's frames.")
	case !w.opening.Running():
		if p.seek(e, m.File); p.sought == m.File && p.missing != nil {
			ui.Small(func() {
				ui.Paragraph("The clip plays, but its joints cannot be changed without its file. "+sentence(p.missing.Error()), ui.Warning)
			})
		}
	}
	ui.DisabledIf(file == nil || p.job.Running() || w.opening.Running(), func() {
		if next := p.drawRows(mapping, file); next != mapping {
			fresh := p.draft != nil && p.draft.fresh
			p.job = e.Jobs.Start("Retargeting "+filepath.Base(file.path), func(j *job.Job) error { return w.retarget(e, j, file, next, fresh) })
		}
	})
}

func (p *jointMapper) drawProblem(file *clipFile) {
	problem := strings.TrimPrefix(p.draft.problem.Error(), file.path+": ")
	if len(p.draft.mapping.Lacking()) > 0 {
		problem = "choose a joint for each row in red. The drawing names a joint when you point at it"
	}
	ui.Small(func() { ui.Paragraph(filepath.Base(file.path)+" cannot be played yet. "+sentence(problem), ui.Warning) })
	if (ui.Button{Label: "Give up", Tip: "Go back to the clip as it was", Width: ui.Fill}).Draw() {
		p.draft = nil
	}
}

// drawRows returns the mapping as the user leaves it.
func (p *jointMapper) drawRows(mapping motion.Mapping, file *clipFile) motion.Mapping {
	var options []ui.Option[string]
	found := mapping
	if file != nil {
		options, found = file.options, file.Mapping()
	}
	p.pointed = ""
	lacking := mapping.Lacking()
	for j := range latent.JointCount {
		label, colour := spaced(j.String()), ui.Muted
		switch {
		case slices.Contains(lacking, j):
			colour = ui.Warning
		case mapping[j] != found[j]:
			colour = ui.Accent
		}
		ui.Label(label, colour, 108)
		imgui.SameLine()
		if at := imgui.CursorScreenPos(); imgui.IsWindowHovered() && imgui.IsMouseHoveringRect(ui.XY(0, at.Y), at.Add(ui.XY(imgui.ContentRegionAvail().X, ui.RowHeight))) {
			p.pointed = mapping[j]
		}
		name := cmp.Or(mapping[j], noSourceJoint)
		ui.Dropdown(ui.Button{Label: name, Tip: fmt.Sprintf("The file's joint that drives the %s: %s", strings.ToLower(label), name), Width: ui.Fill},
			label, &mapping[j], options...)
	}
	ui.DisabledIf(mapping == found, func() {
		if (ui.Button{Label: "Reset joints", Tip: "Go back to the joints that were found automatically", Width: ui.Fill}).Draw() {
			mapping = found
		}
	})
	return mapping
}

// spaced turns "LeftUpperArm" into "Left upper arm".
func spaced(name string) string {
	var words strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) {
			words.WriteByte(' ')
			r = unicode.ToLower(r)
		}
		words.WriteRune(r)
	}
	return words.String()
}

// overlay draws the file's own skeleton in a corner of the viewport.
func (p *jointMapper) overlay(m avatarfile.Motion, view *View) {
	mapping, file := p.shown(m)
	if file == nil {
		return
	}
	card := view.Box.Inset(ui.Margin, ui.Margin)
	side := min(card.Size().X/3, card.Size().Y-ui.RowHeight)
	card.Max = card.Min.Add(ui.XY(side, side+ui.RowHeight))
	card.Fill(ui.Chrome.Alpha(0.85), 2*ui.Radius)
	ui.Mark("Skeleton", "", "The file's own skeleton. Point at a joint for its name.", card)
	caption := card.CutBottom(ui.RowHeight).Inset(ui.Gap, 0)
	place := func(node motion.Node) imgui.Vec2 {
		return card.Centre().Add(ui.XY(node.X, -node.Y).Mul(side - 2*ui.Margin))
	}

	list, pointed, nearest := imgui.WindowDrawList(), p.pointed, float32(12*12)
	for _, node := range file.outline {
		if node.Parent >= 0 {
			list.AddLineV(place(file.outline[node.Parent]), place(node), ui.Faint.Packed(), 1.2)
		}
		if to := imgui.MousePos().Sub(place(node)); view.Hovered && to.X*to.X+to.Y*to.Y < nearest {
			pointed, nearest = node.Name, to.X*to.X+to.Y*to.Y
		}
	}
	for _, node := range file.outline {
		radius, colour := float32(1.8), ui.Muted
		if slices.Contains(mapping[:], node.Name) {
			radius, colour = 2.8, ui.Accent
		}
		list.AddCircleFilled(place(node), radius, colour.Packed())
		if node.Name == pointed {
			list.AddCircleV(place(node), 7, ui.White.Packed(), 0, 1.5)
		}
	}
	ui.Small(func() { caption.Text(cmp.Or(pointed, "The file's skeleton"), ui.Muted, ui.Centre) })
}
