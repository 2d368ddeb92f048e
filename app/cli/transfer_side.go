package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/fit"
	"maquette/latent/transfer"
	"maquette/latent/transfer/neural"
)

// transferSide is the identity or the pose of a transfer.
type transferSide struct {
	path  string
	frame fit.Frame

	mesh *transfer.Mesh // unless the file is an avatar
	avatarfile.Document
}

func (s *transferSide) addFlags(command *cobra.Command, name, purpose string) {
	flags := command.Flags()
	flags.StringVar(&s.path, name, "", "the `BODY` "+purpose)
	flags.Var(namedValue{&s.frame.Up, "AXIS"}, name+"-up", "the up axis of the "+name+" mesh: x, y, z, -x, -y or -z")
	flags.Var(namedValue{&s.frame.Facing, "AXIS"}, name+"-facing", "the axis that the "+name+" mesh faces along")
	_ = command.MarkFlagRequired(name) // fails only for a flag that does not exist
}

func (s *transferSide) read(command *cobra.Command, model *latent.Model) (err error) {
	if !isMesh(s.path) {
		s.Document, err = openDocument(command, model, s.path)
		return err
	}
	s.mesh, err = meshfile.Read(command.Context(), s.path)
	return err
}

// fit finds the pose of a mesh, and if asked binds it too.
func (s *transferSide) fit(command *cobra.Command, model *latent.Model, bind bool) (err error) {
	if s.mesh == nil {
		return nil
	}
	progress := shareProgress(command, "Fitting "+filepath.Base(s.path))
	options := transfer.Options{Frame: s.frame, Progress: progress}
	var warnings []string
	if !bind {
		s.Avatar, warnings, err = transfer.PoseOf(command.Context(), model, s.mesh, options)
	} else if s.Character, err = transfer.Bind(command.Context(), model, s.mesh, options); err == nil {
		s.Avatar, s.CharacterName = s.Character.Avatar(), strings.TrimSuffix(filepath.Base(s.path), filepath.Ext(s.path))
		warnings = slices.Concat(s.mesh.Warnings, s.Character.Warnings())
	}
	if err != nil {
		return fmt.Errorf("cannot fit %s: %w", s.path, err)
	}
	for _, warning := range warnings {
		fmt.Fprintf(command.ErrOrStderr(), "maquette: %s: %s\n", s.path, warning)
	}
	return nil
}

// placed returns the side as a mesh in the world.
func (s *transferSide) placed(model *latent.Model) neural.Placed {
	return neural.Place(model, s.Character, s.Avatar)
}
