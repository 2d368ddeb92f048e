package assets

import _ "embed" // for the wardrobe

//go:embed wardrobe.zip
var wardrobe []byte

// Wardrobe returns the file of the built-in skins, clothes and hair. The caller must not change it.
func Wardrobe() []byte { return wardrobe }
