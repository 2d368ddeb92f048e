package cli

import (
	"context"
	"fmt"
	"image"
	"io"
	"math/rand/v2"
	"time"

	"github.com/spf13/cobra"

	"maquette/internal/geom"
	"maquette/internal/stats"
	"maquette/latent"
	"maquette/render"
)

func init() { register(benchCommand) }

// Each time is the median of some runs on different bodies, after benchWarmUps untimed ones.
const benchWarmUps, benchBatch = 3, 64

var benchSize = image.Pt(1280, 800)

func benchCommand(shared *globals) *cobra.Command {
	var asJSON bool
	var runs int
	command := &cobra.Command{
		Use:   "bench",
		Short: "Time decoding and drawing on this machine",
		Long: fmt.Sprintf("Times each stage of both decoders and the drawing of a %dx%d viewport, and compares the decoders' vertices.\n"+
			"Times are medians over random bodies. The device's own times come from timer queries.", benchSize.X, benchSize.Y),
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if runs < 1 || runs > 10000 {
				return usagef("--runs must be from 1 to 10000")
			}
			start := time.Now()
			model, err := shared.model()
			if err != nil {
				return err
			}
			b := &bench{ctx: command.Context(), model: model, report: benchReport{Load: milliseconds(time.Since(start))}}
			b.avatars = variedAvatars(benchWarmUps + runs)
			if b.device, err = render.Headless(); err != nil {
				return err
			}
			defer b.device.Close()
			if err := b.run(shared.decoder, command.ErrOrStderr()); err != nil {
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
	command.Flags().IntVar(&runs, "runs", 31, "timed runs of each stage")
	return command
}

type bench struct {
	ctx     context.Context
	model   *latent.Model
	device  *render.Context
	avatars []latent.Avatar
	report  benchReport
	err     error // the first that a run has met
}

func (b *bench) run(choice render.Decoder, warnings io.Writer) error {
	b.report.Renderer, b.report.Software = b.device.Renderer, b.device.Software()
	b.timeCPU()
	if err := b.timeFrames(choice); err != nil {
		return err
	}
	gpu, err := render.NewRenderer(b.device, b.model, render.DecoderGPU)
	if err != nil {
		fmt.Fprintf(warnings, "maquette: warning: %v\n", err)
		return nil
	}
	defer gpu.Close()
	b.timeGPU(gpu)
	if b.err != nil {
		return b.err
	}
	return b.compareDecoders(gpu)
}

func (b *bench) timeCPU() {
	decoder, profiler, batch, crowd := b.model.NewDecoder(), b.model.NewProfiler(), b.model.NewBatch(), variedAvatars(benchBatch)
	b.report.DecodeCPU = b.wallTime(func(i int) { decoder.Decode(b.avatars[i]) })
	b.report.BatchCPU = b.wallTime(func(int) { batch.Decode(crowd) }) / benchBatch
	b.report.StagesCPU = b.medians(func(i int) []latent.Lap {
		_, laps := profiler.Decode(b.avatars[i])
		return laps
	})
}

func (b *bench) timeFrames(choice render.Decoder) error {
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

	r, scene := &b.report, render.Scene{Camera: render.NewCamera()}
	timeFrame := func(change func(i int)) (wall, device float64) {
		return b.bothTimes(func(i int) {
			change(i)
			_, b.err = renderer.Draw(target, scene)
		})
	}
	r.Decoder = renderer.Decoder().String()
	r.FinishedFrame, r.FinishedFrameDevice = timeFrame(func(i int) { scene.Bodies = b.avatars[i : i+1] })
	r.Frame, r.FrameDevice = timeFrame(func(i int) { scene.Bodies, scene.Draft = b.avatars[i:i+1], true })
	r.OrbitFrame, r.OrbitFrameDevice = timeFrame(func(int) { scene.Camera.Orbit(5*geom.Degree, 0) })
	return b.err
}

func (b *bench) timeGPU(gpu *render.Renderer) {
	wall, device := b.bothTimes(func(i int) { _, b.err = gpu.Decode(b.avatars[i : i+1]) })
	b.report.DecodeGPU, b.report.DecodeGPUDevice = &wall, &device
	b.report.StagesGPU = b.medians(func(int) (laps []latent.Lap) {
		laps, b.report.Dispatches, b.err = gpu.ProfileShaders()
		return laps
	})
}

// compareDecoders decodes one batch in compute shaders, and finds the vertex that is furthest from the CPU's.
func (b *bench) compareDecoders(gpu *render.Renderer) error {
	avatars := variedAvatars(min(len(b.avatars), render.MaxBodies))
	if _, err := gpu.Decode(avatars); err != nil {
		return err
	}
	var worst float32
	for i, body := range b.model.NewBatch().Decode(avatars) {
		positions, _ := gpu.Vertices(i)
		for v, p := range body.Positions {
			worst = max(worst, 1000*p.Distance(positions[v]))
		}
	}
	if !geom.Finite(worst) {
		return fmt.Errorf("the GPU decoder gives vertices that are not finite with %v: use --decoder cpu", b.device)
	}
	b.report.GPUMaxError = &worst
	return nil
}

// wallTime returns the usual milliseconds of a step that leaves the device alone.
func (b *bench) wallTime(step func(i int)) float64 {
	times := b.medians(func(i int) []latent.Lap {
		start := time.Now()
		step(i)
		return []latent.Lap{{Time: time.Since(start)}}
	})
	if times == nil {
		return 0
	}
	return times[0].Time
}

// bothTimes returns the usual milliseconds of a step until the device has finished it, and the device's own.
func (b *bench) bothTimes(step func(i int)) (wall, device float64) {
	times := b.medians(func(i int) []latent.Lap {
		start := time.Now()
		onDevice := b.device.Time(func() { step(i) })
		b.device.Finish()
		return []latent.Lap{{Time: time.Since(start)}, {Time: onDevice}}
	})
	if times == nil {
		return 0, 0
	}
	return times[0].Time, times[1].Time
}

// medians runs step for each avatar, and returns the usual time of each of its laps; or nil after an error.
func (b *bench) medians(step func(i int) []latent.Lap) (stages []benchStage) {
	var runs [][]latent.Lap
	for i := 0; i < len(b.avatars) && b.err == nil; i++ {
		if b.err = b.ctx.Err(); b.err == nil {
			runs = append(runs, step(i))
		}
	}
	if b.err != nil {
		return nil
	}
	for k, lap := range runs[0] {
		var times []time.Duration
		for _, laps := range runs[benchWarmUps:] {
			times = append(times, laps[k].Time)
		}
		stages = append(stages, benchStage{lap.Stage, milliseconds(stats.Median(times))})
	}
	return stages
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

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
