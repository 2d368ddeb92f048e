package export_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/pose"
)

// Pose a body, and write it with its rig.
func ExampleWrite() {
	model, err := latent.Default()
	if err != nil {
		log.Fatal(err)
	}
	walk, _ := pose.Named("Walk")
	folder, err := os.MkdirTemp("", "")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	fmt.Println(export.Write(filepath.Join(folder, "walker.glb"), model, walk.Apply(model, latent.Avatar{}), export.Options{}))
	// Output: <nil>
}
