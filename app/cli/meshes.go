package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"maquette/latent/train"
)

// addMeshFlags declares the flags that name somebody's own scans. What becomes of each goes to standard error.
func addMeshFlags(command *cobra.Command, meshes *train.Meshes, purpose string) {
	command.Flags().StringVar(&meshes.Dir, "meshes", "", purpose+" the scans in `DIR`, which has a sub-folder for each person")
	addFrameFlags(command, &meshes.Frame)
	meshes.Report = func(scan train.Registration) {
		if scan.Fault != "" {
			fmt.Fprintf(command.ErrOrStderr(), "maquette: left out %s: %s\n", scan.Path, scan.Fault)
			return
		}
		fmt.Fprintf(command.ErrOrStderr(), "%s: %.1f mm from the codes' body, %.1f mm once registered\n", scan.Path, 1000*scan.Codes, 1000*scan.Refined)
	}
}
