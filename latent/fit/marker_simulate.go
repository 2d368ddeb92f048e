package fit

import (
	"math/rand/v2"
	"strings"

	"maquette/internal/geom"
	"maquette/internal/marker"
	"maquette/internal/stats"
	"maquette/latent"
)

const (
	simulatedCentre = "C7 T10 CLAV STRN RBAK"
	simulatedPairs  = "FHD BHD SHO UPA ELB FRM WRA WRB FIN ASI PSI THI KNE TIB ANK HEE TOE"
)

// SimulateMarkers returns the trial that a laboratory would record of one person, in
// millimetres with Z up: Plug-in Gait's markers and one of its own, "Belt". They are
// placed carelessly, they jitter, and each is hidden now and then.
func (f *Fitter) SimulateMarkers(bodies []latent.Avatar, rate float64) *MarkerTrial {
	const carelessness, jitter, secondsSeen, secondsHidden = 0.2, 0.001, 8, 0.2
	trial := &MarkerTrial{Labels: strings.Fields(simulatedCentre), Rate: rate, Unit: "mm"}
	for name := range strings.FieldsSeq(simulatedPairs) {
		trial.Labels = append(trial.Labels, "L"+name, "R"+name)
	}
	var markers []Marker
	for _, label := range append(trial.Labels, "SACR") {
		role, _ := roleAmong(skinConventions, label)
		markers = append(markers, Marker{Vertex: -1, role: role})
	}
	trial.Labels = append(trial.Labels, "Belt")

	rng := rand.New(rand.NewPCG(1, 1))
	normal := func(deviation float32) geom.Vec3 {
		return stats.NormalVector(rng).Scale(deviation)
	}
	anchors := f.anchorsOf(markers)
	for i := range anchors {
		a := &anchors[i]
		slip, out := normal(carelessness*a.leeway), f.puppet.rest[0].Normals[a.vertices[0]]
		a.lever = a.lever.Add(slip.AddScaled(out, -slip.Dot(out)))
	}
	r, hiddenUntil := f.newMarkerRig(anchors), make([]float64, len(anchors))
	for frame, body := range bodies {
		k := newMarkerFrame(posture{shape: body.Shape, angles: f.model.Angles(body.Pose), motion: geom.Scaling(1)}, make([]geom.Vec3, len(anchors)))
		toWorld, time := body.Placement.Motion(r.decode(k)), float64(frame)/rate
		for i, p := range k.modelled {
			if rng.Float64()*secondsSeen*rate < 1 {
				hiddenUntil[i] = time + secondsHidden*rng.ExpFloat64()
			}
			p = toWorld.Apply(p).Add(normal(jitter)).Scale(1000)
			if p = geom.V(p.X, -p.Z, p.Y); time < hiddenUntil[i] {
				p = marker.Gap()
			}
			trial.Samples = append(trial.Samples, p)
		}
	}
	return trial
}
