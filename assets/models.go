package assets

// Model is one of the embedded model files, named as `maquette train` names it.
type Model struct {
	Name string
	File []byte
}

// Models lists the embedded models. The caller must not change their files.
func Models() []Model {
	return []Model{{"body", bodyModel}, {"prior", priorModel}, {"fit", scanModel}, {"transfer", transferModel}, {"motion", motionModel}, {"track", trackModel}}
}
