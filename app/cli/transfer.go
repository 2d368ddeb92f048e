package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/export"
	"maquette/latent/transfer"
	"maquette/latent/transfer/neural"
)

func init() { register(transferCommand) }

// transferFlags is the flags of 'transfer'.
type transferFlags struct {
	identity, pose transferSide
	output         bodyOutput
	method         string
	weights        transferNetworkFlag
	strength       float32
	rigged         bool
}

func transferCommand(shared *globals) *cobra.Command {
	t := &transferFlags{}
	command := &cobra.Command{
		Use:   "transfer --identity BODY --pose BODY -o OUT",
		Short: "Give one body or character the pose of another",
		Long: "Give one body the pose of another. Each is an avatar, or any human mesh or point cloud in any pose.\n\n" +
			"If the identity is a mesh, the result is that mesh: the same vertices in the same order, unit\n" +
			"and axes, with its faces, materials and textures. An .avatar file keeps it bound, for more poses.",
		Example: "  maquette transfer --identity knight.glb --pose sitting.avatar -o knight-sitting.glb\n" +
			"  maquette transfer --identity ada.avatar --pose scan.ply --strength 0.5 -o ada-2.avatar",
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if err := t.check(); err != nil {
				return err
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			return t.run(command, model)
		},
	}
	t.identity.addFlags(command, "identity", "whom to pose")
	t.pose.addFlags(command, "pose", "whose pose to take")
	t.output.addFlag(command)
	flags := command.Flags()
	flags.StringVar(&t.method, "method", "fit", "the `METHOD`: fit binds the mesh to a fitted body, and neural moves it with a network")
	flags.Float32Var(&t.strength, "strength", 1, "how much of the pose to take, from 0 to 1")
	flags.BoolVar(&t.rigged, "rigged", false, "give a mesh our skeleton, in glTF or GLB; an avatar always has it")
	t.weights.add(command)
	return command
}

func (t *transferFlags) writesAvatar() bool {
	return strings.EqualFold(filepath.Ext(t.output.String()), avatarfile.Extension)
}

func (t *transferFlags) check() error {
	switch {
	case t.method != "fit" && t.method != "neural":
		return usagef("--method must be fit or neural")
	case !(t.strength >= 0 && t.strength <= 1):
		return usagef("--strength must be from 0 to 1")
	case t.rigged && !meshfile.HoldsRig(t.output.String()):
		return usagef("--rigged needs a .glb or .gltf file")
	case t.method == "neural" && (t.rigged || t.strength != 1 || t.writesAvatar()):
		return usagef("the network only moves vertices: --rigged, --strength and %s files need --method fit", avatarfile.Extension)
	case t.method == "fit" && t.weights != "":
		return usagef("--weights is for --method neural")
	}
	if err := errors.Join(t.identity.frame.Check(), t.pose.frame.Check()); err != nil {
		return usageError{err}
	}
	return checkOutputs([]string{t.identity.path, t.pose.path}, []string{t.output.String()})
}

func (t *transferFlags) run(command *cobra.Command, model *latent.Model) (err error) {
	// Everything is read before anything is fitted, so that a wrong name costs no time.
	var network *neural.Network
	if t.method == "neural" {
		if network, err = t.weights.load(); err != nil {
			return err
		}
	}
	sides := []*transferSide{&t.identity, &t.pose}
	for _, side := range sides {
		if err := side.read(command, model); err != nil {
			return err
		}
	}
	for _, side := range sides {
		if err := side.fit(command, model, side == &t.identity || network != nil); err != nil {
			return err
		}
	}
	if network != nil {
		return t.runNetwork(model, network)
	}

	path, result := t.output.String(), t.identity.Document
	pose := t.pose.Avatar
	if result.Character != nil {
		pose = result.Character.Adapt(pose)
	}
	switch result.Avatar = transfer.Repose(result.Avatar, pose, t.strength); {
	case t.writesAvatar():
		return avatarfile.Save(path, model, result)
	case result.Character != nil:
		return export.WriteCharacter(path, model, result.Character, result.Avatar, export.Options{Static: !t.rigged})
	}
	return export.Write(path, model, result.Avatar, export.Options{})
}

func (t *transferFlags) runNetwork(model *latent.Model, network *neural.Network) error {
	posed, err := network.Repose(t.identity.placed(model), t.pose.placed(model))
	if err != nil {
		return fmt.Errorf("cannot transfer the pose: %w", err)
	}
	if character := t.identity.Character; character != nil {
		posed = character.InSourceFrame(posed.Positions, posed.Normals)
	}
	return meshfile.Write(t.output.String(), posed)
}
