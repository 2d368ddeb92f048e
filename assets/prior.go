package assets

import _ "embed" // for the model

//go:embed prior.model
var priorModel []byte

// PriorModel returns the file of the built-in shape and pose priors. The caller must not change it.
func PriorModel() []byte { return priorModel }
