package latent

// Progress hears how far a stage of training or evaluation has come. The note,
// such as a loss, may be empty. Calls never overlap.
type Progress func(stage string, done, total int, note string)
