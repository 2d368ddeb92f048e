// Package assets embeds the trained models. CREDITS.md in this folder names the
// data that they were trained on.
package assets

import _ "embed" // for the models

//go:embed body.model
var bodyModel []byte

// BodyModel returns the file of the built-in body model. The caller must not change it.
func BodyModel() []byte { return bodyModel }
