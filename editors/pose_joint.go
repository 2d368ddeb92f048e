package editors

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"maquette/editors/ui"
	"maquette/internal/skeleton"
	"maquette/latent"
	"maquette/latent/pose"
)

// jointWords gives the trunk's and the left side's joints an artist's names,
// and says what more of each dial does.
var jointWords = [skeleton.RightShoulder]struct {
	name  string
	dials [3]string
}{
	skeleton.Hips:         {"Hips", [3]string{"Tip the whole body forward", "Tip the whole body to its left", "Turn the whole body to its left"}},
	skeleton.Spine:        {"Waist", trunkDials},
	skeleton.Chest:        {"Ribs", trunkDials},
	skeleton.UpperChest:   {"Chest", trunkDials},
	skeleton.Neck:         {"Neck", trunkDials},
	skeleton.Head:         {"Head", [3]string{"Nod", "Tilt to the left", "Look to the left"}},
	skeleton.LeftShoulder: {"collarbone", [3]string{"Bring the shoulder forward", "Shrug", "Roll the shoulder forward"}},
	skeleton.LeftUpperArm: {"shoulder", [3]string{"Swing the arm forward", "Raise the arm; it is level at 0", "Roll the arm inwards"}},
	skeleton.LeftLowerArm: {"elbow", [3]string{"Fold the elbow", "The little that an elbow gives sideways", "Turn the palm down and back"}},
	skeleton.LeftHand:     {"hand", [3]string{"Bend the wrist towards the palm", "Bend the wrist towards the thumb", "The little that a wrist twists; the elbow's twist does the rest"}},
	skeleton.LeftUpperLeg: {"thigh", [3]string{"Lift the leg forward", "Lift the leg outwards", "Turn the knee outwards"}},
	skeleton.LeftLowerLeg: {"knee", [3]string{"Fold the knee", "The little that a knee gives sideways", "Turn the shin outwards"}},
	skeleton.LeftFoot:     {"foot", [3]string{"Point the foot", "Turn the toes outwards", "Roll onto the inner edge"}},
	skeleton.LeftToes:     {"toes", [3]string{"Curl the toes down", "Turn the toes outwards", "Roll the toes"}},
}

var trunkDials = [3]string{"Bend forward", "Lean to the left", "Turn to the left"}

// dialColours tie each slider to its ring.
var dialColours = [3]ui.Colour{0xf0706aff, 0x6aaaf5ff, 0x86cf72ff}

func jointName(j latent.Joint) string {
	if j.Central() {
		return jointWords[j].name
	}
	return j.Side().String() + " " + jointWords[j.On(skeleton.Left)].name
}

func dialTip(j latent.Joint, dial pose.Dial) string {
	return jointWords[j.On(skeleton.Left)].dials[dial]
}

// jointEdit returns the name of an edit to a joint, such as "Move left hand".
func jointEdit(verb string, j latent.Joint) string { return verb + " " + strings.ToLower(jointName(j)) }

func (w *poseWorkspace) drawJoint(e *Editor) {
	if !ui.Section("Joint", "The angles of one joint, from the T-pose", true) {
		return
	}
	w.drawJointChooser()
	j, avatar := w.joint, e.Document.Avatar()
	imgui.SameLine()
	ui.DisabledIf(!slices.Contains(pose.Handles(), j), func() {
		pinned := w.handles.pins(&w.figure)[j]
		if ui.Checkbox("Pinned", "Keep this where it is while you drag other handles", &pinned) {
			w.handles.togglePin(&w.figure, j)
		}
	})

	dials, neutral := pose.DialsOf(e.Model, avatar, j), pose.DialsOf(e.Model, latent.Avatar{}, j)
	least, most := pose.Range(j)
	for dial := pose.Bend; dial <= pose.Twist; dial++ {
		imgui.Dummy(ui.XY(10, ui.RowHeight))
		imgui.WindowDrawList().AddCircleV(imgui.ItemRectMin().Add(ui.XY(5, ui.RowHeight/2)), 4, dialColours[dial].Packed(), 0, 2)
		imgui.SameLine()
		slider := ui.Slider{Label: dial.String(), Tip: dialTip(j, dial), Min: least[dial], Max: most[dial], Default: neutral[dial], Format: "%.0f°"}
		shown := dials[dial]
		if shown > -0.5 && shown < 0.5 {
			shown = 0 // not "-0°"
		}
		if slider.Draw(&shown) {
			dials[dial] = shown
			e.Document.SetAvatar(jointEdit("Rotate", j), pose.WithDials(e.Model, avatar, j, dials))
		}
	}
}

// drawJointChooser lists the joints as they are seen from the front: the body's right side at the left.
func (w *poseWorkspace) drawJointChooser() {
	const list, width = "Joints", 124
	ui.Scope("Selected", func() {
		button := ui.Button{Label: jointName(w.joint), Tip: "Choose a joint here, or click it in the viewport", Icon: ui.IconUnfolded, Width: 2*ui.Share(3) + ui.Gap}
		if button.Draw() {
			imgui.OpenPopupStr(list)
		}
		imgui.SetNextWindowPos(ui.XY(imgui.ItemRectMin().X, imgui.ItemRectMax().Y+ui.Gap))
		if !imgui.BeginPopup(list) {
			return
		}
		for i, column := range [][]latent.Joint{
			jointsBetween(skeleton.RightShoulder, skeleton.RightToes),
			{skeleton.Head, skeleton.Neck, skeleton.UpperChest, skeleton.Chest, skeleton.Spine, skeleton.Hips},
			jointsBetween(skeleton.LeftShoulder, skeleton.LeftToes),
		} {
			if i > 0 {
				imgui.SameLine()
			}
			imgui.BeginGroup()
			ui.Scope(list, func() {
				for _, j := range column {
					if (ui.Button{Label: jointName(j), Tip: "Show this joint's angles", Width: width, Selected: j == w.joint}).Draw() {
						w.joint = j
						imgui.CloseCurrentPopup()
					}
				}
			})
			imgui.EndGroup()
		}
		imgui.EndPopup()
	})
}

func jointsBetween(first, last latent.Joint) (joints []latent.Joint) {
	for j := first; j <= last; j++ {
		joints = append(joints, j)
	}
	return joints
}
