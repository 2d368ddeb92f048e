package editors

import (
	"slices"

	"maquette/internal/meshfile"
	"maquette/latent/avatarfile"
	"maquette/latent/photo"
)

// Tab is a workspace with its name.
type Tab struct {
	Name, Tip string
	Workspace
}

const poseTab, motionTab = "Pose", "Motion"

// Tabs returns the workspaces in the order of their tabs. A new workspace is
// one file and one line here.
func Tabs() []Tab {
	return []Tab{
		{"Shape", "Who the body is: build, height, proportions and clothes", &shapeWorkspace{}},
		{poseTab, "What the body is doing", &poseWorkspace{}},
		{"Blend", "Mix two bodies, move between key bodies, and record it", newBlendWorkspace()},
		{"Sample", "Random people in random poses", newSampleWorkspace()},
		{"Transfer", "Give any body or character the pose of another", newTransferWorkspace()},
		{"Fit", "Fit the body to a scan, to markers, to a photo, or to frames of depth or points", &fitWorkspace{}},
		{motionTab, "Play motion capture on the body, edit it and export it", newMotionWorkspace()},
		{"Track", "A whole body from its head and hands: three handles, or a VR recording", newTrackWorkspace()},
	}
}

// Workspace is one way of choosing the body. It may also be a [Tool], a
// [Timeline] or an [Opener]. Its methods run in every frame while its tab is chosen.
type Workspace interface {
	// Controls draws the panel at the left.
	Controls(*Editor)
}

// Tool is a workspace that works in the viewport.
type Tool interface {
	// Overlay may change what the view shows, draw over it and take the mouse.
	Overlay(*Editor, *View)
}

// Timeline is a workspace with a strip under the viewport.
type Timeline interface {
	// TimelineHeight returns the strip's height in points, or 0 to hide it.
	TimelineHeight() float32
	// Timeline draws the strip.
	Timeline(*Editor)
}

// Leaver is a workspace with something to put back when another is chosen.
type Leaver interface {
	Leave(*Editor)
}

// Opener is a workspace that takes files other than documents, when they are
// dropped on the window or named on the command line.
type Opener interface {
	// Open reports whether the file suits the workspace, which is then chosen.
	Open(e *Editor, path string) bool
}

// OpenableExtensions returns those of documents, and of the files that some [Opener] takes.
func OpenableExtensions() []string {
	return slices.Concat([]string{avatarfile.Extension, ".bvh", ".c3d", ".trc", ".json", ".gz"}, meshfile.Extensions(), photo.Extensions(), trackerExtensions)
}
