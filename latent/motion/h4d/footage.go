package h4d

import (
	"math"

	"maquette/internal/geom"
	"maquette/internal/kernel"
	"maquette/internal/nn"
	"maquette/latent/internal/pointnet"
	"maquette/latent/motion"
)

// For each patch, the encoder reads where it is from its place on the trunk, and
// how sure that is. It also reads which way is up.
const markDim = 4*pointnet.Patches + 3

// Footage is some windows of glimpses as the encoder reads them, in the order of [bySteps].
// There, and in the encoder's windows, the travel is that of the hips' joint, in average legs.
type footage struct {
	marks, summaries kernel.Matrix
	anchors          []anchor
	sites            []geom.Rigid
}

// An anchor puts a pose that is relative to the trunk of its glimpse into the channels of a window.
type anchor struct {
	root, travel     geom.Vec3
	turning, sliding geom.Mat3
}

func newFootage(t *nn.Tape, windows int) *footage {
	rows := windows * windowFrames
	return &footage{t.Matrix(rows, markDim), t.Matrix(rows, summaryDim), make([]anchor, rows), make([]geom.Rigid, windows)}
}

// set writes one of the windows, and returns the path of its trunk.
func (x *footage) set(index int, g *figure, e *eye, glimpses []*glimpse) *window {
	var stature float32
	for _, seen := range glimpses {
		stature += seen.stature / windowFrames
	}
	trunks, scale := new(window), stature/e.height
	for f, seen := range glimpses {
		trunk, row := e.trunk(seen, stature), x.marks.Row(f*len(x.sites)+index)
		back := trunk.Inverse()
		trunks[f] = motion.Frame{Hips: trunk.Rotation, Travel: trunk.Translation.Scale(1 / g.offsets.Leg())}
		for patch, mark := range seen.marks {
			// Hands go far and the trunk hardly moves, and both must show.
			const near = 0.1 // metres
			offset := back.Apply(mark.At).Scale(1 / scale).Sub(e.rest[patch])
			geom.Vectors(row[:3*pointnet.Patches])[patch] = offset.Scale(geom.Sqrt(mark.Weight / (near * (near + offset.Length()))))
			row[3*pointnet.Patches+patch] = 1 - mark.Weight
		}
		geom.Vectors(row[4*pointnet.Patches:])[0] = back.Rotation.Apply(upward).Sub(upward).Scale(3)
		copy(x.summaries.Row(f*len(x.sites)+index), seen.summary[:])
	}
	site := trunks.site(&allKnown)
	site.Translation.Y = trunks[0].Travel.Y - 1
	x.sites[index] = site
	for f := range trunks {
		x.anchors[f*len(x.sites)+index] = g.anchor(&trunks[f], site, scale)
	}
	return trunks
}

func (g *figure) anchor(trunk *motion.Frame, site geom.Rigid, scale float32) anchor {
	var p [channels]float32
	g.writePose(p[:], trunk, site)

	// To first order, a turn of the trunk changes its rotation vector by the inverse of the right Jacobian, which a whole turn makes singular.
	const furthest = 1.4 * math.Pi
	turn := site.Rotation.Inverse().Mul(trunk.Hips)
	vector := turn.Log()
	vector = vector.Scale(-min(furthest/max(vector.Length(), 1), 1))
	jacobian := geom.Mat3{X: geom.Spin(vector, geom.V(1, 0, 0)), Y: geom.Spin(vector, geom.V(0, 1, 0)), Z: geom.Spin(vector, geom.V(0, 0, 1))}
	units := geom.Mat3{X: geom.Vec3{X: g.units[0]}, Y: geom.Vec3{Y: g.units[1]}, Z: geom.Vec3{Z: g.units[2]}}
	return anchor{
		root: geom.Vectors(p[:])[0], travel: geom.Vectors(p[travelAt:])[0],
		turning: units.Mul(jacobian.Inverse()).Mul(units.Inverse()), sliding: turn.Mat3().Scale(scale),
	}
}

// Forward makes footage the [nn.Layer] that applies its anchors.
func (x *footage) Forward(t *nn.Tape, relative kernel.Matrix) kernel.Matrix {
	poses := t.Copy(relative)
	for r, a := range x.anchors {
		p := geom.Vectors(poses.Row(r))
		p[0], p[travelAt/3] = a.root.Add(a.turning.Apply(p[0])), a.travel.Add(a.sliding.Apply(p[travelAt/3]))
	}
	return poses
}

// Backward undoes Forward for a gradient.
func (x *footage) Backward(t *nn.Tape, dPoses kernel.Matrix) kernel.Matrix {
	d := t.Copy(dPoses)
	for r, a := range x.anchors {
		p := geom.Vectors(d.Row(r))
		p[0], p[travelAt/3] = a.turning.Transpose().Apply(p[0]), a.sliding.Transpose().Apply(p[travelAt/3])
	}
	return d
}
