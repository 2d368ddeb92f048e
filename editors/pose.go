package editors

// poseWorkspace changes what the body is doing, and never its shape.
type poseWorkspace struct{}

func (*poseWorkspace) Controls(e *Editor) {
	poseSliders.draw(e, true)
}
