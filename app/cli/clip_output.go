package cli

import (
	"cmp"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/meshfile"
	"maquette/internal/sequence"
	"maquette/internal/video"
	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/motion"
)

// A clip's contact sheet has so many columns and rows.
const clipSheetColumns, clipSheetRows = 6, 2

// clipOutput is -o and the flags that go with it, for a command that makes a movement.
type clipOutput struct {
	path, format string
	rate         float64
	size         sizeFlag
}

func (o *clipOutput) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVarP(&o.path, "output", "o", "", "write to the file or folder `OUT`")
	flags.Float64Var(&o.rate, "fps", 30, "frames a second; a .bvh keeps the clip's own unless this is given")
	flags.Var(&o.size, "size", "width and height in pixels")
	flags.Lookup("size").DefValue = "1280x720, or 320x400 for each moment of a sheet"
	flags.StringVar(&o.format, "format", "obj", "the kind of file in a folder: "+strings.Join(frameFormats(), ", "))
}

func frameFormats() []string { return append(bodyFormats(), "png") }

func (o *clipOutput) writes(extension string) bool {
	return strings.EqualFold(filepath.Ext(o.path), extension) && !video.NamesFolder(o.path)
}

// holdsClip reports whether the output is of a kind that can hold a movement.
func (o *clipOutput) holdsClip() bool {
	_, err := video.FormatOf(o.path)
	return err == nil || o.writes(".bvh") || o.writes(".png") || meshfile.HoldsRig(o.path)
}

func (o *clipOutput) check(command *cobra.Command) error {
	if !o.holdsClip() {
		return usagef("-o must end in .glb, .gltf, .bvh, .mp4, .webm, .gif or .png, or name a folder")
	}
	return o.checkFlags(command)
}

// checkFlags is check for a command that takes other kinds of output too.
func (o *clipOutput) checkFlags(command *cobra.Command) error {
	switch {
	case command.Flags().Changed("format") && !video.NamesFolder(o.path):
		return usagef("--format is for a folder")
	case !slices.Contains(frameFormats(), o.format):
		return usagef("--format must be one of %s", strings.Join(frameFormats(), ", "))
	case !(o.rate >= video.MinRate && o.rate <= video.MaxRate):
		return usagef("--fps must be from %g to %d", video.MinRate, video.MaxRate)
	}
	return nil
}

// section returns the part of a clip between two times, at the output's rate.
func (o *clipOutput) section(command *cobra.Command, clip *motion.Clip, from, to float64) (*motion.Clip, error) {
	rate := o.rate
	if o.writes(".bvh") && !command.Flags().Changed("fps") {
		rate = clip.Rate
	}
	if (to-from)*rate >= video.MaxFrames {
		return nil, usagef("that makes more than the limit of %d frames: lower --fps", video.MaxFrames)
	}
	return clip.Section(from, to, rate), nil
}

// write writes an avatar's performance of a clip, at the output's rate.
func (o *clipOutput) write(command *cobra.Command, shared *globals, model *latent.Model, clip *motion.Clip, avatar latent.Avatar) error {
	clip, err := o.section(command, clip, 0, clip.Duration())
	if err != nil {
		return err
	}
	if o.writes(".bvh") {
		return clip.WriteBVH(o.path, model, avatar)
	}
	return o.writeBodies(command, shared, model, clip.Avatars(model, avatar))
}

func (o *clipOutput) writeBodies(command *cobra.Command, shared *globals, model *latent.Model, frames []latent.Avatar) error {
	switch folder := video.NamesFolder(o.path); {
	case folder && o.format != "png":
		bar := newProgress(command, "Writing", len(frames))
		write := func(path string, f int) error {
			return writeBody(path, model, frames[f], export.Options{SideName: sequence.SideName})
		}
		return sequence.Write(command.Context(), o.path, "."+o.format, len(frames), write, func(float64) { _ = bar.Add(1) })
	case !folder && meshfile.HoldsRig(o.path):
		return writeAnimatedMesh(command, model, o.path, frames, o.rate)
	case o.writes(".png"):
		moments := make([]latent.Avatar, clipSheetColumns*clipSheetRows)
		for i := range moments {
			moments[i] = frames[i*(len(frames)-1)/(len(moments)-1)]
		}
		return writeContactSheet(command, shared, model, o.path, moments, clipSheetColumns, o.size.Point)
	}
	return writeVideo(command, shared, model, o.path, cmp.Or(o.size.Point, image.Pt(1280, 720)), o.rate, len(frames),
		func(f int) latent.Avatar { return frames[f] })
}
