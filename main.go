// Maquette is a desktop editor for shaping, posing and exporting human bodies.
package main

import (
	"os"

	"maquette/app"
)

func main() { os.Exit(app.Main(os.Args[1:], nil)) }
