package assets

import _ "embed" // for the model

//go:embed transfer.model
var transferModel []byte

// TransferModel returns the file of the built-in pose transfer network. The caller must not change it.
func TransferModel() []byte { return transferModel }
