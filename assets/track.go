package assets

import _ "embed" // for the model

//go:embed track.model
var trackModel []byte

// TrackModel returns the file of the built-in network that finds a body from its head and hands. The caller must not change it.
func TrackModel() []byte { return trackModel }
