package ui_test

import (
	"io"
	"net/url"
	"testing"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// neighbour is another program on the desktop. It sends the editor what xdotool
// cannot: a file manager's drop and a window manager's request to close.
type neighbour struct {
	t      testing.TB
	x      *xgb.Conn
	editor xproto.Window
}

func init() { xgb.Logger.SetOutput(io.Discard) } // it warns that Xvfb asks for no password

func (e *editor) neighbour() neighbour {
	e.t.Helper()
	x, err := xgb.NewConnDisplay(e.display)
	check(e.t, err)
	e.t.Cleanup(x.Close)
	focus, err := xproto.GetInputFocus(x).Reply()
	check(e.t, err)
	return neighbour{e.t, x, focus.Focus}
}

func (n neighbour) atom(name string) xproto.Atom {
	reply, err := xproto.InternAtom(n.x, false, uint16(len(name)), name).Reply()
	check(n.t, err)
	return reply.Atom
}

func (n neighbour) send(event xgb.Event) {
	check(n.t, xproto.SendEventChecked(n.x, false, n.editor, 0, string(event.Bytes())).Check())
}

func (n neighbour) message(kind string, data [5]uint32) {
	n.send(xproto.ClientMessageEvent{Format: 32, Window: n.editor, Type: n.atom(kind), Data: xproto.ClientMessageDataUnionData32New(data[:])})
}

// clickCloseButton asks the window to close.
func (e *editor) clickCloseButton() {
	e.t.Helper()
	n := e.neighbour()
	n.message("WM_PROTOCOLS", [5]uint32{uint32(n.atom("WM_DELETE_WINDOW"))})
	e.send()
}

// drop drops a file on the window, by version 5 of the XDND protocol.
func (e *editor) drop(path string) {
	e.t.Helper()
	n := e.neighbour()
	source, err := xproto.NewWindowId(n.x)
	check(e.t, err)
	root := xproto.Setup(n.x).DefaultScreen(n.x).Root
	xproto.CreateWindow(n.x, 0, source, root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, 0, nil)
	xproto.SetSelectionOwner(n.x, source, n.atom("XdndSelection"), xproto.TimeCurrentTime)
	n.message("XdndEnter", [5]uint32{uint32(source), 5 << 24, uint32(n.atom("text/uri-list"))})
	n.message("XdndDrop", [5]uint32{uint32(source)})
	for {
		event, failure := n.x.WaitForEvent()
		if event == nil {
			e.t.Fatalf("the editor did not ask for the dropped file: %v", failure)
		}
		if ask, ok := event.(xproto.SelectionRequestEvent); ok {
			list := (&url.URL{Scheme: "file", Path: path}).String() + "\r\n"
			xproto.ChangeProperty(n.x, xproto.PropModeReplace, ask.Requestor, ask.Property, ask.Target, 8, uint32(len(list)), []byte(list))
			n.send(xproto.SelectionNotifyEvent{Requestor: ask.Requestor, Selection: ask.Selection, Target: ask.Target, Property: ask.Property})
			e.send()
			return
		}
	}
}

func TestADroppedFileOpensAndTheCloseButtonAsksOnce(t *testing.T) {
	t.Parallel()
	const name = "Zoë at 100%.AVATAR"
	e := start(t)
	writeAvatar(t, e.path(name), bodyOf(-1))
	e.drop(e.path(name))
	if e.waitSaved(name); e.avatar() != bodyOf(-1) {
		t.Errorf("the dropped file opened as %g", e.avatar().Shape[0])
	}

	work := e.edit(1)
	e.clickCloseButton()
	e.clickCloseButton()
	e.waitDialog("Save the changes")
	if e.click("Dialog/Cancel"); e.Dialog != "" || e.avatar() != work {
		t.Errorf("after Cancel, the dialog is %q and the body %g", e.Dialog, e.avatar().Shape[0])
	}
}
