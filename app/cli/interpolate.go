package cli

import (
	"cmp"
	"image"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/video"
	"maquette/latent"
	"maquette/latent/timeline"
)

func init() { register(interpolateCommand) }

// interpolation holds the flags of the interpolate command.
type interpolation struct {
	output string
	size   sizeFlag

	seconds, rate                     float64
	easing                            timeline.Easing
	loop, pingPong, turntable, travel bool

	grid        gridFlag
	extrapolate bool
	format      string
}

func interpolateCommand(shared *globals) *cobra.Command {
	var o interpolation
	command := &cobra.Command{
		Use:   "interpolate BODY BODY... -o OUT",
		Short: "Blend bodies into a video, an animation or a grid",
		Long: "Blend each body into the next. OUT is an .mp4, .webm or .gif video, a folder for PNG frames,\n" +
			"or an animated .glb or .gltf. MP4 and WebM need ffmpeg.\n\n" +
			"With --grid, two bodies are blended with the pose changing across and the shape changing down.\n" +
			"OUT is then a .png sheet, or a folder for one file a body.",
		Example: "  maquette interpolate ada.avatar ben.avatar -o blend.mp4 --seconds 3\n" +
			"  maquette interpolate ada.avatar ben.avatar -o blend.gif --size 480x480 --ping-pong\n" +
			"  maquette interpolate ada.avatar ben.avatar --grid 5x5 -o sheet.png",
		Args: cobra.MinimumNArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			check, write := o.checkMovement, o.writeMovement
			if command.Flags().Changed("grid") {
				check, write = o.checkGrid, o.writeGrid
			}
			if err := check(command, len(args)); err != nil {
				return err
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			bodies := make([]latent.Avatar, len(args))
			for i, path := range args {
				if bodies[i], err = openBody(command, model, path); err != nil {
					return err
				}
			}
			return write(command, shared, model, bodies)
		},
	}
	o.addFlags(command)
	return command
}

func (o *interpolation) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVarP(&o.output, "output", "o", "", "write to the file or folder `OUT`")
	flags.Var(&o.size, "size", "width and height in pixels")
	flags.Lookup("size").DefValue = "1280x720, or 320x400 for each body of a sheet"
	flags.Float64Var(&o.seconds, "seconds", 0, "the whole length (default 2 for each change)")
	flags.Float64Var(&o.rate, "fps", 30, "frames a second")
	flags.Var(&o.easing, "easing", "the pace of each change")
	flags.BoolVar(&o.loop, "loop", false, "go on from the last body to the first")
	flags.BoolVar(&o.pingPong, "ping-pong", false, "go back through the bodies to the first")
	flags.BoolVar(&o.turntable, "turntable", false, "turn the body once round")
	flags.BoolVar(&o.travel, "travel", false, "show each body where it was saved, instead of keeping the feet planted")
	flags.Var(&o.grid, "grid", "blend pose across so many columns, and shape down so many rows")
	flags.BoolVar(&o.extrapolate, "extrapolate", false, "run the grid from -0.5 to 1.5, instead of from 0 to 1")
	flags.StringVar(&o.format, "format", "avatar", "the kind of file in a grid's folder: "+strings.Join(bodyFormats(), ", "))

	_ = command.MarkFlagRequired("output") // fails only for a flag that does not exist
	command.MarkFlagsMutuallyExclusive("loop", "ping-pong")
	for _, name := range []string{"seconds", "fps", "easing", "loop", "ping-pong", "turntable", "travel"} {
		command.MarkFlagsMutuallyExclusive("grid", name)
	}
}

func (o *interpolation) animatesMesh() bool {
	extension := strings.ToLower(filepath.Ext(o.output))
	return extension == ".glb" || extension == ".gltf"
}

func (o *interpolation) checkMovement(command *cobra.Command, bodies int) error {
	given := command.Flags().Changed
	switch _, err := video.FormatOf(o.output); {
	case given("extrapolate") || given("format"):
		return usagef("--extrapolate and --format are for use with --grid")
	case given("seconds") && !(o.seconds > 0):
		return usagef("--seconds must be more than 0")
	case bodies > timeline.MaxKeys:
		return usagef("cannot blend %d bodies: the limit is %d", bodies, timeline.MaxKeys)
	case err != nil && !o.animatesMesh():
		return usagef("%w; or in .glb, for an animation; or in .png, with --grid", err)
	}
	if err := o.settings(o.timeline(make([]latent.Avatar, bodies))).Check(); err != nil {
		return usagef("--seconds and --fps: %w", err)
	}
	return nil
}

func (o *interpolation) timeline(bodies []latent.Avatar) timeline.Timeline {
	t := timeline.Through(bodies...)
	t.Turntable, t.Travel = o.turntable, o.travel
	for i := range t.Keys {
		t.Keys[i].Easing = o.easing
	}
	if o.loop {
		t.Repeat = timeline.Loop
	} else if o.pingPong {
		t.Repeat = timeline.PingPong
	}
	return t
}

func (o *interpolation) settings(t timeline.Timeline) video.Settings {
	frames := video.FramesIn(cmp.Or(o.seconds, float64(t.Duration())), o.rate)
	return video.Settings{Size: cmp.Or(o.size.Point, image.Pt(1280, 720)), Rate: o.rate, Frames: frames}
}

func (o *interpolation) writeMovement(command *cobra.Command, shared *globals, model *latent.Model, bodies []latent.Avatar) error {
	t := o.timeline(bodies)
	player, s := timeline.NewPlayer(model, t), o.settings(t)
	if o.animatesMesh() {
		return writeAnimatedMesh(command, model, o.output, player.Samples(s.Frames), s.Rate)
	}
	return writeVideo(command, shared, model, o.output, s.Size, s.Rate, s.Frames, func(frame int) latent.Avatar {
		return player.Frame(frame, s.Frames)
	})
}
