package render

import (
	"errors"
	"time"

	"github.com/go-gl/gl/v4.3-core/gl"

	"maquette/latent"
)

// Time returns how long the device spent on what work asked of it, by a timer
// query. That leaves out the driver's own work and the wait for the result.
func (c *Context) Time(work func()) time.Duration { return timeOnDevice(work) }

func timeOnDevice(work func()) time.Duration {
	var query uint32
	gl.GenQueries(1, &query)
	defer gl.DeleteQueries(1, &query)
	gl.BeginQuery(gl.TIME_ELAPSED, query)
	work()
	gl.EndQuery(gl.TIME_ELAPSED)
	var nanoseconds uint64
	gl.GetQueryObjectui64v(query, gl.QUERY_RESULT, &nanoseconds)
	return time.Duration(nanoseconds)
}

// ProfileShaders decodes the present bodies again, and returns the device's time
// in each compute shader and the number of dispatches. It needs the GPU decoder.
func (r *Renderer) ProfileShaders() (laps []latent.Lap, dispatches int, err error) {
	d, isGPU := r.decoder.(*gpuDecoder)
	if !isGPU || r.studio.figures.count == 0 {
		return nil, 0, errors.New("the GPU decoder has no bodies")
	}
	d.uploadAll(r.bare)
	for steps := d.dispatches; len(steps) > 0; {
		name := steps[0].shader.name
		laps = append(laps, latent.Lap{Stage: name, Time: timeOnDevice(func() {
			for ; len(steps) > 0 && steps[0].shader.name == name; steps = steps[1:] {
				steps[0].run(len(r.bare))
			}
		})})
	}
	d.publish()
	return laps, len(d.dispatches), deviceError("timing the shaders")
}
