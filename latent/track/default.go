package track

import (
	"sync"

	"maquette/assets"
)

var builtIn = sync.OnceValues(func() (*Network, error) { return parse(assets.TrackModel()) })

// Default returns the network that is built into the program.
func Default() (*Network, error) { return builtIn() }
