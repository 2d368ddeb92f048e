package cli

import (
	"fmt"
	"io"
)

// benchReport is in milliseconds. It has nil for the GPU decoder's figures where there is none.
type benchReport struct {
	Renderer string  `json:"renderer"`
	Software bool    `json:"software"`
	Load     float64 `json:"load_model_ms"`

	DecodeCPU float64      `json:"decode_cpu_ms"`
	BatchCPU  float64      `json:"batch_cpu_ms"` // for each body
	StagesCPU []benchStage `json:"stages_cpu"`

	DecodeGPU       *float64     `json:"decode_gpu_ms"`
	DecodeGPUDevice *float64     `json:"decode_gpu_device_ms"`
	StagesGPU       []benchStage `json:"stages_gpu"`
	Dispatches      int          `json:"dispatches"`
	GPUMaxError     *float32     `json:"gpu_max_error_mm"`

	Decoder             string  `json:"decoder"` // of the frames
	Frame               float64 `json:"frame_ms"`
	FrameDevice         float64 `json:"frame_device_ms"`
	OrbitFrame          float64 `json:"orbit_frame_ms"`
	OrbitFrameDevice    float64 `json:"orbit_frame_device_ms"`
	FinishedFrame       float64 `json:"finished_frame_ms"`
	FinishedFrameDevice float64 `json:"finished_frame_device_ms"`
}

type benchStage struct {
	Stage string  `json:"stage"`
	Time  float64 `json:"ms"`
}

func (r benchReport) print(w io.Writer) {
	line := func(name string, ms float64) { fmt.Fprintf(w, "%-36s %8.2f ms\n", name, ms) }
	both := func(name string, wall, device float64) {
		fmt.Fprintf(w, "%-36s %8.2f ms, %.2f on the device\n", name, wall, device)
	}
	stages := func(stages []benchStage) {
		for _, s := range stages {
			line("  "+s.Stage, s.Time)
		}
	}
	fmt.Fprintln(w, "Renderer:", r.Renderer)
	line("Load the model", r.Load)
	line("Decode on the CPU", r.DecodeCPU)
	stages(r.StagesCPU)
	line(fmt.Sprintf("Each body of a batch of %d", benchBatch), r.BatchCPU)
	if r.DecodeGPU != nil {
		both(fmt.Sprintf("Decode in %d compute dispatches", r.Dispatches), *r.DecodeGPU, *r.DecodeGPUDevice)
		stages(r.StagesGPU)
		fmt.Fprintf(w, "%-36s %8.4f mm\n", "Worst vertex between the decoders", *r.GPUMaxError)
	}
	fmt.Fprintf(w, "Frames of %dx%d, decoder %s:\n", benchSize.X, benchSize.Y, r.Decoder)
	both("  dragging a slider", r.Frame, r.FrameDevice)
	both("  orbiting", r.OrbitFrame, r.OrbitFrameDevice)
	both("  a new body, finished", r.FinishedFrame, r.FinishedFrameDevice)
	if r.Software {
		fmt.Fprintln(w, "This is a software renderer: its times say nothing about a GPU, and its timer queries may miss compute shaders.")
	}
}
