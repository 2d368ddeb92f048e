package cli

import (
	"context"
	"fmt"
	"image"
	"io"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"maquette/internal/geom"
	"maquette/latent"
	"maquette/render"
)

func init() { register(benchCommand) }

// Each time is the median over benchBodies different bodies, after benchWarmUps untimed ones.
const benchBodies, benchWarmUps = 31, 3

var benchSize = image.Pt(900, 700)

// benchReport has nil for the GPU decoder's figures where there is none.
type benchReport struct {
	Renderer      string   `json:"renderer"`
	Software      bool     `json:"software"`
	Decoder       string   `json:"decoder"` // of the frames
	DecodeCPU     float64  `json:"decode_cpu_ms"`
	DecodeGPU     *float64 `json:"decode_gpu_ms"`
	GPUMaxError   *float32 `json:"gpu_max_error_mm"`
	Frame         float64  `json:"frame_ms"`
	OrbitFrame    float64  `json:"orbit_frame_ms"`
	FinishedFrame float64  `json:"finished_frame_ms"`
}

func benchCommand(shared *globals) *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "bench",
		Short: "Time decoding and drawing on this machine",
		Long: fmt.Sprintf("Times both decoders and the drawing of a %dx%d viewport, and compares the decoders' vertices.\n"+
			"Each time is the median over %d random bodies, and includes waiting for the device.", benchSize.X, benchSize.Y, benchBodies),
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			model, err := shared.model()
			if err != nil {
				return err
			}
			device, err := render.Headless()
			if err != nil {
				return err
			}
			defer device.Close()

			b := &bench{model: model, device: device, avatars: variedAvatars(benchWarmUps + benchBodies)}
			if err := b.run(command.Context(), shared.decoder, command.ErrOrStderr()); err != nil {
				return err
			}
			if asJSON {
				return printJSON(command, b.report)
			}
			b.report.print(command.OutOrStdout())
			return nil
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print the result as JSON")
	return command
}

type bench struct {
	model   *latent.Model
	device  *render.Context
	avatars []latent.Avatar
	report  benchReport
}

func (b *bench) run(ctx context.Context, choice render.Decoder, warnings io.Writer) (err error) {
	b.report.Renderer, b.report.Software = b.device.Renderer, b.device.Software()
	cpu := b.model.NewDecoder()
	if b.report.DecodeCPU, err = b.median(ctx, func(i int) error { cpu.Decode(b.avatars[i]); return nil }); err != nil {
		return err
	}
	if err := b.timeFrames(ctx, choice); err != nil {
		return err
	}
	gpu, err := render.NewRenderer(b.device, b.model, render.DecoderGPU)
	if err != nil {
		fmt.Fprintf(warnings, "maquette: warning: %v\n", err)
		return nil
	}
	defer gpu.Close()
	return b.tryGPU(ctx, gpu, cpu)
}

func (b *bench) timeFrames(ctx context.Context, choice render.Decoder) error {
	renderer, err := render.NewRenderer(b.device, b.model, choice)
	if err != nil {
		return err
	}
	defer renderer.Close()
	target, err := render.NewTarget(benchSize)
	if err != nil {
		return err
	}
	defer target.Close()

	b.report.Decoder = renderer.Decoder().String()
	scene := render.Scene{Camera: render.NewCamera()}
	for _, frame := range []struct {
		result *float64
		change func(i int)
	}{
		{&b.report.FinishedFrame, func(i int) { scene.Bodies = b.avatars[i : i+1] }},
		{&b.report.Frame, func(i int) { scene.Bodies, scene.Draft = b.avatars[i:i+1], true }},
		{&b.report.OrbitFrame, func(int) { scene.Camera.Orbit(5*geom.Degree, 0) }},
	} {
		*frame.result, err = b.median(ctx, func(i int) error {
			frame.change(i)
			_, err := renderer.Draw(target, scene)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// tryGPU times the compute shaders on one body at a time, then compares a whole batch with the CPU's.
func (b *bench) tryGPU(ctx context.Context, gpu *render.Renderer, cpu *latent.Decoder) error {
	milliseconds, err := b.median(ctx, func(i int) error {
		_, err := gpu.Decode(b.avatars[i : i+1])
		return err
	})
	if err != nil {
		return err
	}
	if _, err := gpu.Decode(b.avatars); err != nil {
		return err
	}
	var worst float32
	for i, avatar := range b.avatars {
		positions, _ := gpu.Vertices(i)
		for v, p := range cpu.Decode(avatar).Positions {
			worst = max(worst, 1000*p.Distance(positions[v]))
		}
	}
	if !geom.Finite(worst) {
		return fmt.Errorf("the GPU decoder gives vertices that are not finite with %v: use --decoder cpu", b.device)
	}
	b.report.DecodeGPU, b.report.GPUMaxError = &milliseconds, &worst
	return nil
}

// median runs step for each avatar, and returns its usual time in milliseconds.
func (b *bench) median(ctx context.Context, step func(i int) error) (float64, error) {
	times := make([]time.Duration, len(b.avatars))
	for i := range times {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		start := time.Now()
		if err := step(i); err != nil {
			return 0, err
		}
		b.device.Finish()
		times[i] = time.Since(start)
	}
	times = times[benchWarmUps:]
	slices.Sort(times)
	return float64(times[len(times)/2].Microseconds()) / 1000, nil
}

// variedAvatars returns the same bodies every time, from nearly average to sliders all over their range.
func variedAvatars(count int) []latent.Avatar {
	random := rand.New(rand.NewPCG(1, 1))
	avatars := make([]latent.Avatar, count)
	for i := range avatars {
		var code latent.Vector
		for j := range code {
			code[j] = 3 * float32(i+1) / float32(count) * (2*random.Float32() - 1)
		}
		avatars[i].Code = code.Code()
	}
	return avatars
}

func (r benchReport) print(w io.Writer) {
	fmt.Fprintf(w, "Renderer                     %s\n", r.Renderer)
	fmt.Fprintf(w, "Decode on the CPU            %.2f ms\n", r.DecodeCPU)
	if r.DecodeGPU != nil {
		fmt.Fprintf(w, "Decode in compute shaders    %.2f ms\n", *r.DecodeGPU)
		fmt.Fprintf(w, "Worst vertex between them    %.4f mm\n", *r.GPUMaxError)
	}
	fmt.Fprintf(w, "Frames of %dx%d, decoder %s:\n", benchSize.X, benchSize.Y, r.Decoder)
	fmt.Fprintf(w, "  dragging a slider          %.2f ms\n", r.Frame)
	fmt.Fprintf(w, "  orbiting                   %.2f ms\n", r.OrbitFrame)
	fmt.Fprintf(w, "  a new body, finished       %.2f ms\n", r.FinishedFrame)
	if r.Software {
		fmt.Fprintln(w, "This is a software renderer: its times say nothing about a GPU.")
	}
}
