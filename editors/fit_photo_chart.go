package editors

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/keypoints"
)

// chartPoint is a keypoint that can be placed by hand, and where it is on the chart: in points from the top of its middle.
type chartPoint struct {
	name keypoints.Name
	x, y float32
}

// chartPoints is in the order of placing. The figure faces the viewer.
var chartPoints = func() (points []chartPoint) {
	for _, p := range []chartPoint{
		{keypoints.Nose, 0, 31}, {keypoints.LeftShoulder, 21, 54}, {keypoints.LeftHip, 12, 104},
		{keypoints.LeftElbow, 42, 76}, {keypoints.LeftWrist, 60, 99}, {keypoints.LeftKnee, 18, 141}, {keypoints.LeftAnkle, 23, 176},
		{keypoints.LeftBigToe, 42, 190}, {keypoints.LeftHeel, 17, 190}, {keypoints.LeftEar, 14, 27}, {keypoints.Crown, 0, 13},
	} {
		if points = append(points, p); p.x != 0 {
			points = append(points, chartPoint{p.name.Mirror(), -p.x, p.y})
		}
	}
	return points
}()

func keypointColour(n keypoints.Name) ui.Colour {
	const left, right ui.Colour = 0xffb347ff, 0x5fd0f0ff
	switch {
	case n.Left():
		return left
	case n.Mirror().Left():
		return right
	}
	return ui.White
}

// boneColour is that of its side, or white if it joins the two.
func boneColour(b keypoints.Bone) ui.Colour {
	if b.From.Mirror() == b.To {
		return ui.White
	}
	return keypointColour(b.To)
}

// drawChart draws a figure with a dot for each keypoint, which a click chooses for placing.
func (w *photoFitting) drawChart() {
	imgui.Dummy(ui.XY(ui.Share(1), 204))
	box, list := ui.Box{Min: imgui.ItemRectMin(), Max: imgui.ItemRectMax()}, imgui.WindowDrawList()
	box.Fill(ui.Chrome, ui.Radius)
	ui.Small(func() {
		top := box.Inset(10, 2)
		top = top.CutTop(ui.RowHeight)
		top.Text("Their right", keypointColour(keypoints.RightWrist), ui.Left)
		top.Text("Their left", keypointColour(keypoints.LeftWrist), ui.Right)
	})
	places := map[keypoints.Name]imgui.Vec2{}
	for _, p := range chartPoints {
		places[p.name] = ui.XY(box.Centre().X+p.x, box.Min.Y+p.y)
	}
	list.AddCircleV(ui.XY(box.Centre().X, box.Min.Y+27), 14, ui.Faint.Packed(), 0, 1.5)
	for _, bone := range keypoints.Bones {
		from, hasFrom := places[bone.From]
		if to, hasTo := places[bone.To]; hasFrom && hasTo {
			list.AddLineV(from, to, ui.Faint.Packed(), 1.5)
		}
	}
	for _, p := range chartPoints {
		at, colour := places[p.name], keypointColour(p.name)
		imgui.SetCursorScreenPos(at.Sub(ui.XY(7, 7)))
		if imgui.InvisibleButton(p.name.String(), ui.XY(14, 14)) {
			w.view.placing, w.view.next, w.view.free = !w.view.placing || w.view.next != p.name, p.name, false
		}
		ui.Describe("Chart/"+p.name.String(), "", "Click here, and then on the "+p.name.String()+" in the photo")
		if list.AddCircleFilled(at, 4.5, colour.Packed()); !w.Points[p.name].Found() {
			list.AddCircleFilled(at, 3.2, ui.Chrome.Packed())
		}
		if w.view.placing && w.view.next == p.name || imgui.IsItemHovered() {
			list.AddCircleV(at, 8, ui.White.Packed(), 0, 1.5)
		}
	}
	imgui.SetCursorScreenPos(box.Min)
	imgui.Dummy(box.Size())
}
