package latent

import (
	"maquette/internal/geom"
	"maquette/internal/kernel"
)

// BlendReach is how far beyond either body a blend still looks human.
const BlendReach = 0.5

// Blend returns the body that is a at amounts of 0 and b at amounts of 1, with
// shape and pose mixed apart (section 8.2 of the DHNN paper). Other amounts
// extrapolate. The surface detail goes with the shape, and the placement and
// the fingers with the pose. The look is that of the nearer shape.
func Blend(a, b Avatar, shape, pose float32) Avatar {
	blend := Avatar{Detail: a.Detail.blend(b.Detail, shape), Look: a.Look}
	if shape > 0.5 {
		blend.Look = b.Look
	}
	mix(blend.Shape[:], a.Shape[:], b.Shape[:], shape)
	mix(blend.Pose[:], a.Pose[:], b.Pose[:], pose)
	switch pose {
	case 0:
		blend.Placement, blend.Fingers = a.Placement, a.Fingers
	case 1:
		blend.Placement, blend.Fingers = b.Placement, b.Fingers
	default:
		blend.Placement = a.Placement.blend(b.Placement, pose)
		blend.Fingers = a.Fingers.Lerp(b.Fingers, geom.Clamp(pose, 0, 1))
	}
	return blend
}

// BlendAmounts undoes [Blend]: it returns the amounts whose blend has the code nearest to c.
func BlendAmounts(a, b Avatar, c Code) (shape, pose float32) {
	return project(c.Shape[:], a.Shape[:], b.Shape[:]), project(c.Pose[:], a.Pose[:], b.Pose[:])
}

// BlendGrid returns the paper's Fig. 14, row by row: each row is one person and
// each column one pose. The amounts run from -reach to 1 + reach, and there must
// be at least two columns and two rows.
func BlendGrid(a, b Avatar, columns, rows int, reach float32) []Avatar {
	amount := func(i, count int) float32 { return (1+2*reach)*float32(i)/float32(count-1) - reach }
	grid := make([]Avatar, columns*rows)
	for i := range grid {
		grid[i] = Blend(a, b, amount(i/columns, rows), amount(i%columns, columns))
	}
	return grid
}

// blend never extrapolates a body into the floor.
func (p Placement) blend(q Placement, t float32) Placement {
	position := p.Position.Lerp(q.Position, t)
	position.Y = max(position.Y, min(p.Position.Y, q.Position.Y, 0))
	return Placement{p.Rotation.Unit().Slerp(q.Rotation.Unit(), t), position}
}

// mix is exact at both ends, and wherever a and b agree.
func mix(dst, a, b []float32, t float32) {
	if t > 0.5 {
		a, b, t = b, a, 1-t
	}
	for i := range dst {
		dst[i] = a[i] + t*(b[i]-a[i])
	}
}

// project returns where c lies along the line from a to b, or 0 if they are one
// point. It overwrites b and c.
func project(c, a, b []float32) float32 {
	kernel.Axpy(-1, a, b)
	kernel.Axpy(-1, a, c)
	if squared := kernel.Dot(b, b); squared > 0 {
		return kernel.Dot(b, c) / squared
	}
	return 0
}
