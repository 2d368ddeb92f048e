package editors

// shapeWorkspace changes who the body is, and never its pose.
type shapeWorkspace struct{}

func (*shapeWorkspace) Controls(e *Editor) {
	shapeSliders.draw(e, true)
}
