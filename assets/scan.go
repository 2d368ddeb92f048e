package assets

import _ "embed" // for the model

//go:embed scan.model
var scanModel []byte

// ScanModel returns the file of the built-in scan encoders. The caller must not change it.
func ScanModel() []byte { return scanModel }
