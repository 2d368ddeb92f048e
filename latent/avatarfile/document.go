// Package avatarfile reads and writes .avatar files, the editor's documents.
//
// A file holds the codes, the identity of the model that they belong to, and
// the skin that they decoded to. Another model opens it by fitting that skin,
// and keeps what its codes miss as surface detail.
package avatarfile

import (
	"maquette/latent"
	"maquette/latent/timeline"
	"maquette/latent/transfer"
)

// Extension ends the name of an avatar file.
const Extension = ".avatar"

const (
	fileKind    = "avatar"
	fileVersion = 2 // which added the look and the clip
)

// Document is what a file holds.
type Document struct {
	Avatar latent.Avatar

	// Pins are the measurements that edits of the shape must keep.
	Pins latent.Measurements

	// Timeline holds the keys of the Blend workspace.
	Timeline timeline.Timeline

	// Motion holds the clip of the Motion workspace.
	Motion Motion

	// Character, unless nil, is somebody else's mesh, which takes Avatar's pose and keeps its own shape.
	Character     *transfer.Character
	CharacterName string

	// Refit is set by [Load] if the file was saved under another model. It is not saved.
	Refit *Refit
}

// An archive is a file that is being written or read. Each method copies values
// to or from the array of that name, so the two functions below lay out the
// format for both directions. An array that a file lacks leaves its values zero.
type archive interface {
	floats(name string, values []float32)

	// whole stores a number from 0 to limit and returns it, or returns the stored one.
	whole(name string, value, limit int) int

	text(name string, text *string)

	// character stores a mesh and its binding, unless there is none.
	character(name string, character **transfer.Character)

	// motion stores a clip and its settings, unless there is none.
	motion(name string, motion *Motion)

	// look stores the name of each item that is worn.
	look(name string, look *latent.Look)

	// detail stores a layer's offsets and strength, unless it is empty.
	detail(name string, detail *latent.Detail)

	// skins follows an avatar's other fields. It stores the avatar's skin, bare
	// and with any detail, or refits the avatar to the stored ones.
	skins(bareName, detailedName string, avatar *latent.Avatar)
}

// The names below are part of the format. After a release, add to them only,
// and raise fileVersion so that older programs do not drop what they cannot read.

func archiveDocument(a archive, d *Document) {
	archiveAvatar(a, "avatar", &d.Avatar)
	archiveTimeline(a, "timeline", &d.Timeline)
	a.motion("motion", &d.Motion)
	a.floats("pins", d.Pins[:])
	a.text("character.name", &d.CharacterName)
	a.character("character", &d.Character)
}

func archiveAvatar(a archive, name string, avatar *latent.Avatar) {
	a.floats(name+".shape", avatar.Shape[:])
	a.floats(name+".pose", avatar.Pose[:])
	q, p := &avatar.Placement.Rotation, &avatar.Placement.Position
	archiveFields(a, name+".rotation", &q.X, &q.Y, &q.Z, &q.W)
	archiveFields(a, name+".position", &p.X, &p.Y, &p.Z)
	l, r := &avatar.Fingers[0], &avatar.Fingers[1]
	archiveFields(a, name+".fingers", &l.Curl, &l.Point, &l.Modelled, &r.Curl, &r.Point, &r.Modelled)
	a.look(name+".look", &avatar.Look)
	a.detail(name+".detail", &avatar.Detail)
	a.skins(name+".skin", name+".detail.skin", avatar)
}

// archiveFields keeps separate numbers in one array.
func archiveFields(a archive, name string, fields ...*float32) {
	values := make([]float32, len(fields))
	for i, field := range fields {
		values[i] = *field
	}
	a.floats(name, values)
	for i, field := range fields {
		if *field != values[i] { // Save must not write to a document that others are reading
			*field = values[i]
		}
	}
}
