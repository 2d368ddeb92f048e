package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"maquette/assets"
	"maquette/internal/tensorfile"
)

// buildVersion is set by the Makefile.
var buildVersion string

// version returns the Makefile's version, or else the tag or commit that the Go tool stamped into the binary.
func version() string {
	if buildVersion != "" {
		return buildVersion
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development build"
}

// printVersion names the build, and each model by the checksum that is its identity.
func printVersion(command *cobra.Command, shared *globals) error {
	out := command.OutOrStdout()
	fmt.Fprintf(out, "maquette version %s, built with %s for %s/%s\n", version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	for _, model := range assets.Models() {
		fmt.Fprintf(out, "%-9s model %s, built in\n", model.Name, tensorfile.Identity(model.File))
	}
	if shared.modelPath == "" {
		return nil
	}
	model, err := shared.model()
	if err == nil {
		fmt.Fprintf(out, "%-9s model %s, in use from %s\n", "body", model.ID(), shared.modelPath)
	}
	return err
}
