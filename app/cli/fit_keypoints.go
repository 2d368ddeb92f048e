package cli

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/atomicfile"
	"maquette/internal/meshfile"
	"maquette/latent"
	"maquette/latent/fit"
	"maquette/latent/photo"
	"maquette/render"
)

func init() { registerFitKind(func() fitKind { return &keypointKind{} }) }

// keypointKind fits one person in a photo.
type keypointKind struct {
	person         int
	layout         layoutFlag
	lens           lensFlags
	shape, picture string
}

func (*keypointKind) String() string { return "a photo's keypoints" }

func (*keypointKind) recognises(paths []string) bool {
	return !slices.ContainsFunc(paths, func(path string) bool { return !photo.Recognise(path) })
}

func (k *keypointKind) addFlags(command *cobra.Command) []string {
	flags := command.Flags()
	flags.IntVar(&k.person, "person", 0, "fit person `N` of a keypoint file, counted from 1 (default: the largest)")
	flags.Var(&k.layout, "layout", "the order of the keypoints: "+layoutChoices+" (default: guessed)")
	flags.Var(&k.lens.focal, "focal", "the photo's focal length in pixels, or as on 35 mm film: 1680, 28mm (default: its EXIF, or 40mm)")
	flags.Var(&k.lens.centre, "centre", "the pixel on the lens's axis (default: the middle of the photo)")
	flags.StringVar(&k.shape, "shape", "", "keep the shape and the look of `BODY`, and take only the pose from the keypoints")
	flags.StringVar(&k.picture, "picture", "", "also draw the body over the photo, to `FILE.png`")
	return []string{"person", "layout", "focal", "centre", "shape", "picture", "mesh"}
}

func (k *keypointKind) fit(r *fitRun) error {
	if k.picture != "" && !strings.EqualFold(filepath.Ext(k.picture), ".png") {
		return usagef("--picture must name a .png file")
	}
	if err := r.needsBodyOutput(); err != nil {
		return err
	}
	people, err := photo.Read(r.paths...)
	if err != nil {
		return err
	}
	if err := k.choose(r, people); err != nil {
		return err
	}
	subject, err := people.Subject(k.person - 1)
	if err != nil {
		return fmt.Errorf("%s: %w", r.paths[0], err)
	}
	if err := checkOutputs(append([]string{subject.Picture.Path}, r.paths...), []string{r.output.path, r.overlay.String(), k.picture}); err != nil {
		return err
	}
	result, avatar, err := k.solve(r, &subject)
	if err != nil {
		return err
	}
	if err := r.writeBody(avatar); err != nil {
		return err
	}
	if r.overlay != "" {
		if err := meshfile.Write(r.overlay.String(), result.Overlay(r.model)); err != nil {
			return err
		}
	}
	if k.picture != "" {
		if err := k.draw(r, &subject, result, avatar); err != nil {
			return err
		}
	}
	return printFit(r, keypointReport{
		r.summary(result.Mean, fit.Frame{Unit: fit.Metres, Up: fit.PlusY}, slices.Concat(subject.Warnings, result.Warnings)),
		r.paths[0], subject.Picture.Path, people.Layout.String(), k.person, people.Count(), len(subject.Points.Found()),
		result.Lens.Focal, result.Error, 100 * result.Error / result.Height, result.Verdict.String(),
	})
}

// choose settles the layout and the person.
func (k *keypointKind) choose(r *fitRun, people *photo.People) error {
	if people.Count() == 0 {
		return fmt.Errorf("%s has no keypoint file beside it: name one too, or click the points in the editor with 'maquette %[1]s'", r.paths[0])
	}
	if k.layout.Layout != 0 {
		if !slices.Contains(people.Layouts(), k.layout.Layout) {
			return usagef("%v has %d keypoints, and the file has %d for each person", k.layout.Layout, len(k.layout.Names()), len(people.Layout.Names()))
		}
		people.Layout, people.Unsure = k.layout.Layout, false
	}
	if !r.command.Flags().Changed("person") {
		k.person = people.Main() + 1
	}
	if k.person < 1 || k.person > people.Count() {
		return usagef("--person must be from 1 to %d, the number of people in the file", people.Count())
	}
	return nil
}

func (k *keypointKind) solve(r *fitRun, subject *photo.Subject) (result *fit.KeypointResult, avatar latent.Avatar, err error) {
	in := fit.KeypointInput{Points: subject.Points}
	if in.Lens, err = k.lens.of(subject); err != nil {
		return nil, avatar, err
	}
	if k.shape != "" {
		document, err := openDocument(r.command, r.model, k.shape)
		if err != nil {
			return nil, avatar, err
		}
		avatar, in.Shape = document.Avatar, &document.Avatar.Shape
	}
	fitter, err := photo.NewFitter(r.model)
	if err != nil {
		return nil, avatar, err
	}
	if result, err = fitter.Fit(r.command.Context(), in); err != nil {
		return nil, avatar, fmt.Errorf("%s, person %d: %w", r.paths[0], k.person, err)
	}
	if in.Shape == nil {
		return result, result.Avatar, nil
	}
	return result, result.Avatar.WithShapeOf(avatar), nil
}

// draw shows the fit from the photo's camera.
func (k *keypointKind) draw(r *fitRun, subject *photo.Subject, result *fit.KeypointResult, avatar latent.Avatar) error {
	const longest, veil = 1600, 0.25
	pixels, err := subject.Picture.Pixels(longest)
	if err != nil {
		return err
	}
	shown, size := subject.Bounds(), image.Pt(longest/2, longest/2)
	if pixels != nil {
		shown, size = image.Rectangle{Max: subject.Picture.Size}, pixels.Rect.Size()
	}
	var crop render.Crop
	crop.Frame(shown, size)
	scene := render.Scene{Bodies: []latent.Avatar{avatar}, Photo: render.Photo{
		Pixels: pixels, Size: subject.Picture.Size, Pose: result.Camera, Focal: result.Lens.Focal, Centre: result.Lens.Centre, Veil: veil,
	}}
	scene.Camera = scene.Photo.Camera(crop)
	return withRenderer(r.model, r.shared.decoder, func(renderer *render.Renderer) error {
		picture, err := renderer.Picture(scene, size)
		if err != nil {
			return err
		}
		return atomicfile.Write(k.picture, func(w io.Writer) error { return png.Encode(w, picture) })
	})
}

type keypointReport struct {
	fitSummary
	Input     string  `json:"input"`
	Photo     string  `json:"photo"`
	Layout    string  `json:"layout"`
	Person    int     `json:"person"`
	People    int     `json:"people"`
	Keypoints int     `json:"keypoints"`
	Focal     float32 `json:"focal_px"`
	Pixels    float32 `json:"reprojection_px"`
	Percent   float32 `json:"reprojection_percent"`
	Verdict   string  `json:"verdict"`
}

func (r keypointReport) String() string {
	return fmt.Sprintf("%s: person %d of %d, %d keypoints of %s, focal length %.0f px; %.1f px from keypoint to body, %.1f%% of the height\n",
		r.Input, r.Person, r.People, r.Keypoints, r.Layout, r.Focal, r.Pixels, r.Percent)
}
