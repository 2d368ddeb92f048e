package cli

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"maquette/latent/motion"
)

func init() { register(animateCommand) }

// animation holds the flags of the animate command.
type animation struct {
	clip         string
	output       clipOutput
	from, to     float64
	corrections  mappingFlag
	printMapping bool
	invention    invention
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
			"  maquette animate ada.avatar --motion walk.bvh --complete 20-34 --predict 30 -o longer.bvh\n" +
			"  maquette animate --motion dance.bvh --print-mapping\n" +
			"  maquette animate ada.avatar --motion dance.bvh --map Neck=Neck1 --map LeftToes= -o dance.mp4",
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return o.run(command, shared, args) },
	}
	flags := command.Flags()
	flags.StringVar(&o.clip, "motion", "", "the `CLIP` to play, a .bvh or .bvh.gz file")
	o.output.addFlags(command)
	flags.Float64Var(&o.from, "from", 0, "start so many `SECONDS` into the clip")
	flags.Float64Var(&o.to, "to", 0, "stop so many `SECONDS` into the clip (default its end)")
	o.invention.addFlags(command)
	flags.Var(&o.corrections, "map", "drive one of our joints by the clip's joint of that name, or by none; may be repeated")
	flags.BoolVar(&o.printMapping, "print-mapping", false, "print which of the clip's joints drives each of ours; needs no BODY or OUT")
	_ = command.MarkFlagRequired("motion") // fails only for a flag that does not exist
	command.MarkFlagsOneRequired("output", "print-mapping")
	return command
}

func (o *animation) check(command *cobra.Command, args []string) error {
	switch {
	case o.printMapping && o.output.path == "":
		return nil
	case len(args) == 0:
		return usagef("name the BODY to animate")
	case !(o.from >= 0) || command.Flags().Changed("to") && !(o.to >= o.from):
		return usagef("--from must be 0 or more, and --to no less than --from")
	case command.Flags().Changed("predict") && o.invention.predicted < 1:
		return usagef("--predict must be 1 or more")
	}
	return o.output.check(command)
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
	if o.output.path == "" {
		return nil
	}
	if clip, err = o.invention.fill(command, clip); err != nil {
		return err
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
	return o.output.write(command, shared, model, clip, avatar)
}

// section trims a clip, adds what is predicted, and gives it the output's rate.
func (o *animation) section(command *cobra.Command, clip *motion.Clip) (*motion.Clip, error) {
	to := clip.Duration()
	if command.Flags().Changed("to") {
		to = min(to, o.to)
	}
	if o.from > to {
		return nil, usagef("--from is past the end of the clip, which lasts %.2f seconds", math.Floor(100*to)/100)
	}
	clip, to, err := o.invention.predict(command, clip, to)
	if err != nil {
		return nil, err
	}
	section, err := o.output.section(command, clip, o.from, to)
	if err != nil {
		return nil, usagef("%w, or use --from and --to", err)
	}
	return section, nil
}
