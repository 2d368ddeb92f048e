package cli

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/meshfile"
	"maquette/internal/video"
	"maquette/latent"
	"maquette/latent/motion"
)

func init() { register(animateCommand) }

// A clip's contact sheet has so many columns and rows.
const clipSheetColumns, clipSheetRows = 6, 2

// animation holds the flags of the animate command.
type animation struct {
	clip, output, format string
	from, to, rate       float64
	size                 sizeFlag
	corrections          mappingFlag
	printMapping         bool
}

func animateCommand(shared *globals) *cobra.Command {
	var o animation
	command := &cobra.Command{
		Use:   "animate BODY --motion CLIP -o OUT",
		Short: "Play motion capture on a body",
		Long: "Play a BVH clip of any humanoid skeleton on a body, with its feet held to the floor.\n" +
			"OUT is an animated .glb or .gltf, a .bvh on the body's own skeleton, an .mp4, .webm or .gif video,\n" +
			"a .png sheet of twelve moments, or a folder for one file a frame. MP4 and WebM need ffmpeg.",
		Example: "  maquette animate ada.avatar --motion walk.bvh -o walk.glb\n" +
			"  maquette animate ada.avatar --motion dance.bvh --from 2 --to 5 -o frames --format ply\n" +
			"  maquette animate --motion dance.bvh --print-mapping\n" +
			"  maquette animate ada.avatar --motion dance.bvh --map Neck=Neck1 --map LeftToes= -o dance.mp4",
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return o.run(command, shared, args) },
	}
	flags := command.Flags()
	flags.StringVar(&o.clip, "motion", "", "the `CLIP` to play, a .bvh or .bvh.gz file")
	flags.StringVarP(&o.output, "output", "o", "", "write to the file or folder `OUT`")
	flags.Float64Var(&o.from, "from", 0, "start so many `SECONDS` into the clip")
	flags.Float64Var(&o.to, "to", 0, "stop so many `SECONDS` into the clip (default its end)")
	flags.Float64Var(&o.rate, "fps", 30, "frames a second; a .bvh keeps the clip's own unless this is given")
	flags.Var(&o.size, "size", "width and height in pixels")
	flags.Lookup("size").DefValue = "1280x720, or 320x400 for each moment of a sheet"
	flags.StringVar(&o.format, "format", "obj", "the kind of file in a folder: "+strings.Join(frameFormats(), ", "))
	flags.Var(&o.corrections, "map", "drive one of our joints by the clip's joint of that name, or by none; may be repeated")
	flags.BoolVar(&o.printMapping, "print-mapping", false, "print which of the clip's joints drives each of ours; needs no BODY or OUT")
	_ = command.MarkFlagRequired("motion") // fails only for a flag that does not exist
	command.MarkFlagsOneRequired("output", "print-mapping")
	return command
}

func frameFormats() []string { return append(bodyFormats(), "png") }

func (o *animation) writes(extension string) bool {
	return strings.EqualFold(filepath.Ext(o.output), extension) && !video.NamesFolder(o.output)
}

func (o *animation) check(command *cobra.Command, args []string) error {
	given := command.Flags().Changed
	switch _, err := video.FormatOf(o.output); {
	case o.printMapping && o.output == "":
		return nil
	case len(args) == 0:
		return usagef("name the BODY to animate")
	case err != nil && !o.writes(".bvh") && !o.writes(".png") && !meshfile.HoldsRig(o.output):
		return usagef("-o must end in .glb, .gltf, .bvh, .mp4, .webm, .gif or .png, or name a folder")
	case given("format") && !video.NamesFolder(o.output):
		return usagef("--format is for a folder")
	case !slices.Contains(frameFormats(), o.format):
		return usagef("--format must be one of %s", strings.Join(frameFormats(), ", "))
	case !(o.from >= 0) || given("to") && !(o.to >= o.from):
		return usagef("--from must be 0 or more, and --to no less than --from")
	case !(o.rate >= video.MinRate && o.rate <= video.MaxRate):
		return usagef("--fps must be from %g to %d", video.MinRate, video.MaxRate)
	}
	return nil
}

func (o *animation) run(command *cobra.Command, shared *globals, args []string) error {
	if err := o.check(command, args); err != nil {
		return err
	}
	source, err := motion.Open(o.clip)
	if err != nil {
		return err
	}
	mapping := o.corrections.applyTo(source.Mapping())
	if o.printMapping {
		printMapping(command, source, mapping)
	}
	clip, err := source.Retarget(mapping)
	if err != nil {
		return fmt.Errorf("%w\nSee the joints with --print-mapping, and assign them with --map JOINT=NAME", err)
	}
	if o.output == "" {
		return nil
	}
	if clip, err = o.section(command, clip); err != nil {
		return err
	}
	model, err := shared.model()
	if err != nil {
		return err
	}
	avatar, err := openBody(command, model, args[0])
	if err != nil {
		return err
	}
	if o.writes(".bvh") {
		return clip.WriteBVH(o.output, model, avatar)
	}
	return o.writeBodies(command, shared, model, clip.Avatars(model, avatar))
}

// section trims a clip and gives it the output's rate.
func (o *animation) section(command *cobra.Command, clip *motion.Clip) (*motion.Clip, error) {
	to, rate := clip.Duration(), o.rate
	if command.Flags().Changed("to") {
		to = min(to, o.to)
	}
	if o.writes(".bvh") && !command.Flags().Changed("fps") {
		rate = clip.Rate
	}
	switch {
	case o.from > to:
		return nil, usagef("--from is past the end of the clip, which lasts %.2f seconds", math.Floor(100*to)/100)
	case (to-o.from)*rate >= video.MaxFrames:
		return nil, usagef("that makes more than the limit of %d frames: use --from, --to or --fps", video.MaxFrames)
	}
	return clip.Section(o.from, to, rate), nil
}

var frameFile = regexp.MustCompile(`^frame_\d+\.`)

func (o *animation) writeBodies(command *cobra.Command, shared *globals, model *latent.Model, frames []latent.Avatar) error {
	switch folder := video.NamesFolder(o.output); {
	case folder && o.format != "png":
		digits := max(4, len(strconv.Itoa(len(frames))))
		name := func(f int) string { return fmt.Sprintf("frame_%0*d.%s", digits, f+1, o.format) }
		outdated := func(old string) bool { return frameFile.ReplaceAllString(old, "") == o.format && old != o.format }
		return writeBodyFolder(command, model, o.output, frames, name, outdated)
	case !folder && meshfile.HoldsRig(o.output):
		return writeAnimatedMesh(command, model, o.output, frames, o.rate)
	case o.writes(".png"):
		moments := make([]latent.Avatar, clipSheetColumns*clipSheetRows)
		for i := range moments {
			moments[i] = frames[i*(len(frames)-1)/(len(moments)-1)]
		}
		return writeContactSheet(command, shared, model, o.output, moments, clipSheetColumns, o.size.Point)
	}
	return writeVideo(command, shared, model, o.output, cmp.Or(o.size.Point, image.Pt(1280, 720)), o.rate, len(frames),
		func(f int) latent.Avatar { return frames[f] })
}
