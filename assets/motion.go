package assets

import _ "embed" // for the model

//go:embed motion.model
var motionModel []byte

// MotionModel returns the file of the built-in motion model. The caller must not change it.
func MotionModel() []byte { return motionModel }
