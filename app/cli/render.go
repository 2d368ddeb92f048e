package cli

import (
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/atomicfile"
	"maquette/internal/geom"
	"maquette/latent"
	"maquette/render"
)

func init() { register(renderCommand) }

func renderCommand(shared *globals) *cobra.Command {
	var output string
	var transparent bool
	size := sizeFlag{image.Pt(1200, 1600)}
	command := &cobra.Command{
		Use:     "render BODY -o OUT.png",
		Short:   "Draw a body as the viewport does",
		Example: "  maquette render ada.avatar -o ada.png --size 1920x1080 --transparent",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if !strings.EqualFold(filepath.Ext(output), ".png") {
				return usagef("-o must name a .png file")
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			document, err := openDocument(command, model, args[0])
			if err != nil {
				return err
			}
			scene := render.Scene{Bodies: []latent.Avatar{document.Avatar}, Camera: render.NewCamera(), Transparent: transparent}
			body := model.NewDecoder().Decode(document.Avatar)
			if character := document.Character; character != nil {
				body = character.NewPoser().Pose(document.Avatar)
				scene.Bodies, scene.Meshes = nil, []*render.Mesh{render.NewLook(character.Source()).On(body)}
			}
			scene.Camera.Frame(geom.Bounds(body.Positions), size.Point)
			return withRenderer(model, shared.decoder, func(renderer *render.Renderer) error {
				picture, err := renderer.Picture(scene, size.Point)
				if err != nil {
					return err
				}
				return atomicfile.Write(output, func(w io.Writer) error { return png.Encode(w, picture) })
			})
		},
	}
	flags := command.Flags()
	flags.StringVarP(&output, "output", "o", "", "write the picture to `FILE`")
	flags.Var(&size, "size", "width and height in pixels")
	flags.BoolVar(&transparent, "transparent", false, "leave out the backdrop and the floor")
	return command
}

// sizeFlag is the value of --size.
type sizeFlag struct{ image.Point }

func (s *sizeFlag) String() string { return fmt.Sprintf("%dx%d", s.X, s.Y) }
func (s *sizeFlag) Type() string   { return "WxH" }

func (s *sizeFlag) Set(value string) error {
	before, after, _ := strings.Cut(strings.ToLower(value), "x")
	width, widthErr := strconv.Atoi(before)
	height, heightErr := strconv.Atoi(after)
	if widthErr != nil || heightErr != nil {
		return errors.New("give a width and a height, such as 1920x1080")
	}
	s.Point = image.Pt(width, height)
	return render.CheckSize(s.Point)
}
