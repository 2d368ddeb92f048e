package cli

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"maquette/internal/atomicfile"
	"maquette/latent"
	"maquette/latent/export"
	"maquette/latent/prior"
)

func init() { register(sampleCommand) }

// The most samples in one sheet, and in one run.
const maxSheetSamples, maxSamples = 400, 10_000_000

// sampleFlags are the flags of the sample command.
type sampleFlags struct {
	request              prior.Request
	minHeight, maxHeight float32 // centimetres
	shapeOf, poseOf      string
	like                 string
	weights              priorsFlag

	start          uint64
	count          int
	output, format string
	size           sizeFlag
}

func sampleCommand(shared *globals) *cobra.Command {
	f := sampleFlags{request: prior.DefaultRequest()}
	command := &cobra.Command{
		Use:   "sample --count N -o DIR|SHEET.png",
		Short: "Draw random bodies",
		Long: "Draw random bodies that stand on the floor, with no limb through them.\n\n" +
			"Sample number i depends only on the options, the seed and i, so --start can split a batch over machines.",
		Example: "  maquette sample --count 24 -o sheet.png\n" +
			"  maquette sample --start 501 --count 500 --gender female --min-height 170 --format glb -o crowd\n" +
			"  maquette sample --count 12 --shape ada.avatar -o poses",
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if err := f.check(command); err != nil {
				return err
			}
			model, err := shared.model()
			if err != nil {
				return err
			}
			sampler, err := f.sampler(command, model)
			if err != nil {
				return err
			}
			if !f.sheet() {
				return atomicfile.WriteFolder(f.output, nil, func(folder string) error { return f.writeFiles(command, model, sampler, folder) })
			}
			bodies, err := sampler.Samples(command.Context(), f.start, f.count)
			if err != nil {
				return err
			}
			columns := min(f.count, int(math.Ceil(math.Sqrt(1.5*float64(f.count)))))
			return writeContactSheet(command, shared, model, f.output, bodies, columns, f.size.Point)
		},
	}
	f.add(command)
	return command
}

func (f *sampleFlags) add(command *cobra.Command) {
	flags, r := command.Flags(), &f.request
	centimetres := func(metres float32) float32 { return float32(math.Round(100 * float64(metres))) }
	flags.StringVarP(&f.output, "output", "o", "", "write a file for each body into `DIR`, or draw them all on a sheet that ends in .png")
	flags.IntVar(&f.count, "count", 24, "how many bodies")
	flags.Uint64Var(&f.start, "start", 1, "the number of the first body")
	flags.Uint64Var(&r.Seed, "seed", r.Seed, "the seed of the series")
	flags.StringVar((*string)(&r.Distribution), "prior", string(r.Distribution), "what codes are drawn from: `gan|gaussian`")
	flags.StringVar(&f.format, "format", "avatar", "the files' `FORMAT`: "+sampleFormats())
	flags.Var(&f.size, "size", "the sheet's width and height in pixels")
	flags.Lookup("size").DefValue = ""
	flags.Float32Var(&r.Variety, "variety", r.Variety, fmt.Sprintf("from %g (typical) to %g (unusual)", prior.MinVariety, prior.MaxVariety))
	flags.StringVar((*string)(&r.Gender), "gender", string(r.Gender), "keep to one gender: `any|female|male`")
	flags.Float32Var(&f.minHeight, "min-height", centimetres(r.MinHeight), "the least height in `CM`")
	flags.Float32Var(&f.maxHeight, "max-height", centimetres(r.MaxHeight), "the greatest height in `CM`")
	flags.StringVar(&f.shapeOf, "shape", "", "lock the shape to that of `BODY`")
	flags.StringVar(&f.poseOf, "pose", "", "lock the pose to that of `BODY`")
	flags.StringVar(&f.like, "like", "", "stay near `BODY`")
	f.weights.add(command)
	command.MarkFlagsMutuallyExclusive("shape", "pose")
	for _, filter := range []string{"gender", "min-height", "max-height"} {
		command.MarkFlagsMutuallyExclusive("shape", filter)
	}
}

func sampleFormats() string { return strings.ReplaceAll(strings.Join(bodyExtensions(), ", "), ".", "") }

func (f *sampleFlags) sheet() bool { return strings.EqualFold(filepath.Ext(f.output), ".png") }

func (f *sampleFlags) check(command *cobra.Command) error {
	f.request.MinHeight, f.request.MaxHeight, f.format = f.minHeight/100, f.maxHeight/100, strings.ToLower(f.format)
	inMetres := func(height float32) bool { return height > 0 && height < 3 }
	switch {
	case f.output == "":
		return usagef("name a folder or a .png sheet with -o")
	case f.count < 1 || f.count > maxSamples:
		return usagef("--count must be from 1 to %d", maxSamples)
	case f.start > math.MaxUint64-maxSamples:
		return usagef("--start is too large")
	case inMetres(f.minHeight) || inMetres(f.maxHeight):
		return usagef("--min-height and --max-height are in centimetres")
	case !slices.Contains(bodyExtensions(), "."+f.format):
		return usagef("--format must be one of %s", sampleFormats())
	case slices.Contains(bodyExtensions(), strings.ToLower(filepath.Ext(f.output))):
		return usagef("-o names a folder or a .png sheet: choose the files' type with --format")
	case f.sheet() && f.count > maxSheetSamples:
		return usagef("a sheet holds at most %d bodies: write more to a folder", maxSheetSamples)
	case f.sheet() && command.Flags().Changed("format"), !f.sheet() && command.Flags().Changed("size"):
		return usagef("--format is for a folder, and --size for a .png sheet")
	}
	if err := f.request.Check(); err != nil {
		return usageError{err}
	}
	return nil
}

func (f *sampleFlags) sampler(command *cobra.Command, model *latent.Model) (*prior.Sampler, error) {
	for _, body := range []struct {
		path string
		into **latent.Avatar
	}{{f.shapeOf, &f.request.ShapeOf}, {f.poseOf, &f.request.PoseOf}, {f.like, &f.request.Like}} {
		if body.path != "" {
			avatar, err := openBody(command, model, body.path)
			if err != nil {
				return nil, err
			}
			*body.into = &avatar
		}
	}
	priors, err := f.weights.load()
	if err != nil {
		return nil, err
	}
	if f.request.Distribution == prior.GAN && f.request.ShapeOf == nil {
		warnOfCaveat(command, priors, model)
	}
	return priors.NewSampler(model, f.request)
}

// writeFiles works through the samples in small batches, so that memory does not grow with their number.
func (f *sampleFlags) writeFiles(command *cobra.Command, model *latent.Model, sampler *prior.Sampler, folder string) error {
	const batch = 32
	bar := newProgress(command, "Sampling", f.count)
	for done := 0; done < f.count; done += batch {
		first := f.start + uint64(done)
		bodies, err := sampler.Samples(command.Context(), first, min(batch, f.count-done))
		if err != nil {
			return err
		}
		for i, body := range bodies {
			name := fmt.Sprintf("sample-%06d.%s", first+uint64(i), f.format)
			if err := writeBody(filepath.Join(folder, name), model, body, export.Options{}); err != nil {
				return err
			}
			_ = bar.Add(1)
		}
	}
	return nil
}
