package bvh

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"maquette/internal/atomicfile"
	"maquette/internal/geom"
)

// Write writes a file, wholly or not at all. Each frame holds the transform from
// each joint to its parent, of which only a root's translation is kept.
func Write(path string, joints []Joint, frameTime float64, frames [][]geom.Rigid) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		if len(frames) == 0 || len(frames) > maxFrames || !(frameTime > 0) {
			return fmt.Errorf("a clip needs from 1 to %d frames, and a frame time above zero", maxFrames)
		}
		fmt.Fprintln(w, "HIERARCHY")
		order := writeChildren(w, joints, -1, "")
		fmt.Fprintf(w, "MOTION\nFrames: %d\nFrame Time: %.8f\n", len(frames), frameTime)
		angles := make([]euler, len(joints))
		for _, frame := range frames {
			var values []string
			for _, j := range order {
				local := frame[j]
				if !local.Translation.Finite() || !geom.Finite(local.Rotation.Dot(local.Rotation)) {
					return errors.New("the motion holds a number that is not finite")
				}
				if joints[j].Parent < 0 {
					values = append(values, triple(local.Translation))
				}
				angles[j] = eulerNear(local.Rotation, angles[j])
				values = append(values, fmt.Sprintf("%.4f %.4f %.4f", angles[j][0], angles[j][1], angles[j][2]))
			}
			fmt.Fprintln(w, strings.Join(values, " "))
		}
		return nil
	})
}

// writeChildren writes the joints below parent, and returns them in the order written.
func writeChildren(w io.Writer, joints []Joint, parent int, indent string) (order []int) {
	keyword, channels := "JOINT", "3"
	if parent < 0 {
		keyword, channels = "ROOT", "6 Xposition Yposition Zposition"
	}
	for j, joint := range joints {
		if joint.Parent != parent {
			continue
		}
		inner := indent + "\t"
		fmt.Fprintf(w, "%s%s %s\n%[1]s{\n", indent, keyword, joint.Name)
		fmt.Fprintf(w, "%sOFFSET %s\n%[1]sCHANNELS %[3]s Zrotation Xrotation Yrotation\n", inner, triple(joint.Offset), channels)
		order = append(append(order, j), writeChildren(w, joints, j, inner)...)
		if joint.End != nil {
			fmt.Fprintf(w, "%sEnd Site\n%[1]s{\n%[1]s\tOFFSET %s\n%[1]s}\n", inner, triple(*joint.End))
		}
		fmt.Fprintf(w, "%s}\n", indent)
	}
	return order
}

func triple(v geom.Vec3) string { return fmt.Sprintf("%.5f %.5f %.5f", v.X, v.Y, v.Z) }

// euler holds the z, x and y, in degrees, of the rotation Rz Rx Ry.
type euler [3]float64

// eulerNear returns, of all the angles that give q, those nearest to previous.
// Programs interpolate each channel on its own, so a jump would show as a spin.
func eulerNear(q geom.Quat, previous euler) euler {
	// Half the sum and half the difference of z and y stay exact at gimbal lock.
	x, y, z, w := float64(q.X), float64(q.Y), float64(q.Z), float64(q.W)
	const degree = math.Pi / 180
	sum, difference := math.Atan2(z+y, w+x)/degree, math.Atan2(z-y, w-x)/degree
	pitch := 2*math.Atan2(math.Hypot(z+y, w+x), math.Hypot(z-y, w-x))/degree - 90

	var best euler
	least := math.Inf(1)
	for _, e := range []euler{{sum + difference, pitch, sum - difference}, {sum + difference + 180, 180 - pitch, sum - difference + 180}} {
		distance := 0.0
		for i := range e {
			change := math.Remainder(e[i]-previous[i], 360)
			e[i], distance = previous[i]+change, distance+math.Abs(change)
		}
		if distance < least {
			best, least = e, distance
		}
	}
	return best
}
