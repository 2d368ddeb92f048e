package cli

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"maquette/latent"
	"maquette/latent/avatarfile"
	"maquette/latent/export"
	"maquette/latent/track"
)

func init() { register(trackCommand) }

// tracking holds the flags of the track command.
type tracking struct {
	body       string
	height     float32 // in centimetres
	convention track.Convention
	weights    trackNetworkFlag
	output     clipOutput
}

func trackCommand(shared *globals) *cobra.Command {
	var o tracking
	command := &cobra.Command{
		Use:   "track TRACKERS.csv -o OUT",
		Short: "Make a whole body move from a recording of its head and hands",
		Long: "Make a smooth clip with planted feet from a table of a head and two hands. Its header names the columns:\n" +
			"time in seconds, then head_x, head_y, head_z, head_qx, head_qy, head_qz, head_qw, and the same for left and right.\n" +
			"Positions are in metres, +Y up, with the floor at 0. Rotations count from a T-pose that faces +Z, palms down.\n" +
			"The cells of a lost hand are empty. OUT is as for 'animate', or an .avatar that holds the clip;\n" +
			"a mesh format that cannot move gets the first frame.",
		Example: "  maquette track session.csv -o session.bvh\n" +
			"  maquette track unity.csv --left-handed --devices --body ada.avatar -o ada.glb",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return o.run(command, shared, args[0]) },
	}
	flags := command.Flags()
	flags.StringVar(&o.body, "body", "", "the `BODY` that moves (default a typical one as tall as the wearer)")
	flags.Float32Var(&o.height, "height", 0, "the wearer's height in `CM` (default found from the recording)")
	flags.BoolVar(&o.convention.LeftHanded, "left-handed", false, "the file's axes are Unity's: +X right, +Y up, +Z forward")
	flags.BoolVar(&o.convention.Devices, "devices", false, "the poses are a headset's and two controllers' grips, as OpenXR or Unity reports them, not the joints'")
	o.weights.add(command)
	o.output.addFlags(command)
	flags.Lookup("fps").Usage = "frames a second"
	_ = command.MarkFlagRequired("output") // fails only for a flag that does not exist
	return command
}

func (o *tracking) check(command *cobra.Command) error {
	switch {
	case !o.output.holdsClip() && new(bodyOutput).Set(o.output.path) != nil:
		return usagef("-o must end in .bvh, .mp4, .webm, .gif, .png or one of %s, or name a folder", strings.Join(bodyExtensions(), ", "))
	case command.Flags().Changed("height") && !(o.height >= 100*track.MinHeight && o.height <= 100*track.MaxHeight):
		return usagef("--height must be from %g to %g cm", 100*track.MinHeight, 100*track.MaxHeight)
	}
	return o.output.checkFlags(command)
}

func (o *tracking) run(command *cobra.Command, shared *globals, path string) error {
	if err := o.check(command); err != nil {
		return err
	}
	recording, err := track.ReadRecording(path, o.convention)
	if err != nil {
		return err
	}
	model, err := shared.model()
	if err != nil {
		return err
	}
	network, err := o.weights.load()
	if err != nil {
		return err
	}
	var person latent.Avatar
	if o.body == "" {
		person = recording.Wearer(model, o.height/100)
	} else if person, err = openBody(command, model, o.body); err != nil {
		return err
	}
	options := track.Options{Rate: o.output.rate, Height: o.height / 100, Progress: shareProgress(command, "Following")}
	performance, err := network.Follow(command.Context(), model, person, recording, options)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for _, warning := range performance.Warnings {
		fmt.Fprintf(command.ErrOrStderr(), "maquette: %s: %s\n", path, warning)
	}
	if performance.Scale != 1 && (o.body != "" || o.height != 0) {
		fmt.Fprintf(command.ErrOrStderr(), "maquette: the recording was scaled by %.2f to suit the body\n", performance.Scale)
	}
	if o.output.holdsClip() {
		return o.output.write(command, shared, model, performance.Clip, person)
	}
	document := avatarfile.Document{
		Avatar: performance.Clip.Avatars(model, person)[0], Motion: avatarfile.Motion{Clip: performance.Clip, Name: filepath.Base(path)},
	}
	return writeDocument(o.output.path, model, document, export.Options{})
}
