package cloud

import (
	"math"

	"maquette/internal/geom"
)

// View is a depth image of some points, taken from far away.
type View struct {
	toImage       geom.Mat3 // x and y in pixels, z towards the viewer
	corner        geom.Vec3
	projected     []geom.Vec3
	width, height int
	nearest       []float32
}

// NewView returns an empty image that frames points from the given direction,
// with pixels of the given size unless they would be too many.
func NewView(points []geom.Vec3, towards geom.Vec3, pixel float32) *View {
	const mostPixels = 1024
	v := &View{toImage: geom.Between(towards, geom.Vec3{Z: 1}).Mat3(), projected: make([]geom.Vec3, len(points))}
	for i, p := range points {
		v.projected[i] = v.toImage.Apply(p)
	}
	box := geom.Bounds(v.projected)
	zoom := 1 / max(pixel, box.Size().X/mostPixels, box.Size().Y/mostPixels)
	toPixels := geom.Mat3{X: geom.Vec3{X: zoom}, Y: geom.Vec3{Y: zoom}, Z: geom.Vec3{Z: 1}}
	v.toImage, v.corner = toPixels.Mul(v.toImage), toPixels.Apply(box.Min)
	for i, p := range v.projected {
		v.projected[i] = toPixels.Apply(p.Sub(box.Min))
	}
	v.width, v.height = int(box.Size().X*zoom)+2, int(box.Size().Y*zoom)+2
	v.nearest = make([]float32, v.width*v.height)
	return v
}

// DrawPoints draws each point as a pixel.
func (v *View) DrawPoints() {
	for _, p := range v.projected {
		v.draw(int(p.X+0.5), int(p.Y+0.5), p.Z)
	}
}

func (v *View) draw(x, y int, z float32) {
	if at := &v.nearest[y*v.width+x]; z > *at {
		*at = z
	}
}

// DrawTriangles draws the triangles between the points that face the viewer.
func (v *View) DrawTriangles(triangles [][3]int32) {
	edge := func(a, b geom.Vec3, x, y float32) float32 { return (b.X-a.X)*(y-a.Y) - (b.Y-a.Y)*(x-a.X) }
	for _, t := range triangles {
		a, b, c := v.projected[t[0]], v.projected[t[1]], v.projected[t[2]]
		area := edge(a, b, c.X, c.Y)
		if area <= 0 {
			continue
		}
		left, right := min(int(a.X), int(b.X), int(c.X))+1, max(int(a.X), int(b.X), int(c.X))
		for y := min(int(a.Y), int(b.Y), int(c.Y)) + 1; y <= max(int(a.Y), int(b.Y), int(c.Y)); y++ {
			for x := left; x <= right; x++ {
				wa, wb := edge(b, c, float32(x), float32(y)), edge(c, a, float32(x), float32(y))
				if wc := area - wa - wb; wa >= 0 && wb >= 0 && wc >= 0 {
					v.draw(x, y, (wa*a.Z+wb*b.Z+wc*c.Z)/area)
				}
			}
		}
	}
}

// Sees reports whether nothing drawn lies more than slack in front of p.
func (v *View) Sees(p geom.Vec3, slack float32) bool {
	q := v.toImage.Apply(p).Sub(v.corner)
	x, y := int(math.Floor(float64(q.X+0.5))), int(math.Floor(float64(q.Y+0.5)))
	return x < 0 || y < 0 || x >= v.width || y >= v.height || q.Z+slack >= v.nearest[y*v.width+x]
}
